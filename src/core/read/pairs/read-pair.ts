import { Kind } from 'graphql/language/kinds'
import { isArray } from '../../../util/collections'
import { describeValue, quote } from '../../../util/text'
import { createChildOrigin, locateValue, type Origin } from '../../diagnostics/origin'
import {
  KEYWORD_BY_KIND,
  getDisplayName,
  getMemberKind,
  setMembers,
  type Block,
  type Definition,
  type RootOperation,
} from '../../model/nodes'
import { addBlock, createInvalidFragmentError } from '../context'
import { checkTypeName } from './failed-imports'
import { readSimpleHead } from './fast-path'
import { applyMarkers, getMarkerEntries, isMarker, readMarkers, type Entry } from './markers'
import { readBody, readEntries, type BodyContext, type BodyScope } from './read-body'
import { readEnumArray } from './read-enum'
import { SnippetParser } from './snippet-parser'

export type PairBody = Record<string, unknown> | readonly unknown[]

/**
 * Reads a pair such as `'type User', { id: 'ID!' }`, and adds its block. `index` is the position of
 * the head in its list of items.
 */
export function readPair(
  head: string,
  body: PairBody,
  listOrigin: Origin,
  index: number,
  context: BodyContext,
): void {
  const { report } = context
  const text = head.trim()
  const headOrigin = createChildOrigin(listOrigin, index, text)
  const node =
    readSimpleHead(head, headOrigin) ?? new SnippetParser(head, headOrigin, report).readHead()
  headOrigin.label = getDisplayName(node)
  const origin = createChildOrigin(listOrigin, index + 1, headOrigin.label)
  const owner: Block = { node, source: listOrigin.source, written: node, text, inline: undefined }
  addBlock(context, owner)
  checkTypeName(node, report)

  if (isArray(body)) {
    const { markerEntries, values } = readEnumArray(body, origin, context)
    // Marker strings only work in an inline enum. They are read here so that they are reported.
    readMarkers(markerEntries, false, origin, report)
    node.values = values
    return
  }
  const entries = readEntries(body, origin, context)
  const kind = getMemberKind(node)
  if (kind) {
    const scope: BodyScope = {
      kind,
      origin,
      owner,
      field: undefined,
      depth: 0,
      hashInput: undefined,
    }
    setMembers(node, readBody(entries, scope, context))
  } else {
    const otherEntries = entries.filter(([key, value]) => !isMarker(key, value))
    readBodyWithoutMembers(node, otherEntries, origin, context)
  }
  const markers = readMarkers(getMarkerEntries(entries), false, origin, report)
  if (markers.directives !== undefined && node.kind === Kind.DIRECTIVE_DEFINITION) {
    throw createInvalidFragmentError(
      'A directive definition cannot have __directives.',
      { origin },
      'Remove that key.',
    )
  }
  applyMarkers(node, markers, origin, report)
}

/**
 * A `schema` definition lists its roots in its body. A scalar, union or directive may only have
 * markers.
 */
function readBodyWithoutMembers(
  node: Definition,
  entries: readonly Entry[],
  origin: Origin,
  context: BodyContext,
): void {
  if (node.kind === Kind.SCHEMA_DEFINITION) {
    node.operationTypes = entries.flatMap(([key, value]) =>
      readRootOperations(key, value, createChildOrigin(origin, key, key), context),
    )
  } else if (entries.length > 0) {
    const message = `A ${KEYWORD_BY_KIND[node.kind]} has no body, but ${getDisplayName(node)} is followed by one.`
    throw createInvalidFragmentError(
      message,
      { origin },
      'Write the whole definition in the string, and follow the string with null.',
    )
  }
}

/** Reads one entry of a `schema` body: `query: 'Root'`, or `'query: Root': null`. */
function readRootOperations(
  key: string,
  value: unknown,
  origin: Origin,
  { report }: BodyContext,
): RootOperation[] {
  try {
    if (value === null) return new SnippetParser(key, origin, report).readRootOperations()
    const roots =
      typeof value === 'string'
        ? new SnippetParser(`${key}: ${value}`, origin, report).readRootOperations()
        : []
    // The type must come from the value. A key such as `'query: A #'` would hide the value in a
    // comment.
    if (roots.length === 1 && (roots[0]?.type.offset ?? 0) > key.length) return roots
    const message = `The root ${quote(key)} must be the name of a type, not ${describeValue(value)}.`
    throw createInvalidFragmentError(
      message,
      locateValue(origin),
      `Write the name as a string, as in query: 'Query'.`,
    )
  } catch (error) {
    report.recover(error)
    return []
  }
}
