// Most entries are like `id: 'ID!'`, and making their nodes directly is several times faster than
// starting a parser for each. Anything else goes to the parser.

import { Kind } from 'graphql/language/kinds'
import type { Origin } from '../../diagnostics/origin'
import {
  namedType,
  nameNode,
  NONE,
  type Member,
  type MemberKind,
  type Type,
} from '../../model/nodes'

const PLAIN_TYPE = /^(?:[_A-Za-z]\w*|\[[_A-Za-z]\w*!?\])!?$/

export function plainMember(
  kind: MemberKind,
  name: string,
  type: Type | undefined,
  origin: Origin,
): Member {
  return {
    kind,
    name: nameNode(name, origin),
    arguments: undefined,
    type,
    directives: NONE,
    origin,
    offset: 0,
  }
}

/** The node for `T`, `T!`, `[T]` and the like, or nothing for any other text. */
export function plainType(text: string, origin: Origin): Type | undefined {
  return PLAIN_TYPE.test(text) ? typeBetween(text, 0, text.length, origin) : undefined
}

function typeBetween(text: string, start: number, end: number, origin: Origin): Type {
  if (text[end - 1] === '!') return nonNull(typeBetween(text, start, end - 1, origin))
  if (text[start] === '[') return listOf(typeBetween(text, start + 1, end - 1, origin))
  return namedType(nameNode(text.slice(start, end), origin), origin)
}

export function nonNull(type: Type): Type {
  return { kind: Kind.NON_NULL_TYPE, type, origin: type.origin, offset: 0 }
}

export function listOf(type: Type): Type {
  return { kind: Kind.LIST_TYPE, type, origin: type.origin, offset: 0 }
}
