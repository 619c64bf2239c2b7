// Hints that suggest AppSync's built-in names. Only users of AppSync get them.

import { renderHint } from '../../core/diagnostics/hint'
import type { Problem } from '../../core/diagnostics/report'
import { EMPTY, type Block, type Name } from '../../core/model/nodes'
import { forEachDeclaration, forEachTypeReference } from '../../core/model/walk'
import { BUILT_IN_DIRECTIVES, findMatchingScalar, getBuiltInScalars } from './built-ins'
import type { AppSyncSettings } from './options'

/** Whether an AppSync option is set, or a type reference or a directive starts with "aws". */
export function isAppSyncInUse(
  blocks: readonly Block[],
  { target, appsync }: AppSyncSettings,
): boolean {
  let isInUse = target === 'appsync' || Object.values(appsync).some(Boolean)
  const checkName = ({ name }: { name: Name }): void => {
    isInUse ||= /^aws/i.test(name.value)
  }
  for (const { node } of blocks) {
    forEachTypeReference(node, checkName)
    forEachDeclaration(node, ({ directives = EMPTY }) => {
      directives.forEach(checkName)
    })
  }
  return isInUse
}

/**
 * Returns a better hint for an unknown type, if there is one. It suggests `AWSDateTime` for
 * `DateTime`, and it replaces the core's advice to declare a scalar, which AppSync would reject.
 */
export function getUnknownTypeHint(
  typeName: string,
  { message, hint }: Problem,
  isForAppSync: boolean,
): string | undefined {
  const scalar = findMatchingScalar(typeName, getBuiltInScalars(isForAppSync))
  if (scalar !== undefined) {
    const isSuggestedInMessage = message.includes(`"${scalar}"`)
    return isSuggestedInMessage
      ? `Write AppSync's own scalar, or add the fragment that defines ${typeName}.`
      : `Write ${scalar}, which is AppSync's own scalar, or add the fragment that defines ${typeName}.`
  }
  const suggestsCustomScalar = renderHint(hint ?? '').includes(`'scalar ${typeName}'`)
  return isForAppSync && suggestsCustomScalar
    ? 'Correct the name, or add the fragment that defines it. AppSync has no custom scalars, but AWSJSON can hold any value.'
    : undefined
}

/** The usual hint suggests changing the directive's definition, which AppSync's directives do not allow. */
export function getUnknownArgumentHint(message: string): string | undefined {
  const name = /^Unknown argument "\w+" on directive "@(aws_\w+)"/.exec(message)?.[1] ?? ''
  const signature = BUILT_IN_DIRECTIVES.get(name)
  if (!signature) return undefined
  return signature.argument
    ? `The only argument of AppSync's @${name} is "${signature.argument[0]}".`
    : `AppSync's @${name} has no arguments.`
}
