import type { DirectiveTraits } from '../../core/dialect'

const FIELD = ['FIELD_DEFINITION']
const ENTITY = ['OBJECT', 'INTERFACE']
const COMPOSITE = [...ENTITY, 'UNION']
const GUARDED = [...FIELD, ...ENTITY, 'SCALAR', 'ENUM']
const INPUT_VALUE = ['ARGUMENT_DEFINITION', 'INPUT_FIELD_DEFINITION']
const ELEMENT = [...GUARDED, ...INPUT_VALUE, 'UNION', 'ENUM_VALUE', 'INPUT_OBJECT']

const single = (...locations: string[]): DirectiveTraits => ({ repeatable: false, locations })
const repeatable = (...locations: string[]): DirectiveTraits => ({ repeatable: true, locations })

/** Federation's directives, by the names that it gives them. */
export const FEDERATION_DIRECTIVES: ReadonlyMap<string, DirectiveTraits> = new Map([
  ['@key', { ...repeatable(...ENTITY), isAdditive: true }],
  ['@tag', { ...repeatable(...ELEMENT, 'SCHEMA'), isAdditive: true }],
  ['@shareable', { ...repeatable('OBJECT', ...FIELD), isScoped: true }],
  ['@external', { ...single('OBJECT', ...FIELD), isScoped: true }],
  ['@composeDirective', repeatable('SCHEMA')],
  ['@context', repeatable(...COMPOSITE)],
  ['@cacheTag', repeatable(...FIELD, 'OBJECT')],
  ['@requires', single(...FIELD)],
  ['@provides', single(...FIELD)],
  ['@extends', single(...ENTITY)],
  ['@override', single(...FIELD)],
  ['@inaccessible', single(...ELEMENT)],
  ['@interfaceObject', single('OBJECT')],
  ['@authenticated', single(...GUARDED)],
  ['@requiresScopes', single(...GUARDED)],
  ['@policy', single(...GUARDED)],
  ['@fromContext', single('ARGUMENT_DEFINITION')],
  ['@cost', single(...FIELD, ...INPUT_VALUE, 'OBJECT', 'SCALAR', 'ENUM')],
  ['@listSize', single(...FIELD)],
])
