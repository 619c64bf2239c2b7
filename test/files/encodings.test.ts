import { buildSchema, introspectionFromSchema } from 'graphql'
import { Schemax } from 'schemax'
import { loadFragments } from 'schemax/files'
import { describe, expect, test } from 'vitest'
import { project } from '../support/projects'
import { codesOf, errorOf } from '../support/schemas'

const load = (files, sources = Object.keys(files)) =>
  new Schemax(loadFragments.sync(sources, { cwd: project(files) }))
const getFirstError = (...args) => errorOf(() => load(...args).toString()).diagnostics[0]

const toUtf16 = (text) => Buffer.from(text, 'utf16le')
const ENCODINGS = {
  'UTF-8': (text) => text,
  'UTF-8 with a BOM': (text) => `\uFEFF${text}`,
  'UTF-16LE': toUtf16,
  'UTF-16LE with a BOM': (text) => toUtf16(`\uFEFF${text}`),
  'UTF-16BE': (text) => toUtf16(text).swap16(),
  'UTF-16BE with a BOM': (text) => toUtf16(`\uFEFF${text}`).swap16(),
}
const SDL =
  '# Café\n"""\nGröße 👍\n  More\n"""\ntype Query {\n  a(x: String = """b\nc"""): Int # End\n}\n'
const HEADS = '// A comment\n{\n  "type Query": {\n    "a(x: String = \\"é👍\\")": "Int"\n  }\n}\n'
const SAMPLES = {
  'a.graphql': SDL,
  'heads.json': HEADS,
  'result.json': JSON.stringify(introspectionFromSchema(buildSchema(SDL)), null, 2),
}

describe.each(Object.entries(ENCODINGS))('%s', (_, encode) => {
  describe.each(['\n', '\r\n', '\r'])('with the line end %j', (lineEnd) => {
    const save = (text) => encode(text.replaceAll('\n', lineEnd))

    test.each(Object.entries(SAMPLES))('%s gives the same schema', (name, text) => {
      const expected = String(load({ [name]: text }))
      expect(expected).toContain('👍')
      expect(String(load({ [name.toUpperCase()]: save(text) }))).toBe(expected)
    })

    test.each([
      ['a.gql', '# One\ntype Query {\n  a: Nope }', { line: 3, column: 6 }],
      ['a.json', '// One\n{ "type Query": {\n  "a": "Nope" } }', { line: 3, column: 8 }],
    ])('an error in %s has the same location', (name, text, location) => {
      expect(getFirstError({ [name]: save(text) }).locations).toMatchObject([location])
    })

    test('a JSON fragment that a folder skips is reported', () => {
      const files = { 'api/a.gql': 'type Query { b: Int }', 'api/B.JSON': save(HEADS) }
      expect(codesOf(load(files, ['api']))).toEqual(['skipped-file'])
    })
  })
})

test.each([
  ['LE', ''],
  ['LE', '\uFEFF'],
  ['BE', ''],
  ['BE', '\uFEFF'],
])('the error for UTF-32%s names the encoding', (byteOrder, bom) => {
  const codePoints = Array.from(bom + SDL, (character) => character.codePointAt(0))
  const bytes = Buffer.alloc(codePoints.length * 4)
  codePoints.forEach((codePoint, index) => bytes[`writeUInt32${byteOrder}`](codePoint, index * 4))
  expect(getFirstError({ 'a.gql': bytes })).toMatchObject({
    code: 'invalid-encoding',
    message: expect.stringContaining('is encoded as UTF-32'),
  })
})

test.each([
  ['a.gql', SDL, 1],
  ['a.json', HEADS, 4],
])('the error for %s in Windows-1252 names the line', (name, text, line) => {
  expect(getFirstError({ [name]: Buffer.from(text, 'latin1') }).message).toContain(
    `not valid UTF-8 at line ${line}`,
  )
})

test.each([
  ['{\n\u00A0"scalar A": null }', 'U+00A0'],
  ['// One\n\uFEFF{ "scalar A": null }', 'U+FEFF'],
  ['{ "scalar A": null }\r\n\x1A', 'U+001A'],
  ['{ “scalar A”: null }', 'straight double quotes'],
  ["{ 'scalar A': null }", 'straight double quotes'],
  ['```json\n{ "scalar A": null }\n```', 'code fence'],
  ['# One\ntype Query { a: Int }', 'extension .graphql'],
])('the hint for the JSON text %j names the cause', (text, cause) => {
  expect(getFirstError({ 'a.json': text }).hint).toContain(cause)
})

// The file systems of macOS and Windows usually open these paths.
test.runIf(process.platform === 'linux').each([
  ['api/schema.graphql', 'Api/Schema.GraphQL'],
  ['api', 'Api'],
  ['caf\u00E9.gql', 'cafe\u0301.gql'],
])('the hint for the source %s suggests the name on disk', (source, name) => {
  const files = { 'Api/Schema.GraphQL': SDL, 'cafe\u0301.gql': SDL }
  expect(getFirstError(files, [source]).hint).toContain(`Did you mean ${name}?`)
})

test('a module may have bytes that are not UTF-8 in a comment, but not in its code', () => {
  const toModule = (comment, description) => ({
    'a.ts': Buffer.from(
      `// ${comment}\nexport default '"${description}" type Query { a: Int }'`,
      'latin1',
    ),
  })
  expect(load(toModule('Café', 'Root')).toString()).toContain('type Query')
  expect(getFirstError(toModule('Root', 'Café')).code).toBe('invalid-encoding')
})
