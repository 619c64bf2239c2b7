import { fragment } from 'schemax'
import { describe, expect, test } from 'vitest'
import { project, schemax } from '../support/projects'
import { compose, expectSchema, only } from '../support/schemas'

const GUARD = 'directive @guard(with: String) on OBJECT | INTERFACE | FIELD_DEFINITION'
const OPEN = 'type Query { a: Int }'
const GUARDED = 'extend type Query @guard { b: Int }'
const MOVED = 'type Query { a: Int b: Int @guard }'

const scoped = (defs, options = {}) =>
  compose([GUARD, ...defs], { scopedDirectives: ['guard'], ...options })

function expectResult(schema, expected) {
  expect(schema.check()).toEqual([])
  expectSchema(schema, `${GUARD} ${expected}`)
}

describe('blocks', () => {
  test.each([
    ["an extension's directive goes onto its fields", [OPEN, GUARDED], MOVED],
    [
      "a definition's does not reach an extension",
      ['type Query @guard { b: Int }', `extend ${OPEN}`],
      MOVED,
    ],
    ['definitions need not agree in it', [OPEN, 'type Query @guard { b: Int }'], MOVED],
    ['nor need extensions', [`extend ${OPEN}`, GUARDED], MOVED],
    [
      'it stays where all carry it alike',
      ['type Query @guard { a: Int }', GUARDED],
      'type Query @guard { a: Int b: Int }',
    ],
    [
      'other arguments are not alike',
      ['type Query @guard(with: "x") { a: Int }', GUARDED],
      'type Query { a: Int @guard(with: "x") b: Int @guard }',
    ],
    [
      "a field's own use wins",
      [OPEN, 'extend type Query @guard { b: Int @guard(with: "x") }'],
      'type Query { a: Int b: Int @guard(with: "x") }',
    ],
    [
      'it stays on a block with no fields',
      [OPEN, 'extend type Query @guard'],
      'type Query @guard { a: Int }',
    ],
    ['even if that is a definition', [OPEN, 'type Query @guard'], 'type Query @guard { a: Int }'],
    [
      'a block with no fields moves nothing',
      ['type Query', GUARDED],
      'type Query @guard { b: Int }',
    ],
    [
      'an interface is like an object type',
      [OPEN, 'interface N { a: Int }', 'extend interface N @guard { b: Int }'],
      `${OPEN} interface N { a: Int b: Int @guard }`,
    ],
  ])('%s, in either order', (_, defs, expected) => {
    expectResult(scoped(defs), expected)
    expectResult(scoped(defs.toReversed()), expected)
  })

  test.each([
    { validate: false },
    { sort: true, pedantic: true },
    { directiveConflicts: 'merge' },
    { directiveConflicts: 'preserve-access' },
    { target: 'standalone' },
    { scopedDirectives: ['@guard'] },
  ])('it moves with %j', (options) => {
    expectResult(scoped([OPEN, GUARDED], options), MOVED)
  })

  test('toSchema() has the directive on the field', () => {
    const query = scoped([OPEN, GUARDED]).toSchema().getQueryType()
    const namesOn = ({ astNode }) => (astNode.directives ?? []).map(({ name }) => name.value)
    expect([query, ...Object.values(query.getFields())].map(namesOn)).toEqual([[], [], ['guard']])
  })

  test('two copies of a field must get the same directive', () => {
    const { message } = only(
      scoped(['type Query @guard(with: "x") { b: Int }', GUARDED]),
      'directive-conflict',
    )
    expect(message).toContain('Query.b')
  })

  test('a conflict on the head does not suggest an option that is already set', () => {
    const defs = ['type Query @guard(with: "x") { a: Int }', 'extend type Query @guard']
    expect(only(scoped(defs), 'directive-conflict').hint).not.toContain('scopedDirectives')
  })

  test('the definition of the directive must allow fields', () => {
    const schema = compose(['directive @guard on OBJECT', OPEN, GUARDED], {
      scopedDirectives: ['guard'],
    })
    expect(only(schema, 'invalid-schema').message).toContain('FIELD_DEFINITION')
  })
})

describe('without the option', () => {
  test("an extension's directive joins the head", () => {
    expectResult(compose([GUARD, OPEN, GUARDED]), 'type Query @guard { a: Int b: Int }')
  })

  test.each([
    [OPEN, 'type Query @guard { b: Int }'],
    ['type Query @guard(with: "x") { a: Int }', GUARDED],
  ])('the conflict of %s and %s names it', (...defs) => {
    const { hint } = only(compose([GUARD, ...defs]), 'directive-conflict')
    expect(hint).toContain("scopedDirectives: ['guard']")
  })
})

describe('copied fields', () => {
  const NODE = 'interface N { id: ID }'

  test('fields from extends get the directive of the block that received them', () => {
    const schema = scoped(['type B { b: Int }', OPEN, 'type Query extends B @guard', {}])
    expectResult(schema, `type B { b: Int } ${MOVED}`)
  })

  test('fields from fill get the directive of the block that received them', () => {
    const schema = scoped([NODE, 'type Query implements N { a: Int }', GUARDED], { fill: true })
    expectResult(schema, `${NODE} type Query implements N { a: Int id: ID b: Int @guard }`)
  })

  test.each([
    ['a: Int', 'type Query implements N { a: Int id: ID @guard }'],
    ['id: ID', 'type Query implements N @guard { id: ID }'],
  ])('a block that only asks holds fields if it gets any, beside %s', (field, expected) => {
    const defs = [NODE, `type Query { ${field} }`, 'extend type Query implements N @guard']
    expectResult(scoped(defs, { fill: true }), `${NODE} ${expected}`)
  })

  test("a parent's head is not inherited, even where it has moved", () => {
    const schema = scoped([
      'type B @guard { a: Int } extend type B { b: Int @guard }',
      'type Query extends B',
      {},
    ])
    expect(only(schema, 'directive-lost').severity).toBe('warning')
    expectSchema(schema, `${GUARD} type B { a: Int @guard b: Int @guard } ${MOVED}`)
  })
})

describe('inline types', () => {
  const using = (head = {}) => ['type Query', { all: [{ __name: 'U', ...head, c: 'Int' }] }]
  const QUERY = 'type Query { all: [U] }'
  const DEFINITION = 'type U @guard { a: Int }'

  test("an inline type with no head takes its definition's", () => {
    expectResult(
      scoped([DEFINITION, 'extend type U { b: Int }', ...using()]),
      `${QUERY} type U { a: Int @guard b: Int c: Int @guard }`,
    )
    expectResult(scoped([DEFINITION, ...using()]), `${QUERY} type U @guard { a: Int c: Int }`)
  })

  test('an inline type with __directives keeps its own head', () => {
    expectResult(
      scoped([DEFINITION, ...using({ __directives: '@guard(with: "x")' })]),
      `${QUERY} type U { a: Int @guard c: Int @guard(with: "x") }`,
    )
  })

  test('a definition in the same fragment wins', () => {
    expectResult(
      scoped(['type U { b: Int }', fragment('own', DEFINITION, ...using())]),
      `${QUERY} type U { a: Int @guard b: Int c: Int @guard }`,
    )
  })

  test('definitions that disagree are a conflict', () => {
    const { hint } = only(
      scoped([DEFINITION, 'type U { b: Int }', ...using()]),
      'directive-conflict',
    )
    expect(hint).toContain('__directives')
  })
})

describe('rules', () => {
  test.each([
    ['names the head as written', { def: 'type Query @guard', to: 'type Query' }],
    ['names the head after the move', { def: 'type Query', to: 'type Query' }],
    ['keeps the shortest head', { def: /^type Query\b/, keepShortest: true }],
    ['keeps the longest head', { def: /^type Query\b/ }],
    ['merges the heads', { def: /^type Query\b/, mergeDirectives: true }],
  ])('it has moved before a rule that %s', (_, rule) => {
    expectResult(scoped([OPEN, 'type Query @guard { b: Int }'], { typeResolutions: [rule] }), MOVED)
  })

  test('the directive moves when a rule joins two types', () => {
    const typeResolutions = [{ def: /^type Admin\b/, to: 'type Query @guard' }]
    expectResult(scoped([OPEN, 'type Admin @guard { b: Int }'], { typeResolutions }), MOVED)
  })

  test('a head that a rule gives to some blocks covers only their fields', () => {
    const defs = [OPEN, fragment('admin', 'type Query { b: Int }')]
    const rule = { def: 'type Query', to: 'type Query @guard' }
    expectResult(scoped(defs, { typeResolutions: [{ ...rule, in: 'admin' }] }), MOVED)
    expectResult(scoped(defs, { typeResolutions: [rule] }), 'type Query @guard { a: Int b: Int }')
  })

  test('a directive that a rule gives a scoped name moves', () => {
    const defs = [GUARD, OPEN, GUARDED].map((sdl) => sdl.replace('@guard', '@old'))
    const typeResolutions = [{ def: /^directive @old\b/, to: GUARD }]
    expectResult(compose(defs, { scopedDirectives: ['guard'], typeResolutions }), MOVED)
  })

  test('a moved directive is renamed by a rule', () => {
    const renamed = (sdl) => sdl.replaceAll('@guard', '@auth')
    const typeResolutions = [{ def: /^directive @guard\b/, to: renamed(GUARD) }]
    expectSchema(scoped([OPEN, GUARDED], { typeResolutions }), renamed(`${GUARD} ${MOVED}`))
  })
})

test('--scoped-directive repeats', async () => {
  const declared = `${GUARD} directive @log on OBJECT | FIELD_DEFINITION`
  const cwd = project({
    'a.graphql': `${declared} type Query @log { a: Int }`,
    'b.graphql': GUARDED,
  })
  const { stdout, ...rest } = await schemax(
    cwd,
    'merge a.graphql b.graphql --scoped-directive guard --scoped-directive log',
  )
  expect(rest).toEqual({ status: 0, stderr: '' })
  expectSchema(stdout, `${declared} type Query { a: Int @log b: Int @guard }`)
})
