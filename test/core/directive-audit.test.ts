import { Schemax } from 'schemax'
import { describe, expect, test } from 'vitest'

const LINK = `extend schema @link(url: "https://specs.apollo.dev/federation/v2.5", import: ["@key", "@inaccessible", { name: "@authenticated", as: "@login" }])`

/** Every case runs under `strict`, because these warnings are only advice. */
function listAdvice(defs, options) {
  const found = new Schemax({ defs, validate: false, strict: true, ...options }).check()
  expect(found.filter(({ severity }) => severity === 'error')).toEqual([])
  return found.map(({ code, message }) => `${code}: ${message}`)
}

const rule = (more) => ({ typeResolutions: [{ def: /^type A\b/, ...more }] })
const AUTH = { authDirectives: ['auth'] }
const MERGE = { ...AUTH, directiveConflicts: 'merge' }

describe('directive-lost', () => {
  test.each([
    { keepShortest: true },
    { to: 'type A' },
    { to: 'type A @cache(ttl: 2)' },
    { reduce: () => 'type A' },
  ])('names the directive, the type and the rule %j', (more) => {
    expect(
      listAdvice(
        'type A @cache(ttl: 1) { a: ID } type A @cache(ttl: 1) type A { b: ID }',
        rule(more),
      ),
    ).toEqual([
      'directive-lost: A loses @cache(ttl: 1), because typeResolutions[0] discards the head that has it.',
    ])
  })

  test.each([
    ['the kept head has it', 'type A @x { a: ID } type A { b: ID }', rule({ keepLongest: true })],
    ['an extension has it', 'type A @x { a: ID } extend type A @x', rule({ to: 'type A' })],
    [
      'it has moved to the fields',
      'type A @x { a: ID } type A { b: ID }',
      { ...rule({ keepShortest: true }), scopedDirectives: ['x'] },
    ],
    [
      'it is renamed',
      'directive @x on OBJECT type A @x { a: ID }',
      { typeResolutions: [{ def: /^directive @x/, to: 'directive @y' }, { def: /^type A/ }] },
    ],
    [
      'a Merged API applies it',
      'type A @canonical { a: ID } type A { b: ID }',
      { ...rule({ keepShortest: true }), appsync: { mergedApi: true } },
    ],
  ])('is not reported if %s', (_, defs, options) => {
    expect(listAdvice(defs, options)).toEqual([])
  })

  test("AppSync's auth directives are not reported twice", () => {
    const options = { ...rule({ keepShortest: true }), strict: false, authDirectives: ['aws_iam'] }
    expect(listAdvice('type A @aws_iam { a: ID } type A { b: ID }', options)).toEqual([
      expect.stringMatching(/^access-changed/),
    ])
  })

  test('is reported if extends leaves a protective directive behind', () => {
    const parent = 'type A @auth(role: "admin") @cache { a: ID b: ID }'
    for (const head of ['type B extends A', 'type B extends A @auth(role: "user")']) {
      expect(listAdvice([parent, head, { b: 'ID' }], AUTH)).toEqual([
        `directive-lost: "extends" copies B.a from A without @auth(role: "admin"), because a head's directives are not inherited.`,
      ])
    }
    expect(listAdvice([parent, 'type B extends A @auth(role: "admin")', {}], AUTH)).toEqual([])
    expect(listAdvice([parent, 'input B extends A', {}], AUTH)).toEqual([])
  })
})

describe('directive-spread', () => {
  const SPREAD = 'directive-spread: @auth on A also applies to A.b, which was not written under it.'

  test.each([
    [
      'a rule',
      'type A @auth { a: ID } type A { b: ID }',
      { ...AUTH, ...rule({ keepLongest: true }) },
    ],
    [
      'mergeDirectives',
      'type A @auth { a: ID } type A { b: ID }',
      { ...AUTH, ...rule({ mergeDirectives: true }) },
    ],
    ['merging', 'type A @auth { a: ID } type A { a: ID b: ID }', MERGE],
    ['an extension', 'type A { b: ID } extend type A @auth { a: ID }', AUTH],
    ['a nested instance', [new Schemax('type A { b: ID } extend type A @auth { a: ID }')], AUTH],
    ['an outer instance', [new Schemax('type A { b: ID }'), 'type A @auth { a: ID }'], MERGE],
  ])('is reported once for %s', (_, defs, options) => {
    expect(listAdvice(defs, options)).toEqual([SPREAD])
  })

  test.each([
    ['an extension with no fields', 'type A { b: ID } extend type A @auth', AUTH],
    [
      'such an extension in a nested instance',
      [new Schemax('type A { a: ID } extend type A @auth'), 'type A { b: ID }'],
      MERGE,
    ],
    ['an extension with no directives', 'type A @auth { a: ID } extend type A { b: ID }', AUTH],
    ['a field that has the directive', 'type A @auth { a: ID } type A { b: ID @auth }', MERGE],
    ['a directive that protects nothing', 'type A @cache { a: ID } type A { b: ID }', MERGE],
  ])('is not reported for %s', (_, defs, options) => {
    expect(listAdvice(defs, options)).toEqual([])
  })

  test("covers Federation's directives under their linked names, on any kind of type", () => {
    const defs = [
      LINK,
      'type A { b: ID } extend type A @login { a: ID } enum E { X } extend enum E @inaccessible { Y }',
    ]
    expect(listAdvice(defs)).toEqual([
      'directive-spread: @login on A also applies to A.b, which was not written under it.',
      'directive-spread: @inaccessible on E also applies to E.X, which was not written under it.',
    ])
  })
})

describe('misspelt-directive', () => {
  const defs = 'directive @roles on OBJECT type A @hasRole @path @role2 { a: ID @guard }'

  test.each([
    [{ scopedDirectives: ['gaurd'] }, '@guard'],
    [{ authDirectives: ['@hasrole'] }, '@hasRole'],
  ])('is reported for %j', (options, meant) => {
    expect(listAdvice(defs, options)).toEqual([
      expect.stringMatching(`^misspelt-directive: .*${meant}`),
    ])
  })

  test.each([['auth'], ['roles'], ['role1', 'role2']])('is not reported for %s', (...names) => {
    expect(listAdvice(defs, { authDirectives: names })).toEqual([])
  })
})
