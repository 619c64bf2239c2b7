import { Kind } from 'graphql/language/kinds'
import { atValue, stepInto, type Origin } from '../../diagnostics/origin'
import { describeValue, quote } from '../../../util/text'
import { isArray } from '../../../util/collections'
import {
  KEYWORDS,
  memberKindOf,
  setMembers,
  titleOf,
  type Definition,
  type RootOperation,
} from '../../model/nodes'
import type { Part } from '../../model/block'
import { addPart, invalidFragment } from '../reading'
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
  const headOrigin = stepInto(list, index, text)
  const node = plainHead(head, headOrigin) ?? new SnippetParser(head, headOrigin, report).head()
  headOrigin.label = titleOf(node)
  const origin = stepInto(list, index + 1, headOrigin.label)
  const owner: Part = { node, source: list.source, written: node, text, inline: undefined }
  addPart(context, owner)

  if (isArray(body)) {
    const { markers, values } = readEnumArray(body, origin, context)
    readMarkers(markers, false, origin, report)
    node.values = values
    return
  }
  const entries = entriesOf(body, origin, context)
  const kind = memberKindOf(node)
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
      readRoots(key, value, stepInto(origin, key, key), context),
    )
  } else if (entries.length > 0) {
    const message = `A ${KEYWORDS[node.kind]} has no body, but ${titleOf(node)} is followed by one.`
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
    throw invalidFragment(message, atValue(origin), `Write it as in query: 'Query'.`)
  } catch (error) {
    report.recover(error)
    return []
  }
}
