// Reads AppSync's auth directives, and works out which callers they allow.

import { Kind } from 'graphql/language/kinds'
import { MAX_MESSAGE_LENGTH } from '../../core/diagnostics/diagnostic'
import { getDirectiveKey, getValueKey } from '../../core/model/equality'
import {
  EMPTY,
  findArgument,
  getListItems,
  type Declaration,
  type Definition,
  type Directive,
  type Value,
} from '../../core/model/nodes'
import { forEachDeclaration } from '../../core/model/walk'
import { printDirectives, printValue } from '../../core/print/print'
import { truncate } from '../../util/text'
import type { AuthMode, NormalizedAppSyncOptions } from './options'

/** The auth directives of one type or field. */
export type AuthDirectives = readonly Directive[]

/** Who may read a field. A caller needs any one of the modes. */
export interface Callers {
  /** `'default'` is the API's default mode, when the options do not say which mode that is. */
  modes: (AuthMode | 'default')[]
  /** A Cognito caller must be in one of these groups. If absent, any Cognito user is allowed. */
  groups?: string[]
  /** Set if the default mode has several providers, and only the default provider is allowed. */
  defaultProviderOnly?: true
}

/** The options that describe the modes of an API. */
export type ModeOptions = Pick<
  NormalizedAppSyncOptions,
  'defaultAuth' | 'additionalAuth' | 'defaultAction'
>

export const COGNITO = 'cognito_user_pools'

/** A sentence for any hint that suggests `@aws_auth` with groups. */
export const RESOLVER_CAVEAT =
  'Outside the root types, @aws_auth is only checked on a field that has a resolver.'

const MODE_BY_DIRECTIVE: ReadonlyMap<string, AuthMode> = new Map([
  ['aws_api_key', 'api_key'],
  ['aws_iam', 'iam'],
  ['aws_oidc', 'oidc'],
  ['aws_lambda', 'lambda'],
  ['aws_cognito_user_pools', 'cognito_user_pools'],
  ['aws_auth', 'cognito_user_pools'],
] as const)

/** Returns the mode that a directive allows, or `undefined` if it is not an auth directive. */
export function getAuthMode({ name }: Directive): AuthMode | undefined {
  return MODE_BY_DIRECTIVE.get(name.value)
}

export function isAuthDirective({ name }: Pick<Directive, 'name'>): boolean {
  return MODE_BY_DIRECTIVE.has(name.value)
}

/** Returns the node's own array where possible, because callers cache their results by array. */
export function getAuthDirectives({ directives }: Pick<Declaration, 'directives'>): AuthDirectives {
  if (!directives?.length) return EMPTY
  return directives.every(isAuthDirective) ? directives : directives.filter(isAuthDirective)
}

/** Collects every auth directive in a schema. A node that several fields share is listed once. */
export function collectAuthDirectives(definitions: readonly Definition[]): Directive[] {
  const directives = new Set<Directive>()
  const collect = (declaration: Declaration): void => {
    for (const directive of getAuthDirectives(declaration)) directives.add(directive)
  }
  for (const definition of definitions) forEachDeclaration(definition, collect)
  return [...directives]
}

/** Returns the directives that decide who may read a field: its own if it has any, or its type's. */
export function getEffectiveAuth(
  field: Pick<Declaration, 'directives'>,
  typeAuth: AuthDirectives,
): AuthDirectives {
  const fieldAuth = getAuthDirectives(field)
  return fieldAuth.length > 0 ? fieldAuth : typeAuth
}

/** Returns a string value without its quotes, and any other value as it is printed. */
export function getValueText(value: Value): string {
  return value.kind === Kind.STRING ? value.value : printValue(value)
}

/** Whether a directive has a `cognito_groups` argument that is not `null`. */
export function hasCognitoGroups(directive: Directive): boolean {
  const value = findArgument(directive, 'cognito_groups')?.value
  return value !== undefined && value.kind !== Kind.NULL
}

export function isAwsAuth({ name }: Directive): boolean {
  return name.value === 'aws_auth'
}

export function isAwsAuthWithGroups(directive: Directive): boolean {
  return isAwsAuth(directive) && hasCognitoGroups(directive)
}

function getCognitoGroups(directive: Directive): string[] | undefined {
  return hasCognitoGroups(directive)
    ? getListItems(findArgument(directive, 'cognito_groups')?.value).map(getValueText)
    : undefined
}

/** Returns the default mode if the API has a second user pool or OIDC provider of that mode. */
export function getSecondProviderMode({
  defaultAuth,
  additionalAuth,
}: ModeOptions): AuthMode | undefined {
  const allowsSeveralProviders = defaultAuth === COGNITO || defaultAuth === 'oidc'
  return allowsSeveralProviders && additionalAuth?.includes(defaultAuth) ? defaultAuth : undefined
}

/** Whether AppSync rejects the root fields that have no `@aws_auth`. */
export function isDeniedByDefault({ defaultAuth, defaultAction }: ModeOptions): boolean {
  return defaultAuth === COGNITO && defaultAction === 'deny'
}

/**
 * Returns the callers that a list of directives allows, if AppSync enforces all of them. An empty
 * list means the default mode. To find out who can really read a field, use `AccessModel`.
 */
export function getCallers(auth: AuthDirectives, options: ModeOptions): Callers {
  if (auth.length === 0) {
    const modes = [options.defaultAuth ?? ('default' as const)]
    return getSecondProviderMode(options) ? { modes, defaultProviderOnly: true } : { modes }
  }
  const modes = [...new Set(auth.flatMap((directive) => getAuthMode(directive) ?? []))]
  const groupLists = auth
    .filter((directive) => getAuthMode(directive) === COGNITO)
    .map(getCognitoGroups)
  // `cognito_groups: []` is no limit, because Amplify's simulator then allows every Cognito user.
  const hasNoGroupLimit =
    groupLists.includes(undefined) || groupLists.every((groups) => groups?.length === 0)
  if (hasNoGroupLimit) return { modes }
  return { modes, groups: [...new Set(groupLists.flatMap((groups) => groups ?? []))] }
}

/** Like `getDirectiveKey`, but ignores the order of Cognito groups and any repeats among them. */
export function getAuthDirectiveKey(directive: Directive): string {
  const [argument, secondArgument] = directive.arguments ?? EMPTY
  const hasOnlyGroups =
    argument?.name.value === 'cognito_groups' &&
    argument.value.kind !== Kind.NULL &&
    !secondArgument
  if (!hasOnlyGroups || !isAuthDirective(directive)) return getDirectiveKey(directive)
  const groupKeys = new Set(getListItems(argument.value).map(getValueKey))
  return `${directive.name.value}[${[...groupKeys].sort().join()}]`
}

/**
 * Prints auth directives for a message. The text is truncated, because thousands of messages may
 * quote the same long list of groups.
 */
export function describeAuth(auth: AuthDirectives): string {
  return auth.length > 0 ? truncate(printDirectives(auth), MAX_MESSAGE_LENGTH) : 'the default mode'
}

/** Returns the text to append to a hint that suggests `auth`. It is empty or starts with a space. */
export function getResolverCaveat(auth: AuthDirectives): string {
  return auth.some(isAwsAuthWithGroups) ? ` ${RESOLVER_CAVEAT}` : ''
}
