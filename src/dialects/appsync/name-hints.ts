import type { Fault } from '../../core/diagnostics/report'
import { NONE, type Name } from '../../core/model/nodes'
import type { Part } from '../../core/model/block'
import { forEachDeclaration, forEachReference } from '../../core/model/walk'
import { builtInScalarFor, builtInScalars } from './built-ins'
import type { AppSyncSettings } from './options'

/** Whether the options or the fragments speak of AppSync. Nobody else is offered its names. */
export function isAppSyncInUse(
  parts: readonly Part[],
  { target, appsync }: AppSyncSettings,
): boolean {
  let isInUse = target === 'appsync' || Object.values(appsync).some(Boolean)
  const look = ({ name }: { name: Name }): void => {
    isInUse ||= /^aws/i.test(name.value)
  }
  for (const { node } of parts) {
    forEachReference(node, look)
    forEachDeclaration(node, ({ directives = NONE }) => {
      directives.forEach(look)
    })
  }
  return isInUse
}

/** For an unknown type where AppSync is in use: its own scalar of that name. */
export function hintForUnknownType(
  name: string,
  { message, hint }: Fault,
  isForAppSync: boolean,
): string | undefined {
  const own = builtInScalarFor(name, builtInScalars(isForAppSync))
  if (own !== undefined) {
    return message.includes(`"${own}"`)
      ? `Write AppSync's own scalar, or add the fragment that defines ${name}.`
      : `Write ${own}, which is AppSync's own scalar, or add the fragment that defines ${name}.`
  }
  return isForAppSync && hint?.includes(`'scalar ${name}'`)
    ? 'Correct the name, or add the fragment that defines it. AppSync takes no custom scalar: AWSJSON holds any value.'
    : undefined
}
