// Decides who can read a field once the schema is deployed. `access`, the access page, `diff` and the
// target all ask this model, because a directive does not always mean what it says:
//
//   - `@aws_auth` is ignored on a type, and anywhere in an API with several modes.
//   - The groups of `@aws_cognito_user_pools` are ignored if Cognito is the only mode.
//   - With the default action "deny", nobody can read a root field that has no `@aws_auth`.
//   - If the default mode has a second provider, only a directive lets that provider's users in.
//
// The audit compares directives as they were written, so it only uses `getCallers` from auth.ts.

import { EMPTY, type Definition, type Directive, type Member } from '../../core/model/nodes'
import { getRootNames } from '../../core/model/roots'
import { memoize } from '../../util/collections'
import {
  COGNITO,
  collectAuthDirectives,
  getAuthDirectives,
  getAuthMode,
  getCallers,
  getSecondProviderMode,
  isAwsAuth,
  isDeniedByDefault,
  type AuthDirectives,
  type Callers,
} from './auth'
import type { AppSyncSettings, AuthMode } from './options'

/** The settings that affect who can read a field. */
export type AccessSettings = Pick<AppSyncSettings, 'appsync' | 'deployment'>

/** What AppSync enforces for one field. Fields that take their type's directives share one object. */
export interface EnforcedAccess {
  /** The directives that AppSync applies. If there are none, the field has the default mode. */
  readonly auth: AuthDirectives
  /** `modes` is empty if nobody can read the field. */
  readonly callers: Callers
}

const DENIED: EnforcedAccess = { auth: EMPTY, callers: { modes: [] } }

/** Models how AppSync authorizes the fields of one schema. Create a new model if the schema changes. */
export class AccessModel {
  /** Every auth directive in the schema, including those that AppSync ignores. */
  readonly authDirectives: readonly Directive[]
  /** The first directive or option which shows that Cognito is not the API's only mode. */
  readonly otherMode: Directive | AuthMode | undefined
  /** If this is false and there is no `otherMode`, the API may or may not have several modes. */
  readonly isCognitoOnly: boolean
  /** The default mode, if the API also has another user pool or OIDC provider of that mode. */
  readonly secondProviderMode: AuthMode | undefined
  readonly #rootNames: ReadonlySet<string>
  readonly #ignoresUserPoolGroups: boolean

  /**
   * Without `additionalAuth`, it is only an assumption that Cognito is the only mode. Set
   * `keepsGroupsInDoubt` if that assumption must not remove the groups from a field.
   */
  constructor(
    readonly definitions: readonly Definition[],
    readonly settings: AccessSettings,
    { keepsGroupsInDoubt = false } = {},
  ) {
    const { defaultAuth, additionalAuth } = settings.appsync
    this.#rootNames = getRootNames(definitions)
    this.authDirectives = collectAuthDirectives(definitions)
    this.otherMode =
      this.authDirectives.find((directive) => getAuthMode(directive) !== COGNITO) ??
      (defaultAuth !== undefined && defaultAuth !== COGNITO ? defaultAuth : additionalAuth?.[0])
    // If `additionalAuth` is not set, a directive for another mode shows that the API has that mode.
    const hasOtherModes = additionalAuth ? additionalAuth.length > 0 : this.otherMode !== undefined
    this.isCognitoOnly =
      defaultAuth === COGNITO && !hasOtherModes && !settings.deployment?.hasUnknownModes
    this.#ignoresUserPoolGroups =
      this.isCognitoOnly && (additionalAuth !== undefined || !keepsGroupsInDoubt)
    this.secondProviderMode = getSecondProviderMode(settings.appsync)
  }

  /** Returns who can read a field of an object type. */
  getFieldAccess(type: Definition, field: Member): EnforcedAccess {
    const written = getAuthDirectives(field)
    const own = this.#getAccess(written)
    const access = own.auth.length > 0 ? own : this.#getTypeAccess(type)
    const isDenied =
      isDeniedByDefault(this.settings.appsync) &&
      this.isRoot(type) &&
      !written.some(isAwsAuth) &&
      // The default action belongs to the default user pool, so it does not close other modes.
      (this.isCognitoOnly || access.auth.length === 0)
    return isDenied ? DENIED : access
  }

  isRoot(type: Definition): boolean {
    return this.#rootNames.has(type.name.value)
  }

  readonly #getTypeAccess = memoize((type: Definition) =>
    this.#getAccess(removeAwsAuth(getAuthDirectives(type))),
  )

  readonly #getAccess = memoize((written: AuthDirectives): EnforcedAccess => {
    const { appsync } = this.settings
    if (this.isCognitoOnly && this.otherMode === undefined && written.some(isAwsAuth)) {
      const auth = written.filter(isAwsAuth)
      return { auth, callers: getCallers(auth, appsync) }
    }
    const auth = this.otherMode === undefined ? written : removeAwsAuth(written)
    const callers = getCallers(auth, appsync)
    return { auth, callers: this.#ignoresUserPoolGroups ? { modes: callers.modes } : callers }
  })
}

function removeAwsAuth(auth: AuthDirectives): AuthDirectives {
  return auth.some(isAwsAuth) ? auth.filter((directive) => !isAwsAuth(directive)) : auth
}
