import fc from 'fast-check'
import { Schemax } from 'schemax'
import { loadFragments } from 'schemax/files'
import { expect, test } from 'vitest'
import { project } from '../support/projects'
import { anyText, check, timeout } from '../support/properties'

const space = fc.constantFrom('', ' ', '\t', '  ')
const importLine = fc
  .tuple(
    space,
    space,
    fc.constantFrom('', '* from ', 'A from ', 'A.b, C.* ,@d from ', '{ A, B } from '),
    fc.constantFrom('a.graphql', '"./a b.gql"', "'x/*.GQLS'", '"a.js"'),
    fc.constantFrom('', ';', ' ', ' # why'),
  )
  .map(([indent, gap, names, path, end]) => ({
    text: `${indent}#${gap}import ${names}${path}${end}`,
    column: indent.length + 1,
  }))
const otherLine = fc
  .oneof(
    fc.constantFrom(
      '',
      '# import duties',
      '# import A B from "a.graphql"',
      '#important a.graphql',
      'scalar S #import a.graphql',
      '"#import a.graphql" scalar S',
      '"""\n#import a.graphql\n""" scalar T',
    ),
    anyText.map((text) => `# ${text.replace(/[\r\n]/g, '')}.`),
  )
  .map((text) => ({ text }))

test('exactly the import lines of a text are found, each with its location', { timeout }, () => {
  const lines = fc.array(fc.oneof(importLine, otherLine), { maxLength: 8 })
  check(
    fc.property(lines, fc.constantFrom('\n', '\r\n'), (all, end) => {
      const texts = all.map(({ text }) => text)
      const schema = new Schemax([...texts, 'type Query { a: ID }'].join(end))
      const lineOf = (index) => [...texts.slice(0, index), ''].join('\n').split('\n').length
      const expected = all.flatMap(({ column }, index) =>
        column ? { source: 'fragment 1', line: lineOf(index), column } : [],
      )
      const found = schema.check().filter(({ code }) => code === 'unresolved-import')
      expect(found.flatMap(({ locations }) => locations)).toEqual(expected)
    }),
  )
})

test('nothing that starts like an import line can crash or hang the reader', { timeout }, () => {
  const piece = fc.constantFrom(
    'import',
    'from',
    ' ',
    '*',
    ',',
    '"',
    "'",
    '{',
    '}',
    'A',
    '.gql',
    ';',
    '#',
    '\n',
  )
  const run = fc
    .tuple(piece, fc.constantFrom(1, 1, 1, 20_000))
    .map(([text, count]) => text.repeat(count))
  check(
    fc.property(fc.array(fc.oneof(run, anyText), { maxLength: 8 }), (pieces) => {
      expect(new Schemax(`#import ${pieces.join('')}`).check()).toBeInstanceOf(Array)
    }),
  )
})

const TYPES = 8
const index = fc.nat(TYPES - 1)

test('imports by name bring all that is referred to, and nothing else', { timeout }, () => {
  const system = fc.array(
    fc.record({ file: fc.nat(3), refers: fc.uniqueArray(index, { maxLength: 2 }) }),
    {
      minLength: TYPES,
      maxLength: TYPES,
    },
  )
  check(
    fc.property(system, index, fc.boolean(), (types, start, nestsWhole) => {
      const files = {
        'main.gql': `# import T${start} from "${types[start].file}.gql"\ntype Query { a: T${start} }`,
      }
      for (const [name, { file, refers }] of types.entries()) {
        const lines = refers.map((other) =>
          nestsWhole
            ? `#import ${types[other].file}.gql`
            : `# import T${other} from "${types[other].file}.gql"`,
        )
        const fields = refers.map((other) => `f${other}: T${other}`).join(' ')
        files[`${file}.gql`] =
          `${files[`${file}.gql`] ?? ''}${lines.join('\n')}\ntype T${name} { id: ID ${fields} }\n`
      }
      const reached = new Set([start])
      for (const name of reached) for (const other of types[name].refers) reached.add(other)

      const schema = new Schemax(loadFragments.sync('main.gql', { cwd: project(files) }))
      expect(schema.check()).toEqual([])
      const names = String(schema)
        .match(/(?<=^type T)\d/gm)
        .map(Number)
      expect(names.sort()).toEqual([...reached].sort())
    }),
    100,
  )
})
