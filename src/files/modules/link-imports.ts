// Gives a compiled module the values of its imports, by the rules of TypeScript or of Node.

import type { ModuleFile } from './module-file'
import type { StaticImport } from './module-syntax'

/** A module that has run. In a cycle of imports, it may still be running. */
export interface ModuleInstance {
  readonly exports: unknown
  /** False for CommonJS and JSON. */
  readonly isEsm: boolean
  readonly isRunning?: boolean
}

class MissingExportError extends SyntaxError {}

/**
 * Returns the object from which `importer` reads the names of one import. Reading a name that the
 * target does not export throws, so that `undefined` cannot end up in a schema. For a JavaScript
 * importer this function throws at once, as Node does. In TypeScript the name may be a type.
 */
export function createNamespace(
  target: ModuleInstance,
  importer: ModuleFile,
  { source, names, optionalNames }: StaticImport,
): object {
  const getExports = (): Record<string, unknown> =>
    Object(target.exports) as Record<string, unknown>
  const isWholeModule = (name: string): boolean =>
    name === 'default' && !target.isEsm && (importer.followsNodeRules() || !getExports().__esModule)
  const assertExported = (name: string): void => {
    if (isWholeModule(name) || name in getExports() || target.isRunning) return
    if (importer.isTypeScript && optionalNames.includes(name)) return
    const what = name === 'default' ? 'the default export' : `"${name}"`
    throw new MissingExportError(
      `${importer.name} imports ${what} from "${source.value}", which has no such export.`,
    )
  }
  if (!importer.isTypeScript) names.forEach(assertExported)
  // In a cycle, an ES module may gain names later through `export *`.
  if (target.isEsm && names.length === 0) return getExports()

  const namespace = Object.create(null) as object
  const ownNames = typeof target.exports === 'string' ? [] : Object.keys(getExports())
  const defaultName = isWholeModule('default') ? ['default'] : []
  for (const name of new Set([...ownNames, ...defaultName, ...names])) {
    Object.defineProperty(namespace, name, {
      enumerable: true,
      get() {
        assertExported(name)
        return isWholeModule(name) ? target.exports : getExports()[name]
      },
    })
  }
  return namespace
}

/**
 * In TypeScript, `export { User } from './types'` may name a type, which has no value. Returns the
 * exports of a compiled module without such names.
 */
export function removeTypeExports(exports: Record<string, unknown>): object {
  const descriptors = Object.entries(Object.getOwnPropertyDescriptors(exports))
  const kept = descriptors.filter(([name]) => {
    try {
      Reflect.get(exports, name)
      return true
    } catch (error) {
      return !(error instanceof MissingExportError)
    }
  })
  if (kept.length === descriptors.length) return exports
  // The module may still assign to its own `exports`, so the copy reads from that object.
  const getters = kept.map(([name, { enumerable }]): [string, PropertyDescriptor] => [
    name,
    { enumerable, get: () => exports[name] },
  ])
  return Object.defineProperties({}, Object.fromEntries(getters))
}
