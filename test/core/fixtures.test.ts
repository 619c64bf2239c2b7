import { fragment } from 'schemax'
import { describe, expect, test } from 'vitest'
import { readCodeBlocks } from '../support/markdown'
import { codesOf, compose, errorOf, expectSchema, tokensOf } from '../support/schemas'

// Runs the test cases in test/fixtures/*.md. Each heading starts a case, and the code blocks under it
// give its input and what to expect. The word after a block's language is the block's role.
//
// Input:
//   fragment [name]  The SDL of one fragment.
//   items, options   The constructor's arguments, as JSON. `{ regex }` becomes a regular expression,
//                    `{ fragment, items }` becomes a named fragment, and `{ pick: 'current' }`
//                    becomes a `reduce` function that keeps the first head.
//
// A case that succeeds:
//   result           The expected schema.
//   access           The expected auth modes of some fields, as JSON keyed by coordinate.
//   warning          Every code that check() returns, one per line. Without this block, check() must
//                    return nothing.
//
// A case that reports a problem:
//   error            The first line is the code that is thrown. The error must contain each of the
//                    remaining lines.
//   reported         The first line is a code that check() returns, or several joined with " or ".
//                    Their messages and hints must contain each of the remaining lines.
//   without          Lines that the text of `error` or `reported` must not contain.

const ROLES = ['items', 'options', 'result', 'access', 'warning', 'error', 'reported', 'without']

const parseFixtureJson = (text) =>
  JSON.parse(text, (_, value) => {
    if (value?.regex) return new RegExp(value.regex)
    if (value?.pick === 'current') return (current) => current
    return value?.fragment && value.items ? fragment(value.fragment, ...value.items) : value
  })
const splitLines = (text) => text?.split('\n') ?? []

function readCases(file) {
  const cases = new Map()
  for (const { heading, info, text } of readCodeBlocks(`test/fixtures/${file}.md`)) {
    if (!cases.has(heading)) cases.set(heading, { id: heading, fragments: [] })
    const testCase = cases.get(heading)
    const [, role, name] = info.split(' ')
    if (role === 'fragment') testCase.fragments.push(name ? fragment(name, text) : text)
    else if (ROLES.includes(role) && !(role in testCase)) testCase[role] = text
    else throw new Error(`${heading} has an unknown or repeated block: ${info}`)
  }
  return [...cases.values()].map(({ fragments, items, options = '{}', ...rest }) => ({
    build: () => compose(items ? parseFixtureJson(items) : fragments, parseFixtureJson(options)),
    ...rest,
  }))
}

function expectText(text, mentions, without) {
  for (const mention of mentions) expect(text).toContain(mention)
  for (const mention of splitLines(without)) expect(text).not.toContain(mention)
}

function expectError({ build, error, without }) {
  const [code, ...mentions] = splitLines(error)
  const { diagnostics, message } = errorOf(() => build().toString())
  expect(diagnostics.map((diagnostic) => diagnostic.code)).toEqual([code])
  expectText(message, mentions, without)
}

function expectReported({ build, reported, without }) {
  const [codes, ...mentions] = splitLines(reported)
  const diagnostics = build()
    .check()
    .filter(({ code }) => codes.split(' or ').includes(code))
  expect(diagnostics, codes).not.toEqual([])
  expectText(
    diagnostics.map(({ message, hint = '' }) => `${message} ${hint}`).join(),
    mentions,
    without,
  )
}

function expectWarnings(schema, warning) {
  expect([...new Set(codesOf(schema))].sort()).toEqual(splitLines(warning).sort())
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
  test.each(readCases('notation'))('$id', ({ build, result, warning }) => {
    const schema = build()
    expect(tokensOf(schema.toString())).toEqual(tokensOf(result))
    expectWarnings(schema, warning)
  })
})

describe.each(['merging', 'reuse', 'appsync', 'audit', 'values', 'checking'])('%s', (file) => {
  test.each(readCases(file))('$id', (fixture) => {
    if (fixture.error) expectError(fixture)
    else if (fixture.reported) expectReported(fixture)
    else expectSuccess(fixture)
  })
})
