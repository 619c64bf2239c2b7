// A schema as a directed graph, which shows how a caller can get from a root to a field.
// `access({ caller })`, the access page and `diff` all search this graph.
//
// Each object type, interface and union is a vertex. An edge is either a field that returns such a
// type, or a link from an abstract type to one of its possible types. For example:
//
//   type Query { search: Result @aws_iam }
//   union Result = User
//   type User @aws_iam @aws_api_key { email: String }
//
// This graph has two edges. Query → Result is the field `Query.search`, which only `iam` may follow.
// Result → User has no field, so any caller may follow it. `api_key` is allowed to read
// `User.email`, but has no path to it.

import { Kind } from 'graphql/language/kinds'
import {
  EMPTY,
  getMembers,
  getNamedType,
  isObjectType,
  isOutputOnly,
  type Definition,
  type Member,
  type NamedType,
} from '../../../core/model/nodes'
import { DEFAULT_ROOTS, getRootName } from '../../../core/model/roots'
import { getOrAdd, memoize } from '../../../util/collections'
import type { AccessModel, EnforcedAccess } from '../access-model'
import { getAllowedCallers, type AllowedCallers, type Caller } from './callers'

/** An object type, an interface or a union. */
export interface TypeVertex {
  readonly definition: Definition
  /** Empty for an interface, because only the fields of an object type decide who has access. */
  readonly fields: GraphField[]
  /** The edges that start at this type. */
  readonly edges: Edge[]
}

/** A field of an object type, with the callers that may read it. */
export interface GraphField {
  readonly parentType: TypeVertex
  readonly definition: Member
  readonly access: EnforcedAccess
  readonly allowedCallers: AllowedCallers
  /** Undefined if the field returns a scalar or an enum. */
  readonly returnType: TypeVertex | undefined
}

/** An edge has either a `field` or a `typeReference`. */
export interface Edge {
  readonly from: TypeVertex
  readonly to: TypeVertex
  /** For an edge from an object type: the field that returns `to`. */
  readonly field?: GraphField | undefined
  /** For an edge from an abstract type: the name in the union or in the `implements` clause. */
  readonly typeReference?: NamedType | undefined
}

/** Returns a coordinate such as `User.email`. */
export function getGraphFieldCoordinate(field: GraphField): string {
  return `${field.parentType.definition.name.value}.${field.definition.name.value}`
}

/** The output types of a schema, the edges between them, and who may read each field. */
export class AccessGraph {
  /** The keys are type names. */
  readonly vertices = new Map<string, TypeVertex>()
  /** The keys are `query`, `mutation` and `subscription`. */
  readonly roots = new Map<string, TypeVertex>()
  /** Every caller that appears in the allowed callers of some field. */
  readonly callers = new Set<Caller>()

  constructor(readonly model: AccessModel) {
    const { definitions } = model
    for (const definition of definitions.filter(isOutputOnly))
      this.vertices.set(definition.name.value, { definition, fields: [], edges: [] })
    for (const operation of DEFAULT_ROOTS.keys()) {
      const root = this.vertices.get(getRootName(definitions, operation) ?? '')
      if (root) this.roots.set(operation, root)
    }

    // Fields with the same callers share one set, so a search can test each set once and cache
    // the answer by identity.
    const sharedSets = new Map<string, AllowedCallers>()
    const getSharedCallers = memoize((access: EnforcedAccess) => {
      const callers = getAllowedCallers(access.callers, model.secondProviderMode)
      for (const caller of callers) this.callers.add(caller)
      return getOrAdd(sharedSets, JSON.stringify([...callers]), () => callers)
    })
    for (const vertex of this.vertices.values()) {
      if (isObjectType(vertex.definition)) {
        this.#addFields(vertex, getSharedCallers)
        this.#addEdgesFromInterfaces(vertex)
      } else {
        this.#addEdgesToUnionMembers(vertex)
      }
    }
  }

  #addFields(
    parentType: TypeVertex,
    getSharedCallers: (access: EnforcedAccess) => AllowedCallers,
  ): void {
    for (const member of getMembers(parentType.definition)) {
      const returnType = member.type && this.vertices.get(getNamedType(member.type).name.value)
      const access = this.model.getFieldAccess(parentType.definition, member)
      const allowedCallers = getSharedCallers(access)
      const field: GraphField = {
        parentType,
        definition: member,
        access,
        allowedCallers,
        returnType,
      }
      parentType.fields.push(field)
      if (returnType) parentType.edges.push({ from: parentType, to: returnType, field })
    }
  }

  #addEdgesFromInterfaces(objectType: TypeVertex): void {
    for (const typeReference of objectType.definition.interfaces ?? EMPTY) {
      const from = this.vertices.get(typeReference.name.value)
      if (from?.definition.kind === Kind.INTERFACE_TYPE_DEFINITION)
        from.edges.push({ from, to: objectType, typeReference })
    }
  }

  #addEdgesToUnionMembers(from: TypeVertex): void {
    for (const typeReference of from.definition.types ?? EMPTY) {
      const to = this.vertices.get(typeReference.name.value)
      if (to) from.edges.push({ from, to, typeReference })
    }
  }
}
