// V8 reads objects fastest where they all have the same properties, and adding one later is slow.
// So the readers make each node whole, with a place for all that a later stage may set.

import type { Origin } from '../diagnostics/origin'
import type { Definition, Member, Type, WrappingType } from './nodes'

export function uniformDefinition(
  from: Definition,
  origin: Origin | undefined,
  offset: number | undefined,
): Definition {
  return {
    kind: from.kind,
    name: from.name,
    description: from.description,
    comments: undefined,
    directives: from.directives,
    arguments: from.arguments,
    extension: from.extension,
    parents: undefined,
    interfaces: from.interfaces,
    fields: from.fields,
    values: from.values,
    types: from.types,
    repeatable: from.repeatable,
    locations: from.locations,
    operationTypes: from.operationTypes,
    origin,
    offset,
  }
}

export function uniformMember(from: Member, origin: Origin, offset: number): Member {
  return {
    kind: from.kind,
    name: from.name,
    description: from.description,
    comments: undefined,
    directives: from.directives,
    arguments: from.arguments,
    type: from.type,
    defaultValue: from.defaultValue,
    written: undefined,
    copies: undefined,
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
