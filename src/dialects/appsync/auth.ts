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
import type { AuthMode } from './options'

/** The auth directives of one type or field. */
export type AuthDirectives = readonly Directive[]

/** Who may read a field. Any one mode is enough, and for Cognito any one group. */
export interface Callers {
  modes: (AuthMode | 'default')[]
  groups?: string[]
}

export const COGNITO = 'cognito_user_pools'

const MODES: ReadonlyMap<string, AuthMode> = new Map([
  ['aws_api_key', 'api_key'],
  ['aws_iam', 'iam'],
  ['aws_oidc', 'oidc'],
  ['aws_lambda', 'lambda'],
  ['aws_cognito_user_pools', 'cognito_user_pools'],
  ['aws_auth', 'cognito_user_pools'],
] as const)

export function getAuthMode({ name }: Directive): AuthMode | undefined {
  return MODES.get(name.value)
}

export function isAuthDirective({ name }: Pick<Directive, 'name'>): boolean {
  return MODES.has(name.value)
}

export function getAuthDirectives({ directives }: Pick<Declaration, 'directives'>): AuthDirectives {
  if (!directives?.length) return EMPTY
  return directives.every(isAuthDirective) ? directives : directives.filter(isAuthDirective)
}

/** Each written use once, wherever it stands. */
export function collectAuthDirectives(definitions: readonly Definition[]): Directive[] {
  const uses = new Set<Directive>()
  const add = (declaration: Declaration): void => {
    for (const use of getAuthDirectives(declaration)) uses.add(use)
  }
  for (const definition of definitions) forEachDeclaration(definition, add)
  return [...uses]
}

/** A field's own directives replace its type's. */
export function getEffectiveAuth(
  field: Pick<Declaration, 'directives'>,
  ofType: AuthDirectives,
): AuthDirectives {
  const own = getAuthDirectives(field)
  return own.length > 0 ? own : ofType
}

export function textOf(value: Value): string {
  return value.kind === Kind.STRING ? value.value : printValue(value)
}

export function namesGroups(directive: Directive): boolean {
  const value = findArgument(directive, 'cognito_groups')?.value
  return value !== undefined && value.kind !== Kind.NULL
}

function groupsOf(directive: Directive): string[] | undefined {
  return namesGroups(directive)
    ? getListItems(findArgument(directive, 'cognito_groups')?.value).map(textOf)
    : undefined
}

export function getCallers(auth: AuthDirectives, defaultAuth: AuthMode | undefined): Callers {
  if (auth.length === 0) return { modes: [defaultAuth ?? 'default'] }
  const modes = [...new Set(auth.flatMap((directive) => getAuthMode(directive) ?? []))]
  const lists = auth.filter((directive) => getAuthMode(directive) === COGNITO).map(groupsOf)
  // With no group to check, Amplify's simulator lets every Cognito user in.
  if (lists.includes(undefined) || lists.every((groups) => groups?.length === 0)) return { modes }
  return { modes, groups: [...new Set(lists.flatMap((groups) => groups ?? []))] }
}

/** Like `directiveKey`, but Cognito groups are equal in any order. */
export function getAuthDirectiveKey(directive: Directive): string {
  const [only, second] = directive.arguments ?? EMPTY
  if (
    only?.name.value !== 'cognito_groups' ||
    only.value.kind === Kind.NULL ||
    second ||
    !isAuthDirective(directive)
  ) {
    return getDirectiveKey(directive)
  }
  return `${directive.name.value}[${[...new Set(getListItems(only.value).map(getValueKey))].sort().join()}]`
}

/** It is clipped, as thousands of messages may quote one list of groups. */
export function describeAuth(auth: AuthDirectives): string {
  return auth.length > 0 ? truncate(printDirectives(auth), MAX_MESSAGE_LENGTH) : 'the default mode'
}

/** AppSync may only check `@aws_auth` where there is a resolver, so a hint that offers it says so. */
export function caveatOn(auth: AuthDirectives): string {
  return auth.some(isLegacyGroupCheck) ? ` ${NEEDS_RESOLVER}` : ''
}

export const NEEDS_RESOLVER =
  'Outside the roots, @aws_auth is only checked on a field that has a resolver.'

export function isLegacyGroupCheck(use: Directive): boolean {
  return use.name.value === 'aws_auth' && namesGroups(use)
}
