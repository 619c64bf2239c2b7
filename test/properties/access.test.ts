import fc from 'fast-check'
import { parse, valueFromASTUntyped } from 'graphql'
import { expect, test } from 'vitest'
import { check, timeout } from '../support/properties'
import { codesOf, compose } from '../support/schemas'

// A model of AppSync's rules, which shares no code with the product.

const CALLERS = [
  { directive: 'none' },
  { directive: 'aws_iam' },
  { directive: 'aws_api_key' },
  { directive: 'aws_cognito_user_pools', group: 'nobody' },
  { directive: 'aws_cognito_user_pools', group: 'admin' },
  { directive: 'aws_cognito_user_pools', group: 'staff' },
]

function mayRead({ directive, group }, type, field) {
  const [rules = []] = [field, type]
    .map((node) => node.directives.filter(({ name }) => name.value.startsWith('aws_')))
    .filter((list) => list.length > 0)
  if (rules.length === 0) return directive === 'none'
  return rules.some(
    ({ name, arguments: [groups] }) =>
      name.value === directive && (!groups || valueFromASTUntyped(groups.value).includes(group)),
  )
}

/** For each copy of a field in some texts, its name and who may read it. */
function readersIn(texts) {
  const types = texts.flatMap((text) => parse(text).definitions).filter(({ fields }) => fields)
  return types.flatMap((type) =>
    type.fields.map((field) => [
      field.name.value,
      CALLERS.map((caller) => +mayRead(caller, type, field)).join(''),
    ]),
  )
}

const cognito = [
  '',
  '(cognito_groups: ["admin"])',
  '(cognito_groups: ["staff", "admin"])',
  '(cognito_groups: ["admin", "staff"])',
].map((groups) => `@aws_cognito_user_pools${groups}`)
const auth = fc
  .tuple(
    fc.shuffledSubarray(['@aws_iam', '@aws_api_key', '@other']),
    fc.constantFrom('', '', '', ...cognito),
  )
  .map(([simple, pool]) => [...simple, pool].join(' '))
const service = fc.record({
  head: auth,
  fields: fc.array(fc.oneof(fc.constant(''), auth), { minLength: 1, maxLength: 3 }),
  shares: fc.nat(5),
})
const services = fc.array(service, { minLength: 1, maxLength: 4 }).map((all) =>
  all.map(({ head, fields, shares }, n) => {
    const nameOf = (index) => (index === 0 && shares === 0 ? 'shared' : `f${n}_${index}`)
    return `type Query ${head} { ${fields.map((own, index) => `${nameOf(index)}: Int ${own}`).join(' ')} }`
  }),
)
const run = (texts, options) => compose(texts, { ignoreRules: ['Unknown directive'], ...options })

function keepsAccess(texts, schema) {
  const after = new Map(readersIn([schema.toString()]))
  return readersIn(texts).every(([name, readers]) => after.get(name) === readers)
}

test(
  'preserve-access keeps the callers of every field, or says that it cannot',
  { timeout },
  () => {
    check(
      fc.property(services, fc.boolean(), (texts, asExtensions) => {
        const schema = run(asExtensions ? texts.map((text) => `extend ${text}`) : texts, {
          directiveConflicts: 'preserve-access',
        })
        const opinions = new Set(
          readersIn(texts).flatMap(([name, readers]) => (name === 'shared' ? readers : [])),
        )
        expect([...new Set(codesOf(schema))]).toEqual(opinions.size > 1 ? ['access-conflict'] : [])
        if (opinions.size < 2) expect(keepsAccess(texts, schema)).toBe(true)
      }),
      1000,
    )
  },
)

test('any other strategy warns exactly when callers change', { timeout }, () => {
  const strategy = fc.oneof(
    fc
      .constantFrom(
        { keepLongest: true },
        { keepShortest: true },
        { mergeDirectives: true },
        { reduce: (_, head) => head },
      )
      .map((rule) => ({ typeResolutions: [{ def: /Query/, ...rule }] })),
    auth.map((directives) => ({
      typeResolutions: [{ def: /Query/, to: `type Query ${directives}` }],
    })),
    fc.constant({ directiveConflicts: 'merge' }),
  )
  check(
    fc.property(services, strategy, (texts, options) => {
      const schema = run(texts, options)
      fc.pre(schema.check().every(({ severity }) => severity === 'warning'))
      expect(codesOf(schema).includes('access-changed')).toBe(!keepsAccess(texts, schema))
    }),
    1000,
  )
})
