import { Kind } from 'graphql'
import { directiveKey, valueKey } from '../model/equality'
import { findArgument, NONE, type Declaration, type Directive, type Value } from '../model/nodes'
import type { AuthMode } from '../options/options'
import { printDirectives, printValue } from '../print/print'

/** The auth directives of one type or field. */
export type Auth = readonly Directive[]

/** Who may read a field. Any one mode is enough, and for Cognito any one group. */
export interface Callers {
  modes: (AuthMode | 'default')[]
  groups?: string[]
}

const MODES: ReadonlyMap<string, AuthMode> = new Map([
  ['aws_api_key', 'api_key'],
  ['aws_iam', 'iam'],
  ['aws_oidc', 'oidc'],
  ['aws_lambda', 'lambda'],
  ['aws_cognito_user_pools', 'cognito_user_pools'],
  ['aws_auth', 'cognito_user_pools'],
] as const)

export function modeOf({ name }: Directive): AuthMode | undefined {
  return MODES.get(name.value)
}

export function isAuth({ name }: Pick<Directive, 'name'>): boolean {
  return MODES.has(name.value)
}

/** A rule can give one long list to thousands of heads. Lists are replaced, never changed. */
const LONG_LIST = 8
const authOfLongLists = new WeakMap<readonly Directive[], Auth>()

export function authOf({ directives }: Pick<Declaration, 'directives'>): Auth {
  if (!directives?.length) return NONE
  if (directives.length < LONG_LIST)
    return directives.every(isAuth) ? directives : directives.filter(isAuth)
  const auth = authOfLongLists.get(directives) ?? directives.filter(isAuth)
  authOfLongLists.set(directives, auth)
  return auth
}

/** A field's own directives replace its type's. */
export function effectiveAuth(field: Pick<Declaration, 'directives'>, ofType: Auth): Auth {
  const own = authOf(field)
  return own.length > 0 ? own : ofType
}

/** The items of a list, where a bare value counts as a list of one. */
export function itemsOf(value: Value | undefined): readonly Value[] {
  if (!value || value.kind === Kind.NULL) return NONE
  return value.kind === Kind.LIST ? value.values : [value]
}

export function textOf(value: Value): string {
  return value.kind === Kind.STRING ? value.value : printValue(value)
}

export function groupsOf(directive: Directive): string[] | undefined {
  const value = findArgument(directive, 'cognito_groups')?.value
  return !value || value.kind === Kind.NULL ? undefined : itemsOf(value).map(textOf)
}

export function callersOf(auth: Auth, defaultAuth: AuthMode | undefined): Callers {
  if (auth.length === 0) return { modes: [defaultAuth ?? 'default'] }
  const modes = [...new Set(auth.flatMap((directive) => modeOf(directive) ?? []))]
  const lists = auth.filter((directive) => modeOf(directive) === 'cognito_user_pools').map(groupsOf)
  if (lists.length === 0 || lists.includes(undefined)) return { modes }
  return { modes, groups: [...new Set(lists.flatMap((groups) => groups ?? []))] }
}

/** The same for two lists that let the same callers in. */
export function callersKey(auth: Auth, defaultAuth: AuthMode | undefined): string {
  if (auth.length === 0) return defaultAuth ?? 'default'
  const { modes, groups } = callersOf(auth, defaultAuth)
  return modes.sort().join() + (groups ? JSON.stringify(groups.sort()) : '')
}

/** Like `directiveKey`, but Cognito groups are equal in any order. */
export function useKey(directive: Directive): string {
  const [only, second] = directive.arguments ?? NONE
  if (
    only?.name.value !== 'cognito_groups' ||
    only.value.kind === Kind.NULL ||
    second ||
    !isAuth(directive)
  ) {
    return directiveKey(directive)
  }
  return `${directive.name.value}[${[...new Set(itemsOf(only.value).map(valueKey))].sort().join()}]`
}

/** The same for two lists of equal directives, in any order. */
export function usesKey(directives: readonly Directive[]): string {
  if (directives.length < 2) return directives[0] ? useKey(directives[0]) : ''
  return [...new Set(directives.map(useKey))].sort().join(' ')
}

export function describeAuth(auth: Auth): string {
  return auth.length > 0 ? printDirectives(auth) : 'the default mode'
}
