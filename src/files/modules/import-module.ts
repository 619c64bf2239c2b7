// Imports a user's JavaScript or TypeScript module, and turns any failure into a diagnostic.

import { createHint, setOption } from '../../core/diagnostics/hint'
import { ProblemError } from '../../core/diagnostics/report'
import { getErrorMessage } from '../../util/text'
import type { SourceFile } from '../load-options'
import { createUnreadableSourceError } from '../read/problems'
import { recordFailedLoad } from './needs-compiler'
import { muteLoaderWarnings } from './node-warnings'
import { guardProcess, guardProcessSync } from './process-guard'
import { runModule } from './run-module'

const UNDEFINED_TAG = /^(?:gql|graphql) is not defined/

/** Runs a module and returns its exports. Throws a `ProblemError` if the module fails to load. */
export async function importModule(file: SourceFile): Promise<unknown> {
  const unmute = muteLoaderWarnings()
  try {
    return await guardProcess(file, () => runModule(file, true))
  } catch (error) {
    recordFailedLoad()
    throw createLoadError(file, error)
  } finally {
    unmute()
  }
}

/** Like `importModule`, but a module that uses top-level `await` is an error. */
export function importModuleSync(file: SourceFile): unknown {
  const unmute = muteLoaderWarnings()
  try {
    return guardProcessSync(file, () => runModule(file, false))
  } catch (error) {
    recordFailedLoad()
    if (!/await is only valid|top-level await/.test(getErrorMessage(error)))
      throw createLoadError(file, error)
    const message = `The module ${file.name} uses top-level await, which a synchronous call cannot wait for.`
    throw createUnreadableSourceError(
      file.name,
      message,
      'Use a loader that returns a promise, or remove the await.',
    )
  } finally {
    unmute()
  }
}

function createLoadError({ name }: SourceFile, error: unknown): Error {
  if (error instanceof ProblemError) return error
  const reason = getErrorMessage(error)
    .replace(/\nRequire stack:.*/s, '')
    .replace(/\s+/g, ' ')
  return createUnreadableSourceError(
    name,
    `The module ${name} failed to load: ${reason}`,
    UNDEFINED_TAG.test(reason)
      ? createHint`Import the tag in that module. To read the tags without running the module, ${setOption('pluck', true)}.`
      : 'Loading a module runs its code. Fix the error in the module, or ignore the file.',
  )
}

/**
 * Returns a named export. When CommonJS is imported, its exports may only appear under `default`.
 */
export function getExport(module: unknown, name: string): unknown {
  const exports = Object(module) as Record<string, unknown>
  return exports[name] ?? (Object(exports.default) as Record<string, unknown>)[name]
}

/** Returns the default export, or the module itself if it has none. */
export function getDefaultExport(module: unknown): unknown {
  let value = module
  // An ES module that was compiled to CommonJS and then imported has two levels of `default`.
  for (let level = 0; level < 2; level++) {
    if (typeof value !== 'object' || value === null || !('default' in value)) break
    value = value.default
  }
  return value
}
