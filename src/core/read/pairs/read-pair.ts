import { Kind } from 'graphql/language/kinds'
import { isArray } from '../../../util/collections'
import { describeValue, quote } from '../../../util/text'
import { createChildOrigin, locateValue, type Origin } from '../../diagnostics/origin'
import type { Block } from '../../model/nodes'
import {
  KEYWORD_BY_KIND,
  getDisplayName,
  getMemberKind,
  setMembers,
  type Definition,
  type RootOperation,
} from '../../model/nodes'
import { addBlock, invalidFragment } from '../reading'
import { applyMarkers, isMarker, readMarkers } from './markers'
import { plainHead } from './plain'
import { entriesOf, markersIn, readBody, type BodyContext, type Entries } from './read-body'
import { readEnumArray } from './read-enum'
import { SnippetParser } from './snippet-parser'

export type PairBody = Record<string, unknown> | readonly unknown[]

/** Reads the head at `index` of a list of items, and the body after it. */
export function readPair(
  head: string,
  body: PairBody,
  list: Origin,
  index: number,
  context: BodyContext,
): void {
  const { report } = context
  const text = head.trim()
  const headOrigin = createChildOrigin(list, index, text)
  const node = plainHead(head, headOrigin) ?? new SnippetParser(head, headOrigin, report).head()
  headOrigin.label = getDisplayName(node)
  const origin = createChildOrigin(list, index + 1, headOrigin.label)
  const owner: Block = { node, source: list.source, written: node, text, inline: undefined }
  addBlock(context, owner)

  if (isArray(body)) {
    const { markers, values } = readEnumArray(body, origin, context)
    readMarkers(markers, false, origin, report)
    node.values = values
    return
  }
  const entries = entriesOf(body, origin, context)
  const kind = getMemberKind(node)
  if (kind) {
    setMembers(
      node,
      readBody(
        entries,
        { kind, origin, owner, field: undefined, depth: 0, text: undefined },
        context,
      ),
    )
  } else {
    readMemberless(
      node,
      entries.filter(([key, value]) => !isMarker(key, value)),
      origin,
      context,
    )
  }
  const markers = readMarkers(markersIn(entries), false, origin, report)
  if (markers.directives !== undefined && node.kind === Kind.DIRECTIVE_DEFINITION) {
    throw invalidFragment('A directive takes no __directives.', { origin }, 'Remove that key.')
  }
  applyMarkers(node, markers, origin, report)
}

function readMemberless(
  node: Definition,
  entries: Entries,
  origin: Origin,
  context: BodyContext,
): void {
  if (node.kind === Kind.SCHEMA_DEFINITION) {
    node.operationTypes = entries.flatMap(([key, value]) =>
      readRoots(key, value, createChildOrigin(origin, key, key), context),
    )
  } else if (entries.length > 0) {
    const message = `A ${KEYWORD_BY_KIND[node.kind]} has no body, but ${getDisplayName(node)} is followed by one.`
    throw invalidFragment(
      message,
      { origin },
      'Write all of it in the string, and follow that with null.',
    )
  }
}

function readRoots(
  key: string,
  value: unknown,
  origin: Origin,
  { report }: BodyContext,
): RootOperation[] {
  try {
    if (value === null) return new SnippetParser(key, origin, report).roots()
    const roots =
      typeof value === 'string' ? new SnippetParser(`${key}: ${value}`, origin, report).roots() : []
    if (roots.length === 1 && (roots[0]?.type.offset ?? 0) > key.length) return roots
    const message = `The root ${quote(key)} must be the name of a type, not ${describeValue(value)}.`
    throw invalidFragment(message, locateValue(origin), `Write it as in query: 'Query'.`)
  } catch (error) {
    report.recover(error)
    return []
  }
}
