import { extname } from 'node:path'
import { messageOf } from '../core/diagnostics/wording'
import type { SourceFile } from './find-files'
import { jiti } from './lazy'
import { extensionOf, unreadable } from './paths'
import { readText } from './read-text'

let loader: ReturnType<ReturnType<typeof jiti>['createJiti']> | undefined

/** Node's own loader goes first, so that the application shares the instances of its modules. */
function evaluate(file: SourceFile, async: boolean): unknown {
  loader ??= jiti().createJiti(__filename, {
    tryNative: true,
    interopDefault: false,
    fsCache: false,
  })
  const ext = extensionOf(file.path)
  if (ext !== extname(file.path))
    return loader.evalModule(readText(file), {
      filename: file.path,
      ext,
      async,
      forceTranspile: true,
    })
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- it is jiti's only synchronous call
  return async ? loader.import(file.path) : loader(file.path)
}

export async function importModule(file: SourceFile): Promise<unknown> {
  try {
    return await evaluate(file, true)
  } catch (error) {
    throw loadingFailed(file, error)
  }
}

export function importModuleSync(file: SourceFile): unknown {
  try {
    return evaluate(file, false)
  } catch (error) {
    if (!/await is only valid|top-level await/.test(messageOf(error)))
      throw loadingFailed(file, error)
    const message = `The module ${file.name} uses top-level await, which a synchronous call cannot wait for.`
    throw unreadable(
      file.name,
      message,
      'Use a loader that returns a promise, or remove the await.',
    )
  }
}

function loadingFailed({ name }: SourceFile, error: unknown): Error {
  const reason = messageOf(error)
    .replace(/\nRequire stack:.*/s, '')
    .replace(/\s+/g, ' ')
  return unreadable(
    name,
    `The module ${name} failed to load: ${reason}`,
    'Loading a module runs its code. Mend it, or ignore the file.',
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
