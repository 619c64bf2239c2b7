// Warnings about a root type that is missing, or whose name may be misspelled.

import { OperationTypeNode } from 'graphql/language/ast'
import { getEditDistance } from '../../../util/suggest'
import { createHint, ignoreRule } from '../../diagnostics/hint'
import { WHOLE_SCHEMA } from '../../diagnostics/origin'
import type { Report } from '../../diagnostics/report'
import { isRenamed } from '../../model/block'
import { getMembers, isObjectType, type Definition, type Member } from '../../model/nodes'
import { DEFAULT_ROOTS } from '../../model/roots'
import { forEachTypeReference } from '../../model/walk'
import { NO_QUERY_ROOT } from '../graphql-messages'
import type { SchemaIndex } from '../schema-index'

const DEFAULT_ROOT_NAMES = [...DEFAULT_ROOTS.values()]

/**
 * graphql-js rejects a schema without a query root. Schemax only warns, because the schema may be
 * one service's part of a larger schema.
 */
export function checkQueryRoot(schema: SchemaIndex, report: Report): void {
  if (schema.getRootName(OperationTypeNode.QUERY) !== undefined) return
  if (schema.dialect.checksQueryRoot()) return
  report.warn({
    code: 'no-query-root',
    message: NO_QUERY_ROOT,
    at: [schema.schemaDefinition?.origin ? schema.schemaDefinition : WHOLE_SCHEMA],
    hint: createHint`Add a "type Query". If this is one service of several, add ${ignoreRule('no-query-root')}.`,
  })
}

/**
 * Warns about a type that nothing refers to, if it looks like a mistyped root or `schema` block:
 * `type Mutaton`, or `type schema { query: Query }`.
 */
export function checkMisspelledRoots({ definitions }: SchemaIndex, report: Report): void {
  const candidates = new Map<string, { type: Definition; hint: string }>()
  for (const type of definitions) {
    const hint = suggestCorrection(type)
    if (hint && mayBeIntendedAsRoot(type)) candidates.set(type.name.value, { type, hint })
  }
  if (candidates.size === 0) return

  for (const node of definitions)
    forEachTypeReference(node, ({ name }) => candidates.delete(name.value))
  for (const [name, { type, hint }] of candidates) {
    report.warn({
      code: 'misspelt-root',
      message: `No client can reach ${name}: it is no root, and nothing refers to it.`,
      at: [type],
      hint,
    })
  }
}

function suggestCorrection(type: Definition): string | undefined {
  const name = type.name.value
  if (name === 'schema' && getMembers(type).some(isNamedAfterOperation))
    return 'To name the root types, remove "type" and write "schema { … }".'
  const rootName = DEFAULT_ROOT_NAMES.find((defaultName) => isOneEditApart(defaultName, name))
  return rootName && `Did you mean "${rootName}"?`
}

function isNamedAfterOperation({ name }: Member): boolean {
  return DEFAULT_ROOTS.has(name.value as OperationTypeNode)
}

function mayBeIntendedAsRoot(type: Definition): boolean {
  // A client can reach a type through an interface that the type implements.
  if (!isObjectType(type) || type.extension || type.interfaces?.length) return false
  // A name that came from a type resolution or from `@renamed` was chosen on purpose.
  return !getMembers(type).some(({ written }) => written && isRenamed(written.block))
}

function isOneEditApart(a: string, b: string): boolean {
  // One edit cannot change both the first and the last letter. This cheap test rules out almost
  // every name, so the edit distance is rarely computed.
  const isClose = Math.abs(a.length - b.length) <= 1 && (a[0] === b[0] || a.at(-1) === b.at(-1))
  return isClose && getEditDistance(a, b, 1) === 1
}
