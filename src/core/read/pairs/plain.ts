// Most heads are like `'type User'` and most entries like `id: 'ID!'`. Making their nodes directly is
// several times faster than starting a parser for each. Anything else goes to the parser.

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
import { uniformDefinition, uniformMember, wrappingType } from '../../model/uniform'

const PLAIN_HEAD = /^(extend )?(type|interface|input|enum) ([_A-Za-z]\w*)$/
const PLAIN_TYPE = /^(?:([_A-Za-z]\w*)|\[([_A-Za-z]\w*)!?\])!?$/

/** The node for a keyword and a name, or nothing for any other text. */
export function plainHead(text: string, origin: Origin): Definition | undefined {
  const [, extend, keyword = '', value = ''] = PLAIN_HEAD.exec(text) ?? EMPTY
  const kind = KIND_BY_KEYWORD.get(keyword)
  if (!kind) return undefined
  const name = createName(value, origin)
  const extension = extend !== undefined
  const head = uniformDefinition({ kind, name, extension, directives: EMPTY }, origin, 0)
  if (hasOutputFields(head)) head.interfaces = EMPTY
  return head
}

export function plainMember(
  kind: MemberKind,
  name: string,
  type: Type | undefined,
  origin: Origin,
): Member {
  return uniformMember({ kind, name: createName(name, origin), type, directives: EMPTY }, origin, 0)
}

/** Reads `T`, `T!`, `[T]` and the like. */
export class PlainTypes {
  /** References that are spelt alike share the node of their name, which has no place of its own. */
  readonly #names = new Map<string, Name>()

  /** Gives nothing for any other text. */
  read(text: string, origin: Origin): Type | undefined {
    const name = this.#names.get(text) ?? this.#nameIn(text)
    if (!name) return undefined
    let type: Type = createNamedType(name, origin)
    type.offset = getValueOffset(origin.key)
    for (let at = name.value.length + (text.startsWith('[') ? 1 : 0); at < text.length; at++)
      type = text[at] === '!' ? nonNull(type) : listOf(type)
    return type
  }

  #nameIn(text: string): Name | undefined {
    const match = PLAIN_TYPE.exec(text)
    if (!match) return undefined
    const name = createName(match[1] ?? match[2] ?? '')
    this.#names.set(text, name)
    return name
  }
}

export function nonNull(type: Type): Type {
  return wrappingType(Kind.NON_NULL_TYPE, type, type.origin, type.offset ?? 0)
}

export function listOf(type: Type): Type {
  return wrappingType(Kind.LIST_TYPE, type, type.origin, type.offset ?? 0)
}
