import type { DefinitionNode, DocumentNode, Location } from 'graphql'
import { parse } from 'graphql/language/parser'
import { groupBy, isArray, isRecord } from '../../../util/collections'

/**
 * A `gql` tag keeps a document's text, but takes the locations, and so the comments, off its nodes.
 * This gives them back, to each definition that no program has changed since.
 */
export function withLocations(document: DocumentNode): readonly unknown[] {
  const { definitions } = document
  const body = textOf(document)
  const isStripped = (node: unknown): boolean => isRecord(node) && !node.loc
  if (body === undefined || !definitions.some(isStripped)) return definitions
  const twins = groupBy(parsed(body).toReversed(), titleOf)
  return definitions.map((node) => {
    const twin = isStripped(node) ? twins.get(titleOf(node))?.pop() : undefined
    return twin && isSame(twin, node) ? twin : node
  })
}

export function textOf({ loc }: DocumentNode): string | undefined {
  const body = (loc as Partial<Location> | undefined)?.source?.body
  return typeof body === 'string' ? body : undefined
}

function parsed(text: string): readonly DefinitionNode[] {
  try {
    return parse(text).definitions
  } catch {
    return []
  }
}

function titleOf({ kind, name }: { kind: string; name?: { value: string } | undefined }): string {
  return `${kind} ${name?.value ?? ''}`
}

/** Releases of graphql differ in whether an empty list is there. */
function isSame(twin: unknown, node: unknown): boolean {
  const pairs = [[twin, node]]
  const isEmpty = (value: unknown): boolean => value === undefined || (isArray(value) && !value[0])
  for (const [a, b] of pairs) {
    if (a === b || (isEmpty(a) && isEmpty(b))) continue
    if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false
    for (const key of new Set([...Object.keys(a), ...Object.keys(b)]))
      if (key !== 'loc') pairs.push([Reflect.get(a, key), Reflect.get(b, key)])
  }
  return true
}
