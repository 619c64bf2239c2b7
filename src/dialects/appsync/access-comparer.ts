import { printDirectives } from '../../core/print/print'
import { getOrAdd, groupBy, memoize } from '../../util/collections'
import {
  COGNITO,
  getAuthMode,
  getCallers,
  isAwsAuth,
  isDeniedByDefault,
  type AuthDirectives,
  type Callers,
  type ModeOptions,
} from './auth'

/** What a list of auth directives means, in a form that is cheap to compare. */
interface AccessSummary {
  readonly callers: Callers
  readonly key: string
  /** The groups of `@aws_auth` and of `@aws_cognito_user_pools`, for those that are in the list. */
  readonly groupsByDirective: readonly (readonly [directiveName: string, groupsKey: string])[]
}

/**
 * Compares lists of auth directives by the callers that they allow, however they are written. For
 * example, order does not matter, and an empty list equals `@aws_iam` if the default mode is IAM.
 * A directive that AppSync would ignore still counts, so that a merge cannot lose it silently.
 */
export class AccessComparer {
  readonly #getSummary: (auth: AuthDirectives) => AccessSummary

  constructor(options: ModeOptions) {
    // Many fields repeat the same directives, so summaries are cached by text as well as by list.
    const summariesByText = new Map<string, AccessSummary>()
    this.#getSummary = memoize((auth) =>
      getOrAdd(summariesByText, printDirectives(auth), () => summarizeAccess(auth, options)),
    )
  }

  /** Returns a key that is equal for two lists that allow the same callers. */
  getKey(auth: AuthDirectives): string {
    return this.#getSummary(auth).key
  }

  /**
   * Whether two lists allow different callers. An API enforces only one of the two Cognito
   * directives, so the lists also differ if one directive has different groups in each:
   *
   *   `@aws_auth(cognito_groups: ["a"]) @aws_cognito_user_pools(cognito_groups: ["b"])`
   *   `@aws_auth(cognito_groups: ["b"]) @aws_cognito_user_pools(cognito_groups: ["a"])`
   */
  areDifferent(a: AuthDirectives, b: AuthDirectives): boolean {
    if (haveSameNodes(a, b)) return false
    const first = this.#getSummary(a)
    const second = this.#getSummary(b)
    if (first.key !== second.key) return true
    return first.groupsByDirective.some(([name, groups]) =>
      second.groupsByDirective.some(
        ([otherName, otherGroups]) => otherName === name && otherGroups !== groups,
      ),
    )
  }

  /** Whether `superset` allows every caller that `subset` allows. */
  isSubset(subset: AuthDirectives, superset: AuthDirectives): boolean {
    const required = this.#getSummary(subset).callers
    const allowed = this.#getSummary(superset).callers
    if (!required.modes.every((mode) => allowed.modes.includes(mode))) return false
    if (allowed.defaultProviderOnly && !required.defaultProviderOnly) return false
    if (!required.modes.includes(COGNITO) || !allowed.groups) return true
    const allowedGroups = new Set(allowed.groups)
    return required.groups?.every((group) => allowedGroups.has(group)) ?? false
  }
}

/**
 * A fast path. A directive that moves from a head to a field keeps its argument nodes, so most
 * comparisons end here without printing anything.
 */
function haveSameNodes(a: AuthDirectives, b: AuthDirectives): boolean {
  if (a === b) return true
  return (
    a.length === b.length &&
    a.every(
      (directive, index) =>
        directive.name.value === b[index]?.name.value && directive.arguments === b[index].arguments,
    )
  )
}

function summarizeAccess(auth: AuthDirectives, options: ModeOptions): AccessSummary {
  const callers = getCallers(auth, options)
  const cognitoDirectives = auth.filter((directive) => getAuthMode(directive) === COGNITO)
  const overridesDenial = isDeniedByDefault(options) && auth.some(isAwsAuth)
  return {
    callers,
    key: [
      callers.modes.toSorted(),
      getGroupsKey(callers),
      callers.defaultProviderOnly,
      overridesDenial,
    ].join(';'),
    groupsByDirective: Array.from(
      groupBy(cognitoDirectives, ({ name }) => name.value),
      ([name, directives]) => [name, getGroupsKey(getCallers(directives, options))],
    ),
  }
}

function getGroupsKey({ groups }: Callers): string {
  return groups ? JSON.stringify(groups.toSorted()) : ''
}
