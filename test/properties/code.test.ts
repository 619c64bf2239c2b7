import { runInNewContext } from 'node:vm'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { findTags } from '../../dist/files/code/find-tags.js'
import { looksLikeFragment } from '../../dist/files/code/looks-like-fragment.js'
import { ModulePlaces } from '../../dist/files/code/module-places.js'
import { sdlOfTag } from '../../dist/files/code/sdl-of-tag.js'
import { check, timeout } from '../support/properties'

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
const FORMS = [
  'gql`§`;',
  'graphql(`§`);',
  'x = /* GraphQL */ `§`;',
  'x = `#graphql\n§`;',
  'x = `${gql`§`}`;',
]
const LEADS = ['', ' ', '\n', '\r\n', '\\n', '\\\n', '${a}', '${`\n${b}`} ', '# \\`\\u{1F600}\n']

const positionIn = (code, offset) => {
  const lines = code.slice(0, offset).split(/\r\n|\r|\n/)
  return { line: lines.length, column: lines.at(-1).length + 1 }
}

test('each tag is found, at its true place, and nothing else is', { timeout }, () => {
  const tag = fc.tuple(fc.constantFrom(...FORMS), fc.array(fc.constantFrom(...LEADS)))
  const file = (name, noise) =>
    fc.tuple(fc.constant(name), fc.array(fc.oneof(tag, fc.constantFrom(...noise))))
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
      const found = findTags(name, code).map((one) => {
        const { sdl, holes } = sdlOfTag(one)
        return { holes, ...one.positionOf(sdl.indexOf('scalar S')) }
      })
      expect(found).toEqual(
        Array.from({ length: count }, (_, index) => ({
          holes: [],
          ...positionIn(code, code.indexOf(`scalar S${index}_`)),
        })),
      )
    }),
  )
})

test('no text crashes a reader of code', { timeout }, () => {
  const unit = fc.constantFrom(
    ...'`\'"\\/{}[]()<>,:=+#\n\r ;',
    ...['${', 'gql', 'gql(`', '/*', '*/', '...', '\\u{', '</', '"""', 'a', 'query ', 'type '],
    ...['const a = ', 'export default ', 'exports.defs = ', "'type A', ", "a: 'ID'", '\ud800'],
  )
  const codes = fc.string({ unit, maxLength: 60, size: 'max' })
  check(
    fc.property(fc.constantFrom('a.ts', 'a.jsx'), codes, (name, code) => {
      for (const tag of findTags(name, code)) {
        expect([0, tag.text.length]).toContain(sdlOfTag(tag).sdl.length)
        expect(tag.positionOf(0).line).toBeLessThanOrEqual(positionIn(code, code.length).line)
      }
      looksLikeFragment(name, code)
      const places = new ModulePlaces(name, code, ['type A', { a: 'ID' }], ['default', 'defs'])
      const offset = places.offsetOf([1, 'a'], undefined)
      if (offset !== undefined) expect(code.slice(offset)).toMatch(/^\[?\s*['"`]?[\\\r\n]*a/)
    }),
  )
})

/** Ways to write a pair. `§` is its key, and only the plain ones must be found. */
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

test('a key is found where it stands, or not at all', { timeout }, () => {
  const pair = fc.record({
    form: fc.constantFrom(...PLAIN, ...COMPUTED),
    name: fc.constantFrom('A', 'AA', 'AAA', 'AAAA'),
    type: fc.constantFrom('ID', 'Int'),
    key: fc.constantFrom('a', "'a'", '["a"]'),
  })
  check(
    fc.property(fc.array(pair, { maxLength: 6 }), (pairs) => {
      const parts = pairs.map(({ form, name, type, key }, index) => {
        const { before = '', item } = form(`'type ${name}'`, `'${type}'`, `v${index}`)
        return [before, item].map((text) => text.replace('§', `/*${index}*/${key}`))
      })
      const code = `${parts.map(([before]) => before).join('\n')}\nmodule.exports = [${parts.map(([, item]) => item).join(',\n')}]`
      const items = runInNewContext(code, {
        module: {},
        same: (value) => value,
        field: (a) => ({ a }),
        imported: (a, length) => [`type ${'A'.repeat(length)}`, { a }],
      })
      const bodies = (list, keys) =>
        list.flatMap((item, index) => {
          if (Array.isArray(item)) return bodies(item, [...keys, index])
          return typeof item === 'string' ? [] : [[...keys, index, 'a']]
        })
      const places = new ModulePlaces('a.js', code, items, ['default'])
      for (const [index, keys] of bodies(items, []).entries()) {
        const { form, name } = pairs[index]
        const mark = `/*${index}*/`
        const truth = code.includes(mark) ? code.indexOf(mark) + mark.length : undefined
        const isPlain = PLAIN.includes(form) && pairs.filter((one) => one.name === name).length < 2
        expect(isPlain ? [truth] : [truth, undefined], code).toContain(
          places.offsetOf(keys, undefined),
        )
      }
    }),
  )
})
