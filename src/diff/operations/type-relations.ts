// Answers questions about how the types of the old schema refer to each other.

import {
  getNamedType,
  isInputObjectType,
  isInterfaceType,
  isObjectType,
  isUnionType,
  type GraphQLInputField,
  type GraphQLSchema,
} from 'graphql'
import { getOrAdd } from '../../util/collections'

type Edges = Map<string, string[]>

/** Every method takes and returns names. */
export class TypeRelations {
  readonly #abstractTypes: Edges = new Map()
  readonly #inputFieldTypes: Edges = new Map()
  readonly #inputParents: Edges = new Map()
  readonly #members: Edges = new Map()

  constructor(schema: GraphQLSchema) {
    const add = (edges: Edges, from: string, to: string): void =>
      void getOrAdd(edges, from, () => []).push(to)
    const addArguments = (owner: string, inputs: readonly GraphQLInputField[]): void => {
      for (const { type } of inputs) add(this.#members, getNamedType(type).name, owner)
    }
    for (const { name, args } of schema.getDirectives()) addArguments(name, args)
    for (const type of Object.values(schema.getTypeMap())) {
      if (isUnionType(type)) {
        for (const { name } of type.getTypes()) add(this.#abstractTypes, name, type.name)
      } else if (isInputObjectType(type)) {
        for (const field of Object.values(type.getFields())) {
          const { name } = getNamedType(field.type)
          add(this.#inputFieldTypes, type.name, name)
          add(this.#inputParents, name, type.name)
          add(this.#members, name, field.name)
        }
      } else if (isObjectType(type) || isInterfaceType(type)) {
        for (const { name } of type.getInterfaces()) add(this.#abstractTypes, type.name, name)
        for (const field of Object.values(type.getFields())) {
          add(this.#members, getNamedType(field.type).name, field.name)
          addArguments(field.name, field.args)
        }
      }
    }
  }

  /** Returns the type, the interfaces that it implements, and the unions that include it. */
  getSupertypes(type: string): string[] {
    return [type, ...(this.#abstractTypes.get(type) ?? [])]
  }

  /** Returns the fields, input fields and directives that return the type or accept it. */
  getReferringMembers(type: string): readonly string[] {
    return this.#members.get(type) ?? []
  }

  /** Returns the type, and every type that a value of it can contain at any depth. */
  findContainedTypes(type: string): Set<string> {
    return findReachable(type, this.#inputFieldTypes)
  }

  /** Returns the type, and every input type that can contain it at any depth. */
  findContainingTypes(type: string): Set<string> {
    return findReachable(type, this.#inputParents)
  }

  /**
   * Maps each of the `inner` types to those `outer` types that are it or can contain it. Each search
   * can visit the whole schema, so the searches start from the smaller set.
   */
  matchContainingTypes(inner: ReadonlySet<string>, outer: ReadonlySet<string>): Edges {
    const matches: Edges = new Map()
    if (inner.size <= outer.size) {
      for (const type of inner)
        matches.set(
          type,
          [...this.findContainingTypes(type)].filter((name) => outer.has(name)),
        )
    } else {
      for (const type of outer)
        for (const name of this.findContainedTypes(type))
          if (inner.has(name)) getOrAdd(matches, name, () => []).push(type)
    }
    return matches
  }
}

function findReachable(start: string, edges: Edges): Set<string> {
  const reached = new Set([start])
  // This loop also visits the names that it adds to the set.
  for (const name of reached) for (const next of edges.get(name) ?? []) reached.add(next)
  return reached
}
