import { fragment } from 'schemax'
import { describe, expect, test } from 'vitest'
import { blocksOf } from '../support/markdown'
import { codesOf, compose, errorOf, expectSchema, tokensOf } from '../support/schemas'

// The second word of a block's info string is its role.
//
//   fragment [name]  SDL, which is one fragment
//   items, options   the constructor's, where { regex } and { fragment, items } stand for those,
//                    and { pick: 'current' } for a reduce that keeps the first head
//   result           the schema
//   access           the modes of some fields, by coordinate
//   warning          every code that check() gives, one a line; with no such block it gives none
//   error            the code that is thrown, then what the text must mention
//   reported         "code" or "code or code" that check() gives, then what those must mention
//   without          what the text of the error, or of those reported, must not mention

const ROLES = ['items', 'options', 'result', 'access', 'warning', 'error', 'reported', 'without']

const fromJson = (text) =>
  JSON.parse(text, (_, value) => {
    if (value?.regex) return new RegExp(value.regex)
    if (value?.pick === 'current') return (current) => current
    return value?.fragment && value.items ? fragment(value.fragment, ...value.items) : value
  })
const linesOf = (text) => text?.split('\n') ?? []

function casesOf(file) {
  const cases = new Map()
  for (const { heading, info, text } of blocksOf(`test/fixtures/${file}.md`)) {
    if (!cases.has(heading)) cases.set(heading, { id: heading, fragments: [] })
    const found = cases.get(heading)
    const [, role, name] = info.split(' ')
    if (role === 'fragment') found.fragments.push(name ? fragment(name, text) : text)
    else if (ROLES.includes(role) && !(role in found)) found[role] = text
    else throw new Error(`${heading} has an unknown or repeated block: ${info}`)
  }
  return [...cases.values()].map(({ fragments, items, options = '{}', ...rest }) => ({
    build: () => compose(items ? fromJson(items) : fragments, fromJson(options)),
    ...rest,
  }))
}

function expectText(text, mentions, without) {
  for (const mention of mentions) expect(text).toContain(mention)
  for (const mention of linesOf(without)) expect(text).not.toContain(mention)
}

function expectError({ build, error, without }) {
  const [code, ...mentions] = linesOf(error)
  const { diagnostics, message } = errorOf(() => build().toString())
  expect(diagnostics.map((diagnostic) => diagnostic.code)).toEqual([code])
  expectText(message, mentions, without)
}

function expectReported({ build, reported, without }) {
  const [codes, ...mentions] = linesOf(reported)
  const found = build()
    .check()
    .filter(({ code }) => codes.split(' or ').includes(code))
  expect(found, codes).not.toEqual([])
  expectText(found.map(({ message, hint = '' }) => `${message} ${hint}`).join(), mentions, without)
}

function expectWarnings(schema, warning) {
  expect([...new Set(codesOf(schema))].sort()).toEqual(linesOf(warning).sort())
}

function expectSuccess({ build, result, access, warning }) {
  const schema = build()
  expect(result ?? access, 'a result or an access block').toBeDefined()
  if (result) expectSchema(schema, result)
  if (access) {
    const modes = schema.access().map(({ coordinate, modes }) => [coordinate, modes])
    expect(Object.fromEntries(modes)).toMatchObject(JSON.parse(access))
  }
  expectWarnings(schema, warning)
}

describe('notation', () => {
  test.each(casesOf('notation'))('$id', ({ build, result, warning }) => {
    const schema = build()
    expect(tokensOf(schema.toString())).toEqual(tokensOf(result))
    expectWarnings(schema, warning)
  })
})

describe.each(['merging', 'reuse', 'appsync', 'audit', 'values', 'checking'])('%s', (file) => {
  test.each(casesOf(file))('$id', (fixture) => {
    if (fixture.error) expectError(fixture)
    else if (fixture.reported) expectReported(fixture)
    else expectSuccess(fixture)
  })
})
