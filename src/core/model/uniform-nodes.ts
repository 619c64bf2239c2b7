// V8 is fastest when objects of one kind all have the same properties in the same order, and adding
// a property later is slow. So the readers create each node with all the properties that it is
// likely to need.

import type { Origin } from '../diagnostics/origin'
import { EMPTY, type Definition, type Member, type Type, type WrappingType } from './nodes'

/** Use this only for types. It does not copy the properties of a directive or a `schema` block. */
export function createUniformDefinition(
  from: Definition,
  origin: Origin | undefined,
  offset: number | undefined,
): Definition {
  return {
    kind: from.kind,
    name: from.name,
    description: from.description,
    directives: from.directives,
    extension: from.extension,
    interfaces: from.interfaces && shrinkToFit(from.interfaces),
    fields: from.fields && shrinkToFit(from.fields),
    values: from.values,
    types: from.types,
    origin,
    offset,
  }
}

export function createUniformMember(from: Member, origin: Origin, offset: number): Member {
  return {
    kind: from.kind,
    name: from.name,
    description: from.description,
    directives: from.directives,
    arguments: from.arguments && shrinkToFit(from.arguments),
    type: from.type,
    defaultValue: from.defaultValue,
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
