import type { DirectiveTraits } from '../../core/dialect'

const FIELD = ['FIELD_DEFINITION']
const ENTITY = ['OBJECT', 'INTERFACE']
const COMPOSITE = [...ENTITY, 'UNION']
const AUTH_LOCATIONS = [...FIELD, ...ENTITY, 'SCALAR', 'ENUM']
const INPUT_VALUE = ['ARGUMENT_DEFINITION', 'INPUT_FIELD_DEFINITION']
const ANY_ELEMENT = [...AUTH_LOCATIONS, ...INPUT_VALUE, 'UNION', 'ENUM_VALUE', 'INPUT_OBJECT']

const nonRepeatable = (...locations: string[]): DirectiveTraits => ({
  repeatable: false,
  locations,
})
const repeatable = (...locations: string[]): DirectiveTraits => ({ repeatable: true, locations })

/** Federation's directives, by their names in the spec. A subgraph may import them under others. */
export const FEDERATION_DIRECTIVES: ReadonlyMap<string, DirectiveTraits> = new Map([
  ['@key', { ...repeatable(...ENTITY), isAdditive: true }],
  ['@tag', { ...repeatable(...ANY_ELEMENT, 'SCHEMA'), isAdditive: true }],
  ['@shareable', { ...repeatable('OBJECT', ...FIELD), isScoped: true }],
  ['@external', { ...nonRepeatable('OBJECT', ...FIELD), isScoped: true }],
  ['@composeDirective', repeatable('SCHEMA')],
  ['@context', repeatable(...COMPOSITE)],
  ['@cacheTag', repeatable(...FIELD, 'OBJECT')],
  ['@requires', nonRepeatable(...FIELD)],
  ['@provides', nonRepeatable(...FIELD)],
  ['@extends', nonRepeatable(...ENTITY)],
  ['@override', nonRepeatable(...FIELD)],
  ['@inaccessible', { ...nonRepeatable(...ANY_ELEMENT), isProtective: true }],
  ['@interfaceObject', nonRepeatable('OBJECT')],
  ['@authenticated', { ...nonRepeatable(...AUTH_LOCATIONS), isProtective: true }],
  ['@requiresScopes', { ...nonRepeatable(...AUTH_LOCATIONS), isProtective: true }],
  ['@policy', { ...nonRepeatable(...AUTH_LOCATIONS), isProtective: true }],
  ['@fromContext', nonRepeatable('ARGUMENT_DEFINITION')],
  ['@cost', nonRepeatable(...FIELD, ...INPUT_VALUE, 'OBJECT', 'SCALAR', 'ENUM')],
  ['@listSize', nonRepeatable(...FIELD)],
])
