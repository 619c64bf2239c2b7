import fc from 'fast-check'
import { parse } from 'graphql'
import { SchemaxError } from 'schemax'
import { expect, test } from 'vitest'
import { readCodeBlocks } from '../support/markdown'
import { check, timeout } from '../support/properties'
import { compose } from '../support/schemas'

const rule = fc
  .record({ def: fc.constantFrom(/Query/, /^type/, /./, 'type User') })
  .chain(({ def }) =>
    fc
      .constantFrom(
        {},
        { keepShortest: true },
        { mergeDirectives: true },
        { preserveAccess: true },
        { to: 'type T' },
        { to: 'extend input T' },
        { to: 'type T', in: 'fragment 1' },
      )
      .map((rest) => ({ def, ...rest })),
  )

const options = fc.record(
  {
    directiveConflicts: fc.constantFrom('merge', 'preserve-access'),
    fieldConflicts: fc.constantFrom('first', 'last'),
    naming: fc.constant('path'),
    style: fc.constantFrom('descriptions', 'appsync', 'bare'),
    target: fc.constantFrom('appsync', 'standalone'),
    appsync: fc.constantFrom({ mergedApi: true }, { defaultAuth: 'iam', additionalAuth: [] }),
    ignoreRules: fc.constant([/./]),
    typeResolutions: fc.array(rule, { maxLength: 2 }),
    validate: fc.boolean(),
    fill: fc.boolean(),
    sort: fc.boolean(),
  },
  { requiredKeys: [] },
)

function expectResultOrError(defs, settings) {
  const schema = compose(defs, settings)
  const errors = schema.check().filter(({ severity }) => severity === 'error')
  for (const { locations } of errors) expect(locations.length).toBeGreaterThan(0)
  if (errors.length > 0) {
    expect(() => schema.toString()).toThrow(SchemaxError)
    return
  }
  const sdl = schema.toString()
  if (sdl !== '') expect(parse(sdl, { noLocation: true })).toEqual(schema.toDocument())
  schema.access()
  try {
    schema.toSchema()
  } catch (error) {
    expect(error).toBeInstanceOf(SchemaxError)
  }
}

const HEADS = [
  'type Query',
  'type T @aws_iam',
  'type U extends T',
  'input I extends T',
  'input T',
  'enum E',
  'enum F extends E',
  'interface N',
  'type T implements N',
  'extend type T @hidden',
  'extend type Query @aws_oidc',
  'type T @canonical',
  'type U @renamed(to: "T")',
  'union V = T',
  'scalar S',
  'schema',
  'extend schema @a',
  'directive @a on OBJECT',
  'type Int',
  'type __Type',
]
const KEYS = [
  'a',
  'b',
  ':',
  '#',
  '!',
  '!0',
  '__name',
  '__directives',
  '__description',
  '__proto__',
  '@aws_iam',
  'a:@hidden',
  '"Doc"',
  '# c',
  'query',
  'kind',
  'definitions',
]
const TEXTS = [
  'Int',
  'T',
  '[U!]',
  'N',
  'I',
  'E = A',
  'I = {}',
  'Int @canonical',
  'Int @deprecated(reason: 1)',
  '@aws_api_key',
  'A',
  '#T',
  '!',
  'Document',
]

const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    { arbitrary: fc.constantFrom(...TEXTS), weight: 6 },
    fc.constantFrom(null, true),
    tie('body'),
    fc.array(tie('value'), { maxLength: 2 }),
  ),
  body: fc.dictionary(fc.constantFrom('a', 'a', 'b', 'b', ':', ...KEYS), tie('value'), {
    maxKeys: 3,
  }),
}))
const field = fc.oneof(
  { arbitrary: fc.constantFrom(...TEXTS.slice(0, 9)), weight: 3 },
  fc.record({ ':': value }),
  value,
)
const pair = fc.tuple(
  fc.constantFrom(...HEADS),
  fc.dictionary(fc.constantFrom('a', 'b', 'query'), field, { maxKeys: 2 }),
)

test('any JSON-like value gives a result or a SchemaxError', { timeout }, () => {
  const items = fc.oneof(fc.jsonValue(), value, {
    arbitrary: fc.array(pair, { maxLength: 5 }),
    weight: 8,
  })
  check(fc.property(items, options, expectResultOrError), 3000)
})

test(
  'valid input with a few characters changed gives a result or a SchemaxError',
  { timeout },
  () => {
    const inputs = ['notation', 'merging', 'reuse', 'appsync']
      .flatMap((name) => readCodeBlocks(`test/fixtures/${name}.md`))
      .filter(({ info }) => /fragment|items/.test(info))
    const edit = fc.tuple(
      fc.nat(),
      fc.nat(3),
      fc.constantFrom('', ...'{}[]()!:=@|&,#\n _aQ1$\\'.split(''), '\\"', 'extend ', ' {} '),
    )
    const changed = fc
      .tuple(fc.constantFrom(...inputs), fc.array(edit, { maxLength: 3 }))
      .map(([{ info, text }, edits]) => {
        const edited = edits.reduce(
          (all, [at, drop, add]) =>
            all.slice(0, at % all.length) + add + all.slice((at % all.length) + drop),
          text,
        )
        try {
          return JSON.parse(info.includes('items') ? edited : JSON.stringify(edited))
        } catch {
          return JSON.parse(text)
        }
      })
    check(
      fc.property(fc.array(changed, { minLength: 1, maxLength: 3 }), options, expectResultOrError),
      2000,
    )
  },
)
