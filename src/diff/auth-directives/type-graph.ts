// Finds the types that a request can reach, and a shortest path to each.

import {
  EMPTY,
  getMembers,
  hasOutputFields,
  isObjectType,
  type Definition,
  type Member,
} from '../../core/model/nodes'
import { getOrAdd } from '../../util/collections'
import { isInaccessible } from '../directive-roles'
import type { Side } from '../sides'
import { getResultType } from './coverage'

/** The last step of a path. It has no field if it leads from an abstract type to an object type. */
export interface Step {
  readonly from: Definition
  readonly field?: Member
}

/** The reached types in search order, each with its last step. An entry type has no step. */
export type ReachedTypes = ReadonlyMap<Definition, Step | undefined>

export class TypeGraph {
  readonly #possibleTypes = new Map<Definition, Definition[]>()

  constructor(private readonly side: Side) {
    const add = (abstractType: Definition | undefined, type: Definition | undefined): void => {
      if (abstractType && type) getOrAdd(this.#possibleTypes, abstractType, () => []).push(type)
    }
    const { definitionsByKey } = side
    for (const type of definitionsByKey.values()) {
      for (const { name } of type.types ?? EMPTY) add(type, definitionsByKey.get(name.value))
      if (!isObjectType(type)) continue
      for (const { name } of type.interfaces ?? EMPTY) add(definitionsByKey.get(name.value), type)
    }
  }

  /**
   * Returns the types whose fields a server resolves for a result of this type. An interface without
   * implementations stands for itself, because another subgraph may implement it.
   */
  getPossibleTypes(type: Definition): readonly Definition[] {
    return this.#possibleTypes.get(type) ?? (hasOutputFields(type) ? [type] : EMPTY)
  }

  /** Runs a breadth-first search. No path leads through an inaccessible field or type. */
  findReachedTypes(
    entryTypes: readonly Definition[],
    canFollow: (type: Definition, field: Member) => boolean,
  ): ReachedTypes {
    const { side } = this
    const reached = new Map<Definition, Step | undefined>()
    const add = (type: Definition | undefined, step?: Step): void => {
      if (!type || reached.has(type) || isInaccessible(type, side)) return
      reached.set(type, step)
      // Selecting an object type of an abstract type does not make the path longer.
      for (const possibleType of this.#possibleTypes.get(type) ?? EMPTY)
        if (isObjectType(possibleType)) add(possibleType, { from: type })
    }
    for (const type of entryTypes) add(type)
    // This loop also visits the types that it adds to the map.
    for (const from of reached.keys()) {
      if (!this.hasResolvedFields(from)) continue
      for (const field of getMembers(from))
        if (!isInaccessible(field, side) && canFollow(from, field))
          add(getResultType(field, side), { from, field })
    }
    return reached
  }

  /** A field that is selected on an interface is resolved, and protected, by the object type. */
  hasResolvedFields(type: Definition): boolean {
    return hasOutputFields(type) && !this.#possibleTypes.has(type)
  }
}
