import { createNamedLocation } from '../../core/diagnostics/origin'
import { isItem } from '../../core/model/items'
import { DEFAULT_ROOTS } from '../../core/model/roots'
import { invalidFragment } from '../../core/read/reading'
import { hasEntries, isInstance } from '../../resolvers/members'
import { SCHEMA_EXPORTS } from '../../resolvers/schema-exports'
import { toArray } from '../../util/collections'
import { describeValue } from '../../util/text'
import { defaultExportOf } from '../modules/import-module'
import { schemaExportOf } from '../modules/module-fragment'
import type { SourceFile } from '../paths'
import { startsWithDefinition } from '../read/starts-with-definition'

type Exports = Record<string, unknown>

const RESOLVER_KEYS = ['resolver', 'resolvers']

export interface GlueExports {
  readonly items: readonly unknown[]
  readonly resolvers: readonly unknown[]
  /** A default export that is neither a module nor definitions: a resolver map, or a helper. */
  readonly otherDefault: unknown
}

/** What a module gives `glue`, by name and by default. A value that it exports twice counts once. */
export function glueExportsOf(module: unknown, file: SourceFile): GlueExports {
  const named = Object(module) as Exports
  const byDefault = ownDefaultOf(module)
  // What CommonJS exports by name can turn up under `default`, and its own default a level deeper.
  const holders = [named, named.default, byDefault].filter(
    (it): it is Exports => (it === named && isPlain(named)) || hasModuleKeys(it),
  )
  const distinct = (values: unknown[]): unknown[] =>
    [...new Set(values)].filter((value) => value !== undefined && value !== null)
  const valuesOf = (...keys: string[]): unknown[] =>
    distinct(holders.flatMap((holder) => keys.map((key) => holder[key])))

  const isDefinitions = startsWithDefinition(byDefault)
  const schemas = distinct([
    ...holders.map((holder) =>
      schemaExportOf(Object.fromEntries(SCHEMA_EXPORTS.map((key) => [key, holder[key]]))),
    ),
    isDefinitions ? byDefault : undefined,
  ])
  const roots = [...DEFAULT_ROOTS].flatMap(([operation, root]) =>
    valuesOf(operation).flatMap((fields) => rootItems(fields, operation, root, file)),
  )
  const resolvers = valuesOf(...RESOLVER_KEYS)
  const isTaken = isDefinitions || hasModuleKeys(byDefault) || resolvers.includes(byDefault)
  return {
    items: [...schemas.flatMap(toArray), ...roots],
    resolvers,
    otherDefault: isTaken ? undefined : byDefault,
  }
}

/** All that CommonJS exports is its default, but an ES module may have none. */
function ownDefaultOf(module: unknown): unknown {
  const value = defaultExportOf(module)
  if (!hasEntries(value)) return value
  const isNamespace =
    value === module && Object.prototype.toString.call(value) === '[object Module]'
  return isNamespace || value.__esModule === true ? undefined : value
}

function isPlain(value: object): boolean {
  return typeof value !== 'function' && !isInstance(value)
}

/** A database's client has a `query` too, and a model a `schema`, so those go by their values. */
function hasModuleKeys(value: unknown): value is Exports {
  if (!hasEntries(value) && typeof value !== 'function') return false
  const holder = value as Exports
  return (
    SCHEMA_EXPORTS.some((key) =>
      isPlain(holder) ? holder[key] !== undefined : isItem(holder[key]),
    ) ||
    RESOLVER_KEYS.some((key) => holder[key] !== undefined) ||
    [...DEFAULT_ROOTS.keys()].some((operation) => typeof holder[operation] === 'string')
  )
}

function rootItems(fields: unknown, key: string, root: string, { name }: SourceFile): unknown[] {
  if (typeof fields !== 'string') {
    const message = `"${key}" in ${name} must be a string of fields, not ${describeValue(fields)}.`
    throw invalidFragment(
      message,
      createNamedLocation(name, key),
      `Write it as in 'user(id: ID!): User'.`,
    )
  }
  // As a key, the text can hold nothing but fields. The comma keeps it from reading as a special one.
  return fields.trim() === '' ? [] : [`extend type ${root}`, { [`,\n${fields}`]: null }]
}
