import { isBuiltSchema, isItem } from '../core/model/items'
import { MAX_DEPTH } from '../core/model/limits'
import { isArray } from '../util/collections'

export const SCHEMA_EXPORTS: readonly string[] = ['schema', 'typeDefs', 'defs']

/**
 * Decides what a module gives, for the loaders, `glue` and the server alike. Other libraries use
 * these names too, so what is no item is passed over, unless nothing else is there to be read.
 */
export function chooseSchemaExports(
  exported: readonly (readonly [name: string, value: unknown])[],
): unknown[] {
  const items = exported.filter(([, value]) => holdsItem(value))
  // Such a schema was built from the others, and has lost their comments and extensions.
  const written = items.filter(([name, value]) => name !== 'schema' || !isBuiltSchema(value))
  const chosen = [written, items, exported].find(({ length }) => length > 0) ?? []
  return [...new Set(chosen.map(([, value]) => value))]
}

/** `undefined` is a bad import, which reading reports. */
function holdsItem(value: unknown, depth = 0): boolean {
  if (!isArray(value) || depth > MAX_DEPTH) return value === undefined || isItem(value)
  return value.some((inner) => holdsItem(inner, depth + 1))
}
