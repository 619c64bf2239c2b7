import { isObjectType } from '../../model/nodes'
import { DEFAULT_ROOTS } from '../../model/roots'
import { HAS_RULES_OF_17 } from '../graphql-version'
import type { SchemaIndex } from '../schema-index'

export function hasSoundRoots(schema: SchemaIndex): boolean {
  const names = [...DEFAULT_ROOTS.keys()].flatMap((operation) => schema.rootName(operation) ?? [])
  if (HAS_RULES_OF_17 && new Set(names).size < names.length) return false
  return names.every((name) => {
    const root = schema.type(name)
    return root !== undefined && isObjectType(root)
  })
}
