// V8 is fastest when objects of one kind all have the same properties in the same order, and adding
// a property later is slow. So the readers create each node with all the properties that it is
// likely to need.

import type { Origin } from '../diagnostics/origin'
import {
  EMPTY,
  type Definition,
  type DefinitionKind,
  type Member,
  type MemberKind,
  type Name,
  type Type,
  type WrappingType,
} from './nodes'

export function createUniformDefinition(
  kind: DefinitionKind,
  name: Name,
  origin: Origin,
  offset: number,
): Definition {
  return {
    kind,
    name,
    description: undefined,
    comments: undefined,
    directives: EMPTY,
    extension: false,
    interfaces: undefined,
    fields: undefined,
    values: undefined,
    types: undefined,
    origin,
    offset,
  }
}

export function createUniformMember(
  kind: MemberKind,
  name: Name,
  origin: Origin,
  offset: number,
): Member {
  return {
    kind,
    name,
    description: undefined,
    comments: undefined,
    directives: EMPTY,
    arguments: undefined,
    type: undefined,
    defaultValue: undefined,
    written: undefined,
    origin,
    offset,
  }
}

export function createWrappingType(
  kind: WrappingType['kind'],
  type: Type,
  origin: Origin | undefined,
  offset: number,
): Type {
  return { kind, type, origin, offset }
}

/** Copies a list to free its spare capacity. V8 reserves at least 17 slots after a `push`. */
export function shrinkToFit<T>(list: readonly T[]): readonly T[] {
  return list.length === 0 ? EMPTY : list.slice()
}
