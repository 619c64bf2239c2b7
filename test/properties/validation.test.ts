import fc from 'fast-check'
import { buildASTSchema, parse, validateSchema } from 'graphql'
import { validateSDL } from 'graphql/validation/validate.js'
import { expect, test } from 'vitest'
import { check, timeout } from '../support/properties'
import { compose } from '../support/schemas'

// Schemax shows graphql only an outline of the schema. Nothing may go unreported for that.

const rarely = (usual, ...odd) =>
  fc.oneof({ arbitrary: fc.constantFrom(...usual), weight: 12 }, fc.constantFrom(...odd))
const joined = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((all) => all.join(' '))
const directive = rarely(
  ['', '', '@any', '@any(j: { a: 1 })'],
  '@deprecated',
  '@field(n: 1)',
  '@field',
  '@any(x: 1)',
  '@any(j: [{ a: 1, a: 2 }])',
  '@nope',
)
const members = (make, minLength) =>
  fc
    .uniqueArray(rarely(['a', 'b', 'c', 'd'], '__e'), { minLength, maxLength: 4 })
    .chain((names) => joined(...names.map(make)))

const input = (name) =>
  joined(
    `${name}:`,
    rarely(
      ['Int', 'Int!', '[E]', 'In', 'Int = 1'],
      'In!',
      'A',
      '[U!]',
      'N',
      '__Type',
      '__TypeKind',
      'J = { a: 1, a: 2 }',
    ),
    directive,
  )
const args = members(input, 0).map((list) => list && `(${list})`)
const field = (name) =>
  joined(name, args, ':', rarely(['Int', 'A', 'N', 'U', '[E!]'], 'In', '[In]', '__Type'), directive)
const object = (name) =>
  joined(
    `type ${name}`,
    rarely([''], 'implements N', 'implements B'),
    directive,
    '{',
    members(field, 1),
    '}',
  )

const schema = joined(
  'directive @field(n: Int!) on FIELD_DEFINITION scalar J union U = A',
  'directive @any(j: J) on OBJECT | FIELD_DEFINITION | ARGUMENT_DEFINITION | INPUT_FIELD_DEFINITION | ENUM_VALUE',
  ...['Query', 'A', 'B'].map(object),
  joined('interface N {', members(field, 1), '} input In {', members(input, 1), '}'),
  joined(
    'enum E {',
    members((name) => joined(name, directive), 1),
    '}',
  ),
)

test("validation finds just what graphql's does on the whole schema", { timeout }, () => {
  check(
    fc.property(schema, (sdl) => {
      const document = parse(sdl)
      const expected = [
        ...validateSDL(document),
        ...validateSchema(buildASTSchema(document, { assumeValidSDL: true })),
      ]
      const messagesOf = (faults) => faults.map(({ message }) => message).sort()
      expect(messagesOf(compose(sdl).check())).toEqual(messagesOf(expected))
    }),
    2000,
  )
})
