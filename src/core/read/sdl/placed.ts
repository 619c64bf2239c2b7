import { Kind } from 'graphql/language/kinds'
import type { Located, Origin } from '../../diagnostics/origin'
import type { Definition, Member, WrappingType } from '../../model/nodes'
import { uniformDefinition, uniformMember, wrappingType } from '../../model/uniform'

/** One of graphql's nodes with its place. The common kinds are made anew, in the layout of ours. */
export function placed(node: Located & { kind?: Kind }, origin: Origin, offset: number): Located {
  const { kind } = node
  switch (kind) {
    case Kind.NON_NULL_TYPE:
    case Kind.LIST_TYPE:
      return wrappingType(kind, (node as WrappingType).type, origin, offset)
    case Kind.FIELD_DEFINITION:
    case Kind.INPUT_VALUE_DEFINITION:
    case Kind.ENUM_VALUE_DEFINITION:
      return uniformMember(node as Member, origin, offset)
    case Kind.OBJECT_TYPE_DEFINITION:
    case Kind.INTERFACE_TYPE_DEFINITION:
    case Kind.INPUT_OBJECT_TYPE_DEFINITION:
    case Kind.ENUM_TYPE_DEFINITION:
    case Kind.UNION_TYPE_DEFINITION:
    case Kind.SCALAR_TYPE_DEFINITION:
      return uniformDefinition(node as Definition, origin, offset)
    default:
      node.origin = origin
      node.offset = offset
      return node
  }
}
