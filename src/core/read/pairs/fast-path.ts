// Most heads are as simple as `'type User'`, and most entries are as simple as `id: 'ID!'`. This
// file creates the nodes for those directly, which is several times faster than starting a parser
// for each string. For any other text, the caller falls back to `SnippetParser`.

import { Kind } from 'graphql/language/kinds'
import { getValueOffset, type Origin } from '../../diagnostics/origin'
import {
  createName,
  createNamedType,
  EMPTY,
  hasOutputFields,
  KIND_BY_KEYWORD,
  type Definition,
  type Member,
  type MemberKind,
  type Name,
  type Type,
} from '../../model/nodes'
import {
  createUniformDefinition,
  createUniformMember,
  createWrappingType,
} from '../../model/uniform-nodes'

const SIMPLE_HEAD = /^(extend )?(type|interface|input|enum) ([_A-Za-z]\w*)$/
const SIMPLE_TYPE = /^(?:([_A-Za-z]\w*)|\[([_A-Za-z]\w*)!?\])!?$/

/**
 * Reads a head such as `type User` or `extend input Filter`. Returns undefined for any other text.
 */
export function readSimpleHead(text: string, origin: Origin): Definition | undefined {
  const [, extend, keyword = '', value = ''] = SIMPLE_HEAD.exec(text) ?? EMPTY
  const kind = KIND_BY_KEYWORD.get(keyword)
  if (!kind) return undefined
  const head = createUniformDefinition(kind, createName(value, origin), origin, 0)
  head.extension = extend !== undefined
  if (hasOutputFields(head)) head.interfaces = EMPTY
  return head
}

/** Creates a member that has no arguments, directives or description. */
export function createSimpleMember(
  kind: MemberKind,
  name: string,
  type: Type | undefined,
  origin: Origin,
): Member {
  const member = createUniformMember(kind, createName(name, origin), origin, 0)
  member.type = type
  return member
}

/** Reads type references that have at most one list, such as `User`, `ID!` and `[User!]!`. */
export class SimpleTypeReader {
  /** References with the same text share one name node, so that node has no location. */
  readonly #nameByText = new Map<string, Name>()

  /** Returns undefined if the text is not such a reference. */
  read(text: string, origin: Origin): Type | undefined {
    const name = this.#nameByText.get(text) ?? this.#parseAndCacheName(text)
    if (!name) return undefined
    let type: Type = createNamedType(name, origin, getValueOffset(origin.key))
    // Each character after the name is `!` or `]`, and wraps the type once more.
    const nameEnd = name.value.length + (text.startsWith('[') ? 1 : 0)
    for (let index = nameEnd; index < text.length; index++) {
      type = text[index] === '!' ? createNonNullType(type) : createListType(type)
    }
    return type
  }

  #parseAndCacheName(text: string): Name | undefined {
    const match = SIMPLE_TYPE.exec(text)
    if (!match) return undefined
    const name = createName(match[1] ?? match[2] ?? '')
    this.#nameByText.set(text, name)
    return name
  }
}

export function createNonNullType(type: Type): Type {
  return createWrappingType(Kind.NON_NULL_TYPE, type, type.origin, type.offset ?? 0)
}

export function createListType(type: Type): Type {
  return createWrappingType(Kind.LIST_TYPE, type, type.origin, type.offset ?? 0)
}
