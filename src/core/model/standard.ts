// The types and directives that GraphQL itself defines. They are listed here because importing
// graphql's own lists would load its whole type system, which is slow.

import { Kind } from 'graphql/language/kinds'
import { parseType } from 'graphql/language/parser'
import { versionInfo } from 'graphql/version'
import { createName, type Definition } from './nodes'

export const STANDARD_SCALARS: ReadonlySet<string> = new Set([
  'String',
  'Int',
  'Float',
  'Boolean',
  'ID',
])

export const STANDARD_TYPES: ReadonlySet<string> = new Set([
  ...STANDARD_SCALARS,
  '__Schema',
  '__Directive',
  '__DirectiveLocation',
  '__Type',
  '__Field',
  '__InputValue',
  '__EnumValue',
  '__TypeKind',
])

/** The default `reason` of `@deprecated`. */
export const DEFAULT_DEPRECATION_REASON = 'No longer supported'

/** The locations of a built-in directive, and its argument if it has one. */
export interface DirectiveSignature {
  readonly locations: readonly string[]
  readonly argument?: readonly [name: string, type: string]
}

const SKIP_OR_INCLUDE: DirectiveSignature = {
  locations: ['FIELD', 'FRAGMENT_SPREAD', 'INLINE_FRAGMENT'],
  argument: ['if', 'Boolean!'],
}
const HAS_ONE_OF = versionInfo.major > 16 || versionInfo.minor >= 9

/** None of these directives is repeatable. */
export const STANDARD_DIRECTIVES: ReadonlyMap<string, DirectiveSignature> = new Map<
  string,
  DirectiveSignature
>([
  ['include', SKIP_OR_INCLUDE],
  ['skip', SKIP_OR_INCLUDE],
  [
    'deprecated',
    {
      locations: [
        'FIELD_DEFINITION',
        'ARGUMENT_DEFINITION',
        'INPUT_FIELD_DEFINITION',
        'ENUM_VALUE',
      ],
      argument: ['reason', 'String'],
    },
  ],
  ['specifiedBy', { locations: ['SCALAR'], argument: ['url', 'String!'] }],
  ...(HAS_ONE_OF ? [['oneOf', { locations: ['INPUT_OBJECT'] }] as const] : []),
])

export function createDirectiveDefinition(
  name: string,
  { locations, argument }: DirectiveSignature,
): Definition {
  return {
    kind: Kind.DIRECTIVE_DEFINITION,
    name: createName(name),
    arguments: (argument ? [argument] : []).map(([key, type]) => ({
      kind: Kind.INPUT_VALUE_DEFINITION,
      name: createName(key),
      type: parseType(type, { noLocation: true }),
    })),
    repeatable: false,
    locations: locations.map((location) => createName(location)),
  }
}
