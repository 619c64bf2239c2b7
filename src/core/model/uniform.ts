// V8 reads objects fastest where they all have the same properties, and adding one later is slow.
// So the readers make each node whole, with a place for what most nodes come to hold.

import type { Origin } from '../diagnostics/origin'
import { EMPTY, type Definition, type Member, type Type, type WrappingType } from './nodes'

/** Holds what a type can have. What only a directive or a `schema` block has is not copied. */
export function uniformDefinition(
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
    interfaces: from.interfaces && fitted(from.interfaces),
    fields: from.fields && fitted(from.fields),
    values: from.values,
    types: from.types,
    origin,
    offset,
  }
}

export function uniformMember(from: Member, origin: Origin, offset: number): Member {
  return {
    kind: from.kind,
    name: from.name,
    description: from.description,
    directives: from.directives,
    arguments: from.arguments && fitted(from.arguments),
    type: from.type,
    defaultValue: from.defaultValue,
    written: undefined,
    origin,
    offset,
  }
}

export function wrappingType(
  kind: WrappingType['kind'],
  type: Type,
  origin: Origin | undefined,
  offset: number,
): Type {
  return { kind, type, origin, offset }
}

/** A list that was pushed to has room for 17 items at least, and most hold a few. */
export function fitted<T>(list: readonly T[]): readonly T[] {
  return list.length === 0 ? EMPTY : list.slice()
}
