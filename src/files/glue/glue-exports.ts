// Finds the schema and the resolvers among the exports of a module that `glue` has loaded:
//
//   export const schema = 'type User { id: ID }'
//   export const query = 'me: User'
//   export const resolver = { Query: { me: () => ({ id: 1 }) } }
//
// The same keys may be on the default export. The default export may also be the schema itself.

import { createNamedLocation } from '../../core/diagnostics/origin'
import { DEFAULT_ROOTS } from '../../core/model/roots'
import { createInvalidFragmentError } from '../../core/read/context'
import { isHeadsObject } from '../../core/read/heads-object'
import { isItem } from '../../core/read/item-kinds'
import { getOtherExports, SCHEMA_EXPORTS } from '../../resolvers/module-exports'
import { isClassInstance, isKeyedObject } from '../../resolvers/object-properties'
import { toArray } from '../../util/collections'
import { describeValue } from '../../util/text'
import type { SourceFile } from '../load-options'
import { getDefaultExport } from '../modules/import-module'
import { getSchemaExport } from '../modules/module-fragment'
import { startsWithDefinition } from '../read/starts-with-definition'

type Exports = Record<string, unknown>

const RESOLVER_KEYS = ['resolver', 'resolvers']

export interface GlueExports {
  /** The module's part of the schema. */
  readonly items: readonly unknown[]
  /** Resolver maps, or functions that return them. */
  readonly resolvers: readonly unknown[]
  /** The exports `resolver` and `resolvers`, where they are `undefined` or `null`. */
  readonly emptyResolverExports: ReadonlyMap<string, unknown>
  /** Exports that are not read, but whose names suggest hooks or resolvers. */
  readonly otherExports: object
  /**
   * The default export, if nothing above came from it. It may be a resolver map or an unrelated
   * helper, and the caller can only tell which by comparing it with the composed schema.
   */
  readonly unclassifiedDefault: unknown
}

/** Reads a module's named and default exports. A value that is exported twice is returned once. */
export function readGlueExports(module: unknown, file: SourceFile): GlueExports {
  const namedExports = Object(module) as Exports
  const defaultExport = findDeclaredDefaultExport(module)
  // When a CommonJS module is imported, its named exports may appear under `default`, and its own
  // default export one level deeper. So each of the three levels may have the keys.
  const containers = [namedExports, namedExports.default, defaultExport].filter(
    (value): value is Exports =>
      !isHeadsObject(value) &&
      ((value === namedExports && isPlainObject(namedExports)) || hasGlueKeys(value)),
  )
  const getExportedValues = (...keys: string[]): unknown[] =>
    getDistinctValues(containers.flatMap((container) => keys.map((key) => container[key])))

  const isDefaultSchema = startsWithDefinition(defaultExport)
  const schemas = getDistinctValues([
    ...containers.map((container) =>
      getSchemaExport({
        ...Object.fromEntries(SCHEMA_EXPORTS.map((key) => [key, container[key]])),
        ...(isHeadsObject(defaultExport) && { default: defaultExport }),
      }),
    ),
    isDefaultSchema ? defaultExport : undefined,
  ])
  const rootExtensions = [...DEFAULT_ROOTS].flatMap(([operation, rootName]) =>
    getExportedValues(operation).flatMap((fields) =>
      createRootExtension(fields, operation, rootName, file),
    ),
  )
  const resolvers = getExportedValues(...RESOLVER_KEYS)
  const isDefaultUsed =
    isDefaultSchema || hasGlueKeys(defaultExport) || resolvers.includes(defaultExport)
  const unclassifiedDefault = isDefaultUsed ? undefined : defaultExport
  const objects = [...containers, ...[defaultExport].filter(isKeyedObject).filter(isPlainObject)]
  const emptyResolverExports = objects
    .flatMap((object) =>
      RESOLVER_KEYS.filter((key) => key in object).map((key) => [key, object[key]] as const),
    )
    .filter(([, value]) => value === undefined || value === null)
  // In a default export, a key such as `Query` is checked with the rest of that resolver map.
  const otherExports = Object.entries(getOtherExports(objects)).filter(
    ([name]) => !(/^[A-Z]/.test(name) && name in Object(unclassifiedDefault)),
  )
  return {
    items: [...schemas.flatMap(toArray), ...rootExtensions],
    resolvers,
    emptyResolverExports: new Map(emptyResolverExports),
    otherExports: Object.fromEntries(otherExports),
    unclassifiedDefault,
  }
}

/** Removes duplicates, `null` and `undefined`. */
function getDistinctValues(values: unknown[]): unknown[] {
  return [...new Set(values)].filter((value) => value !== undefined && value !== null)
}

/**
 * For CommonJS, the default export is `module.exports`. For an ES module without a default export,
 * including one that was compiled to CommonJS, this returns undefined.
 */
function findDeclaredDefaultExport(module: unknown): unknown {
  const value = getDefaultExport(module)
  if (!isKeyedObject(value)) return value
  const isNamespace =
    value === module && Object.prototype.toString.call(value) === '[object Module]'
  return isNamespace || value.__esModule === true ? undefined : value
}

function isPlainObject(value: object): boolean {
  return typeof value !== 'function' && !isClassInstance(value)
}

/**
 * Whether a value has any of the keys that `glue` reads. Unrelated helpers use the same names: a
 * database client has a `query` method, and a model class has a `schema`. So `query` only counts if
 * it is a string, and `schema` on a class or an instance only counts if it is an item.
 */
function hasGlueKeys(value: unknown): value is Exports {
  if (!isKeyedObject(value) && typeof value !== 'function') return false
  const container = value as Exports
  return (
    SCHEMA_EXPORTS.some((key) =>
      isPlainObject(container) ? container[key] !== undefined : isItem(container[key]),
    ) ||
    RESOLVER_KEYS.some((key) => container[key] !== undefined) ||
    [...DEFAULT_ROOTS.keys()].some((operation) => typeof container[operation] === 'string')
  )
}

/** Turns `export const query = 'me: User'` into a pair that means `extend type Query { me: User }`. */
function createRootExtension(
  fields: unknown,
  exportName: string,
  rootName: string,
  file: SourceFile,
): unknown[] {
  if (typeof fields !== 'string') {
    throw createInvalidFragmentError(
      `"${exportName}" in ${file.name} must be a string of fields, not ${describeValue(fields)}.`,
      createNamedLocation(file.name, exportName),
      `Write the fields in SDL, such as 'user(id: ID!): User'.`,
    )
  }
  // The text becomes a key of the body, where it can only define fields and cannot close the type.
  // GraphQL ignores the leading comma, which stops the reader from treating the key as a marker.
  return fields.trim() === '' ? [] : [`extend type ${rootName}`, { [`,\n${fields}`]: null }]
}
