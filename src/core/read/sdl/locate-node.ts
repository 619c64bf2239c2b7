import { Kind } from 'graphql/language/kinds'
import type { Located, Origin } from '../../diagnostics/origin'
import type { Definition, Member, WrappingType } from '../../model/nodes'
import {
  createUniformDefinition,
  createUniformMember,
  createWrappingType,
} from '../../model/uniform-nodes'

/**
 * Adds an origin and an offset to a node that graphql-js has just parsed. Use the returned node.
 *
 * The common kinds of node are copied and not changed in place. The copies have the same
 * properties, in the same order, as the nodes that are read from pairs, which keeps property access
 * fast in V8.
 */
export function locateNode(
  node: Located & { kind?: Kind },
  origin: Origin,
  offset: number,
): Located {
  const { kind } = node
  switch (kind) {
    case Kind.NON_NULL_TYPE:
    case Kind.LIST_TYPE:
      return createWrappingType(kind, (node as WrappingType).type, origin, offset)
    case Kind.FIELD_DEFINITION:
    case Kind.INPUT_VALUE_DEFINITION:
    case Kind.ENUM_VALUE_DEFINITION:
      return createUniformMember(node as Member, origin, offset)
    case Kind.OBJECT_TYPE_DEFINITION:
    case Kind.INTERFACE_TYPE_DEFINITION:
    case Kind.INPUT_OBJECT_TYPE_DEFINITION:
    case Kind.ENUM_TYPE_DEFINITION:
    case Kind.UNION_TYPE_DEFINITION:
    case Kind.SCALAR_TYPE_DEFINITION:
      return createUniformDefinition(node as Definition, origin, offset)
    default:
      node.origin = origin
      node.offset = offset
      return node
  }
}
