// Whatever graphql-tag-pluck finds in a file, Schemax must pluck or report.

import assert from 'node:assert/strict'
import { test } from 'node:test'
import { gqlPluckFromCodeStringSync } from '@graphql-tools/graphql-tag-pluck'
import { Schemax } from 'schemax'
import { loadFragments } from 'schemax/files'
import { folder } from './project.mjs'

/** Ways to get a tag, with the name that it then has. */
const IMPORTS = [
  ['', 'gql'],
  ['', 'graphql'],
  ["import parse from 'graphql-tag'", 'parse'],
  ["import parse from 'graphql-tag.macro'", 'parse'],
  ["const parse = require('graphql-tag')", 'parse'],
  ["import { useQuery, gql as g } from '@apollo/client'", 'g'],
  ["import { gql as sdl } from 'apollo-server-express'", 'sdl'],
  ["import { gql as sdl } from '@urql/core'", 'sdl'],
  ["import { graphql as ql } from 'react-relay'", 'ql'],
  ["import { graphql as ql } from 'gatsby'", 'ql'],
]
/** This gives the package and not its tag, so Schemax reports the SDL and does not pluck it. */
const WHOLE_PACKAGE = ["const server = require('apollo-server')", 'server']

const JAVASCRIPT = [
  'export const a = TAG`SDL`',
  'register(TAG(`SDL`))',
  'const a = TAG`\n  ${common}\n  SDL\n  ${more}\n`',
  'const a = TAG`"A \\`quoted\\` word" SDL`',
  'const a = `${TAG`SDL`}`',
  'const a = /* GraphQL */ `SDL`',
  'const a = {\n  b: /* graphql */\n    `SDL`,\n}',
  ';/* GraphQL */ `SDL`',
  'function a() {}\n/`/.test(b) && TAG`SDL`',
  'const half = sizes.default / 2, a = TAG`SDL`, b = half / 2',
  'class A { static #b = TAG`SDL`; async *c() { yield d?.e ?? 1_0n } }',
  '@Module({ typeDefs: TAG`SDL` })\nexport class A {}',
  "export b from 'b'\nconst a = do { TAG`SDL` }, c = ::d.e, f = () => throw g",
  'const a = TAG`SDL` |> register',
  'const a = TAG`SDL` |> register(#, 1)',
  'await using a = open(TAG`SDL`)',
]
const JSX = ["const a = <p title='`'>It's {TAG`SDL`}</p>", 'const a = <>` // </>, b = TAG`SDL`']
const TYPESCRIPT = [
  'const a = TAG<Data, { id: string }>`SDL`',
  'const a = TAG(`SDL` as const) satisfies Document',
  'namespace A { export const b: B = c! / 2, d = TAG`SDL` }',
  'abstract class A { constructor(@Inject(B) private b = TAG`SDL`) {} }',
  "import b from './b.json' assert { type: 'json' }\nenum C { D }\nconst a = TAG`SDL`",
]
const FLOW = ['// @flow\ntype A = {| +b: ?string |}\nconst a = (TAG`SDL`: any)']
const STYLES = {
  js: [...JAVASCRIPT, ...JSX, ...FLOW],
  jsx: [...JSX, ...FLOW],
  mjs: JAVASCRIPT,
  cjs: JAVASCRIPT,
  ts: [...JAVASCRIPT, ...TYPESCRIPT, 'const a = <Document>TAG`SDL`'],
  mts: TYPESCRIPT,
  cts: TYPESCRIPT,
  tsx: [...JSX, ...TYPESCRIPT, 'const a = <List<{ b: C }>>`</List>, d = <T,>(e: T) => TAG`SDL`'],
}

for (const [extension, styles] of Object.entries(STYLES)) {
  test(`Schemax plucks or reports what graphql-tag-pluck finds in .${extension} files`, (t) => {
    const cases = [...IMPORTS, WHOLE_PACKAGE]
      .flatMap((tag) => styles.map((style) => [tag, style]))
      .map(([tag, style], index) => ({
        name: `file${index}.${extension}`,
        type: `type T${index} {`,
        code: `${tag[0]}\n${style.replace('TAG', tag[1]).replace('SDL', `type T${index} { a: ID }`)}`,
        mayBeReported: tag === WHOLE_PACKAGE,
      }))
    const files = Object.fromEntries(cases.map(({ name, code }) => [name, code]))
    const cwd = folder(t, { ...files, 'root.graphql': 'type Query { a: ID }' })
    const schema = new Schemax(loadFragments.sync('.', { cwd, pluck: true }))
    const sdl = String(schema)
    const reported = schema
      .check()
      .flatMap(({ code, locations }) => (code === 'skipped-file' ? locations[0].source : []))
    for (const { name, type, code, mayBeReported } of cases) {
      const theirs = gqlPluckFromCodeStringSync(name, code)
      assert.ok(
        theirs.some(({ body }) => body.includes(type)),
        `They miss:\n${code}`,
      )
      assert.ok(sdl.includes(type) || (mayBeReported && reported.includes(name)), code)
    }
  })
}
