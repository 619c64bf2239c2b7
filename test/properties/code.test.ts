import { runInNewContext } from 'node:vm'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { readCode } from '../../src/files/code/read-code'
import { looksLikeFragment } from '../../src/files/code/looks-like-fragment'
import { ItemLocator } from '../../src/files/modules/locate/item-locator'
import { extractSdl } from '../../src/files/code/extract-sdl'
import { check, timeout } from '../support/properties'

/** Code that contains no tag, but could confuse the reader. */
const NOISE = [
  '// gql`scalar No`\n',
  '/* gql`scalar No` */',
  '"gql`scalar No`";',
  "x = '`';",
  'x = /[`/]gql`/;',
  'x = a / b / c;',
  'x = a! / 2;',
  'if (a) /`/.test(b);',
  'x = `gql\\`scalar No\\` ${{ a: "}" }.a}`;',
  'x = a < b, c > d;',
  'x = <T,>(y: T) => y;',
  'type F = <T extends object>(y: T) => T;',
  'type G = <T>(y: T) => T;',
  '"😀";',
  '\n',
  '\r\n',
]
const JSX = ['x = <p>it`s {a}</p>;', 'x = <A<B> c="`" />;', "x = <>don't // `</>;"]
/** The ways to write a tag, where `§` is its text. */
const TAG_FORMS = [
  'gql`§`;',
  'graphql(`§`);',
  'x = /* GraphQL */ `§`;',
  'x = `#graphql\n§`;',
  'x = `${gql`§`}`;',
]
/** Text that may come before the SDL in a tag. */
const PREFIXES = ['', ' ', '\n', '\r\n', '\\n', '\\\n', '${a}', '${`\n${b}`} ', '# \\`\\u{1F600}\n']

const getExpectedPosition = (code, offset) => {
  const lines = code.slice(0, offset).split(/\r\n|\r|\n/)
  return { line: lines.length, column: lines.at(-1).length + 1 }
}

test('finds each tag at its position, and nothing else', { timeout }, () => {
  const anyTag = fc.tuple(fc.constantFrom(...TAG_FORMS), fc.array(fc.constantFrom(...PREFIXES)))
  const file = (name, noise) =>
    fc.tuple(fc.constant(name), fc.array(fc.oneof(anyTag, fc.constantFrom(...noise))))
  const files = fc.oneof(file('a.ts', [...NOISE, 'x = <A>b;']), file('a.tsx', [...NOISE, ...JSX]))
  check(
    fc.property(files, ([name, pieces]) => {
      let count = 0
      const code = pieces
        .map((piece) =>
          typeof piece === 'string'
            ? piece
            : piece[0].replace('§', () => `${piece[1].join('')}scalar S${count++}_`),
        )
        .join('')
      const found = readCode(name, code).tags.map((tag) => {
        const { sdl, interpolations } = extractSdl(tag)
        return { interpolations, ...tag.getPosition(sdl.indexOf('scalar S')) }
      })
      expect(found).toEqual(
        Array.from({ length: count }, (_, index) => ({
          interpolations: [],
          ...getExpectedPosition(code, code.indexOf(`scalar S${index}_`)),
        })),
      )
    }),
  )
})

test('no text crashes the functions that read code', { timeout }, () => {
  const unit = fc.constantFrom(
    ...'`\'"\\/{}[]()<>,:=+#\n\r ;',
    ...['${', 'gql', 'gql(`', '/*', '*/', '...', '\\u{', '</', '"""', 'a', 'query ', 'type '],
    ...['const a = ', 'export default ', 'exports.defs = ', "'type A', ", "a: 'ID'", '\ud800'],
  )
  const codes = fc.string({ unit, maxLength: 60, size: 'max' })
  check(
    fc.property(fc.constantFrom('a.ts', 'a.jsx'), codes, (name, code) => {
      for (const tag of readCode(name, code).tags) {
        expect([0, tag.text.length]).toContain(extractSdl(tag).sdl.length)
        expect(tag.getPosition(0).line).toBeLessThanOrEqual(
          getExpectedPosition(code, code.length).line,
        )
      }
      looksLikeFragment(name, code)
      const locator = new ItemLocator(name, code, ['type A', { a: 'ID' }], ['default', 'defs'])
      const offset = locator.findOffset([1, 'a'], undefined)
      if (offset !== undefined) expect(code.slice(offset)).toMatch(/^\[?\s*['"`]?[\\\r\n]*a/)
    }),
  )
})

/** Forms of a pair, where `§` is the key. The locator must find the key in these plain forms. */
const PLAIN = [
  (head, type) => ({ item: `${head}, { §: ${type} }` }),
  (head, type) => ({ item: `[${head}, {\r\n z: 'ID', /* a: */ §: ${type}, }]` }),
  (head, type, id) => ({ before: `const ${id} = { §: ${type} }`, item: `${head}, ${id}` }),
  (head, type, id) => ({ before: `const ${id} = [${head}, { §: ${type} }];`, item: `...${id}` }),
  (head, type, id) => ({ before: `const ${id} = { §: ${type} }`, item: `${head}, { ...${id} }` }),
  (head, type) => ({ item: `${head}, { a: 'Old', §: ${type} }` }),
  (head, type, id) => ({
    before: `const ${id} = [${head}, { a: ${type} }]`,
    item: `${head}, { §: ${type} }`,
  }),
]
/** In these forms, the locator may give no answer, but must not give a wrong one. */
const COMPUTED = [
  (head, type) => ({ item: `${head}, { §: same(${type}) }` }),
  (head, type) => ({ item: `same(${head}), { §: ${type} }` }),
  (head, type) => ({ item: `${head}, { [same('a')]: ${type} }` }),
  (head, type) => ({ item: `${head}, { a: 'Old', ...field(${type}) }` }),
  (head, type) => ({ item: `${head}, { a: same('Old'), ...field(${type}) }` }),
  (head, type) => ({ item: `imported(${type}, ${head.slice(6, -1).length})` }),
  (head, type) => ({ item: `same(0) ? [${head}, { a: ${type} }] : [${head}, { §: ${type} }]` }),
  (head, type) => ({ item: `[[${head}, { §: ${type} }]].reverse()` }),
]

test('a key is found at its position, or not at all', { timeout }, () => {
  const pair = fc.record({
    form: fc.constantFrom(...PLAIN, ...COMPUTED),
    name: fc.constantFrom('A', 'AA', 'AAA', 'AAAA'),
    type: fc.constantFrom('ID', 'Int'),
    key: fc.constantFrom('a', "'a'", '["a"]'),
  })
  check(
    fc.property(fc.array(pair, { maxLength: 6 }), (pairs) => {
      const snippets = pairs.map(({ form, name, type, key }, index) => {
        const { before = '', item } = form(`'type ${name}'`, `'${type}'`, `v${index}`)
        return [before, item].map((text) => text.replace('§', `/*${index}*/${key}`))
      })
      const code = `${snippets.map(([before]) => before).join('\n')}\nmodule.exports = [${snippets.map(([, item]) => item).join(',\n')}]`
      const items = runInNewContext(code, {
        module: {},
        same: (value) => value,
        field: (a) => ({ a }),
        imported: (a, length) => [`type ${'A'.repeat(length)}`, { a }],
      })
      const findKeyPaths = (list, keys) =>
        list.flatMap((item, index) => {
          if (Array.isArray(item)) return findKeyPaths(item, [...keys, index])
          return typeof item === 'string' ? [] : [[...keys, index, 'a']]
        })
      const locator = new ItemLocator('a.js', code, items, ['default'])
      for (const [index, keys] of findKeyPaths(items, []).entries()) {
        const { form, name } = pairs[index]
        const mark = `/*${index}*/`
        const expected = code.includes(mark) ? code.indexOf(mark) + mark.length : undefined
        const isPlain =
          PLAIN.includes(form) && pairs.filter((other) => other.name === name).length < 2
        expect(isPlain ? [expected] : [expected, undefined], code).toContain(
          locator.findOffset(keys, undefined),
        )
      }
    }),
  )
})
