import fc from 'fast-check'
import { fragment, Schemax } from 'schemax'
import { expect, test } from 'vitest'
import { check, timeout } from '../support/properties'

const oneOf = (...values) => fc.constantFrom(...values)

const entry = fc.oneof(
  { weight: 6, arbitrary: fc.tuple(oneOf('a', 'b'), oneOf('Int', '[ID!]', 'Day', 'Int = 1')) },
  fc.tuple(oneOf('__required', '__noempty'), fc.boolean()),
  oneOf(['__description', 'One'], ['__description', 'Two'], ['c', ['X', 'Y']], ['# Note', null]),
  // Each of these gets an error, a warning or advice.
  oneOf(
    ['a', 'Nope'],
    ['a', 'Int;'],
    ['a', 'Int = "1"'],
    ['a', 'Int @aws_iam'],
    ['undefined', 'Int'],
    ['_name', 'Filter'],
    ['__typo', true],
    ['__directives', '@aws_iam'],
  ),
)
const input = fc.array(entry, { minLength: 1, maxLength: 3 })
const use = fc.record({ input: fc.nat(), root: oneOf('Query', 'Mutation'), isList: fc.boolean() })

function compose(inputs, uses, options, rule) {
  const defs = uses.map(({ input, root, isList }, index) => {
    const body = structuredClone(Object.fromEntries(inputs[input % inputs.length]))
    const field = { where: isList ? [body] : body, ':': 'Int' }
    return fragment(`service${index}`, `type ${root}`, { [`field${index}`]: field })
  })
  const schema = new Schemax({
    defs: [
      fragment('base', 'scalar Day input Filter { id: ID } type Query { old: Old } scalar Old'),
      ...defs,
    ],
    typeResolutions: [{ def: 'scalar Day', to: 'scalar Date' }, rule],
    ...options,
  })
  const diagnostics = schema.check()
  return diagnostics.some(({ severity }) => severity === 'error')
    ? [diagnostics]
    : [diagnostics, schema.toString()]
}

// Schemax reads equal unnamed inputs only once. A rule with `in` turns that shortcut off.
test('equal inputs give the same result whether or not each is read', { timeout }, () => {
  const rule = { def: 'scalar Old', to: 'scalar New' }
  check(
    fc.property(
      fc.array(input, { minLength: 1, maxLength: 2 }),
      fc.array(use, { minLength: 2, maxLength: 4 }),
      oneOf({}, { target: 'appsync' }, { omit: ['Query.field0'] }, { naming: 'path' }),
      (inputs, uses, options) => {
        expect(compose(inputs, uses, options, rule)).toEqual(
          compose(inputs, uses, options, { ...rule, in: 'base' }),
        )
      },
    ),
    1500,
  )
})
