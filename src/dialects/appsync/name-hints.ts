import { renderHint } from '../../core/diagnostics/hint'
import type { Problem } from '../../core/diagnostics/report'
import type { Block } from '../../core/model/nodes'
import { EMPTY, type Name } from '../../core/model/nodes'
import { forEachDeclaration, forEachTypeReference } from '../../core/model/walk'
import { builtInScalarFor, builtInScalars } from './built-ins'
import type { AppSyncSettings } from './options'

/** Whether the options or the fragments speak of AppSync. Nobody else is offered its names. */
export function isAppSyncInUse(
  blocks: readonly Block[],
  { target, appsync }: AppSyncSettings,
): boolean {
  let isInUse = target === 'appsync' || Object.values(appsync).some(Boolean)
  const look = ({ name }: { name: Name }): void => {
    isInUse ||= /^aws/i.test(name.value)
  }
  for (const { node } of blocks) {
    forEachTypeReference(node, look)
    forEachDeclaration(node, ({ directives = EMPTY }) => {
      directives.forEach(look)
    })
  }
  return isInUse
}

/** For an unknown type where AppSync is in use: its own scalar of that name. */
export function hintForUnknownType(
  name: string,
  { message, hint }: Problem,
  isForAppSync: boolean,
): string | undefined {
  const own = builtInScalarFor(name, builtInScalars(isForAppSync))
  if (own !== undefined) {
    return message.includes(`"${own}"`)
      ? `Write AppSync's own scalar, or add the fragment that defines ${name}.`
      : `Write ${own}, which is AppSync's own scalar, or add the fragment that defines ${name}.`
  }
  return isForAppSync && renderHint(hint ?? '').includes(`'scalar ${name}'`)
    ? 'Correct the name, or add the fragment that defines it. AppSync takes no custom scalar: AWSJSON holds any value.'
    : undefined
}
