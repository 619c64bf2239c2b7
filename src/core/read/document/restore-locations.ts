import type { DefinitionNode, DocumentNode, Location } from 'graphql'
import { parse } from 'graphql/language/parser'
import { groupBy, isArray, isRecord } from '../../../util/collections'

/**
 * Returns the document's definitions, with their locations restored where that is possible.
 *
 * The `gql` tag of graphql-tag keeps the source text on the document, but removes `loc` from every
 * other node, and comments can only be found through `loc`. So the text is parsed again, and each
 * definition is replaced by its reparsed copy. A definition that no longer matches the text is kept
 * as it is, because a program has changed it.
 */
export function restoreLocations(document: DocumentNode): readonly unknown[] {
  const { definitions } = document
  const body = getDocumentText(document)
  const isStripped = (node: unknown): boolean => isRecord(node) && !node.loc
  if (body === undefined || !definitions.some(isStripped)) return definitions
  // The list is reversed so that `pop` returns definitions with the same key in their written
  // order.
  const reparsedByKey = groupBy(tryParseDefinitions(body).toReversed(), getKindAndName)
  return definitions.map((node) => {
    const reparsed = isStripped(node) ? reparsedByKey.get(getKindAndName(node))?.pop() : undefined
    return reparsed && isSameNode(reparsed, node) ? reparsed : node
  })
}

/** Returns the text that the document was parsed from, if the document still has it. */
export function getDocumentText({ loc }: DocumentNode): string | undefined {
  const body = (loc as Partial<Location> | undefined)?.source?.body
  return typeof body === 'string' ? body : undefined
}

function tryParseDefinitions(text: string): readonly DefinitionNode[] {
  try {
    return parse(text).definitions
  } catch {
    return []
  }
}

function getKindAndName({
  kind,
  name,
}: {
  kind: string
  name?: { value: string } | undefined
}): string {
  return `${kind} ${name?.value ?? ''}`
}

/**
 * Compares two nodes deeply, ignoring `loc`. A missing list equals an empty list, because versions
 * of graphql-js differ in which of the two they produce.
 */
function isSameNode(reparsed: unknown, node: unknown): boolean {
  // The loop appends to this queue. Recursion could overflow the stack on a deeply nested node.
  const queue = [[reparsed, node]]
  const isEmpty = (value: unknown): boolean => value === undefined || (isArray(value) && !value[0])
  for (const [a, b] of queue) {
    if (a === b || (isEmpty(a) && isEmpty(b))) continue
    if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false
    for (const key of new Set([...Object.keys(a), ...Object.keys(b)])) {
      if (key !== 'loc') queue.push([Reflect.get(a, key), Reflect.get(b, key)])
    }
  }
  return true
}
