import { createHint, setOption } from '../../core/diagnostics/hint'
import { getErrorMessage } from '../../util/text'
import type { SourceFile } from '../paths'
import { unreadable } from '../paths'
import { muteLoaderWarnings } from './node-warnings'
import { runModule } from './run-module'

const UNDEFINED_TAG = /^(?:gql|graphql) is not defined/

export async function importModule(file: SourceFile): Promise<unknown> {
  const unmute = muteLoaderWarnings()
  try {
    return await runModule(file, true)
  } catch (error) {
    throw loadingFailed(file, error)
  } finally {
    unmute()
  }
}

export function importModuleSync(file: SourceFile): unknown {
  const unmute = muteLoaderWarnings()
  try {
    return runModule(file, false)
  } catch (error) {
    if (!/await is only valid|top-level await/.test(getErrorMessage(error)))
      throw loadingFailed(file, error)
    const message = `The module ${file.name} uses top-level await, which a synchronous call cannot wait for.`
    throw unreadable(
      file.name,
      message,
      'Use a loader that returns a promise, or remove the await.',
    )
  } finally {
    unmute()
  }
}

function loadingFailed({ name }: SourceFile, error: unknown): Error {
  const reason = getErrorMessage(error)
    .replace(/\nRequire stack:.*/s, '')
    .replace(/\s+/g, ' ')
  return unreadable(
    name,
    `The module ${name} failed to load: ${reason}`,
    UNDEFINED_TAG.test(reason)
      ? createHint`Import the tag there. Or, to read its tags without running it, ${setOption('pluck', true)}.`
      : 'Loading a module runs its code. Mend it, or ignore the file.',
  )
}

/** An export by name. Those of CommonJS can turn up under `default`. */
export function exportOf(module: unknown, name: string): unknown {
  const exports = Object(module) as Record<string, unknown>
  return exports[name] ?? (Object(exports.default) as Record<string, unknown>)[name]
}

export function defaultExportOf(module: unknown): unknown {
  let value = module
  // CommonJS that was compiled from a default export is wrapped twice.
  for (
    let level = 0;
    level < 2 && typeof value === 'object' && value && 'default' in value;
    level++
  )
    value = value.default
  return value
}
