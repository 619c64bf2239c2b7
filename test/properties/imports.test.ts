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
    fc.constantFrom('a.graphql', '"./a b.gql"', "'x/*.GQLS'", '"a.js"', '`a.gql`'),
    fc.constantFrom('', ';', ' ', ' # why', '// why', '; /* why */', ';#'),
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
    '`',
    ' as ',
    'type',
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

test(
  'imports by name bring all that is referred to, except what the importer defines',
  { timeout },
  () => {
    const system = fc.array(
      fc.record({ file: fc.nat(3), refers: fc.uniqueArray(index, { maxLength: 2 }) }),
      { minLength: TYPES, maxLength: TYPES },
    )
    const importer = fc.record({
      named: index,
      defined: fc.uniqueArray(index, { maxLength: 3 }),
      extended: fc.uniqueArray(index, { maxLength: 1 }),
      // Such a file is only reached through another file's import by name.
      isIndirect: fc.boolean(),
    })
    const importers = fc.array(importer, { minLength: 1, maxLength: 3 })
    check(
      fc.property(system, importers, fc.boolean(), (types, mains, nestsWhole) => {
        const files = { 'main.gql': 'type Query { a: ID }' }
        const importType = (name) => `# import T${name} from "${types[name].file}.gql"`
        for (const [name, { file, refers }] of types.entries()) {
          const lines = refers.map((other) =>
            nestsWhole ? `#import ${types[other].file}.gql` : importType(other),
          )
          const fields = refers.map((other) => `f${other}: T${other}`).join(' ')
          files[`${file}.gql`] =
            `${files[`${file}.gql`] ?? ''}${lines.join('\n')}\ntype T${name} { id: ID ${fields} }\nextend type T${name} { secret: ID }\n`
        }

        // The model: each importer gets what it reaches without passing a type that it defines.
        const expected = new Set()
        const overridden = new Set()
        for (const [number, { named, defined, extended, isIndirect }] of mains.entries()) {
          const reached = new Set([named])
          const winners = new Set(isIndirect ? defined.filter((name) => name === named) : defined)
          for (const name of reached) {
            const { refers } = types[name]
            for (const field of ['id', 'secret', ...refers.map((other) => `f${other}`)])
              expected.add(`T${name}.${field}`)
            for (const other of refers) {
              if (!defined.includes(other)) reached.add(other)
              else for (const set of [winners, overridden]) set.add(other)
            }
          }
          const extensions = isIndirect ? [] : extended.filter((name) => reached.has(name))
          for (const name of [...winners, ...extensions]) expected.add(`T${name}.local${number}`)
          files[`m${number}.gql`] = [
            importType(named),
            ...defined.map((name) => `type T${name} { local${number}: ID }`),
            ...extensions.map((name) => `extend type T${name} { local${number}: ID }`),
          ].join('\n')
          files['main.gql'] += `\n# import ${isIndirect ? `T${named}` : '*'} from "m${number}.gql"`
        }

        const schema = new Schemax(loadFragments.sync('main.gql', { cwd: project(files) }))
        const actual = Object.values(schema.toSchema().getTypeMap())
          .filter(({ name }) => /^T\d/.test(name))
          .flatMap((type) => Object.keys(type.getFields()).map((field) => `${type.name}.${field}`))
        expect(actual.sort()).toEqual([...expected].sort())
        const advised = schema.check().map(({ code, message }) => `${code} ${message.match(/T\d/)}`)
        const leftOut = [...overridden].filter((name) => !expected.has(`T${name}.secret`))
        expect(advised.sort()).toEqual(leftOut.map((name) => `imported-in-part T${name}`).sort())
      }),
      200,
    )
  },
)
