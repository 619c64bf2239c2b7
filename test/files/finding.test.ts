import { rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { SchemaxError } from 'schemax'
import { glue, GraphQLLoaderError, loadFragments } from 'schemax/files'
import { describe, expect, test } from 'vitest'
import { project } from '../support/projects'
import { check, timeout } from '../support/properties'
import { errorOf } from '../support/schemas'

const withFiles = (...names) =>
  project(Object.fromEntries(names.map((name) => [name, `# ${name}`])))
const namesIn = (cwd, sources, ignore) =>
  loadFragments.sync(sources, { cwd, ignore }).map(({ name }) => name)
const faultIn = (...words) => errorOf(() => namesIn(...words)).diagnostics[0]

test('.gqls is SDL, in any letter case', () => {
  const cwd = withFiles('api/a.gqls', 'api/b.GQLS', 'api/c.txt')
  for (const source of ['api', 'api/*', '**/*.gqls'])
    expect(namesIn(cwd, source)).toEqual(['api/a.gqls', 'api/b.GQLS'])
})

describe('a source that starts with "!"', () => {
  const cwd = withFiles('api/a.gql', 'api/b.draft.gql', 'api/old/c.gql', '!urgent.gql')

  test.each([
    [
      ['api', '!**/*.draft.gql'],
      ['api/a.gql', 'api/old/c.gql'],
    ],
    [
      ['!api/old', 'api/**/*.gql'],
      ['api/a.gql', 'api/b.draft.gql'],
    ],
    [['api/a.gql', 'api/old/c.gql', '!./api/a.gql', '!gone'], ['api/old/c.gql']],
  ])('leaves files out: %j', (sources, names) => {
    expect(namesIn(cwd, sources)).toEqual(names)
  })

  test('is a path if that exists', () => {
    expect(namesIn(cwd, '!urgent.gql')).toEqual(['!urgent.gql'])
  })

  test('needs another beside it', () => {
    expect(faultIn(cwd, '!api/old').message).toContain('only leaves files out')
  })
})

test.each([
  [['api/a.json'], "'api/**/*.json'", 'modules'],
  [['api/a.ts', 'api/b/c.mjs'], "'api/**/*.{mjs,ts}'", 'JSON'],
  [['api/a.tsx'], 'pluck', 'modules'],
  [['api/a.sdl'], "'api/**/*.sdl'", 'pluck'],
  [['api/node_modules/a.gql'], 'no file outside node_modules', 'glob'],
])('the hint for a folder fits its files: %j', (names, fitting, unfitting) => {
  const { hint } = faultIn(withFiles(...names), 'api')
  expect(hint).toContain(fitting)
  expect(hint).not.toContain(unfitting)
})

test.each([
  ['**/(admin)/**', 'app/(admin)/a.gql'],
  ['app/(admin)/*.gql', 'app/(admin)/a.gql'],
  ['**/[id]/*.gql', 'app/[id]/a.gql'],
  ['app/[id]', 'app/[id]/a.gql'],
  ['**/[[...slug]]/**', 'app/[[...slug]]/a.gql'],
  ['*/[user-id]/*', 'app/[user-id]/a.gql'],
])('%s ignores what it finds as a source', (pattern, name) => {
  const folders = ['(admin)', '[[...slug]]', '[id]', '[user-id]', 'admin']
  const all = folders.map((folder) => `app/${folder}/a.gql`)
  const cwd = withFiles(...all)
  expect(namesIn(cwd, pattern)).toEqual([name])
  expect(namesIn(cwd, 'app', pattern)).toEqual(all.filter((other) => other !== name))
})

describe('whatever is ignored', () => {
  const cwd = withFiles('api/a.gql', 'api/old/b.gql', 'notes/old/c.txt')

  test.each(['**/*.graphql', 'notes', 'api/old/gone.gql'])('%s matches nothing', (source) => {
    expect(faultIn(cwd, source, '**/old').message).toBe(`The source "${source}" matches no file.`)
  })

  test('a source that does match is no error', () => {
    expect(namesIn(cwd, ['api/a.gql', 'api/old/*.gql'], '**/old')).toEqual(['api/a.gql'])
  })

  test('glue needs a file in its folder', () => {
    expect(() => glue('notes', { cwd, ignore: 'old' })).toThrow('has no SDL file')
    expect(() => glue('api', { cwd, mode: '*.mjs', ignore: 'old' })).toThrow('has no module')
  })
})

test('a glob finds each file once, if any path through links matches', { timeout }, () => {
  const folders = ['a', 'a/schema', 'm', 'm/x', 'z', 'z/schema']
  const folder = fc.constantFrom(...folders)
  const link = fc.tuple(folder, fc.constantFrom('0', 'schema', 'zz'), folder)
  const pathOf = ([parent, name]) => `${parent}/${name}`
  check(
    fc.property(fc.uniqueArray(link, { selector: pathOf, maxLength: 5 }), (drawn) => {
      const links = drawn.filter((one) => !folders.includes(pathOf(one)))
      const cwd = withFiles(...folders.map((name) => `${name}/f.gql`))
      for (const one of links) symlinkSync(join(cwd, one[2]), join(cwd, pathOf(one)))
      const linked = links.filter(([, name]) => name === 'schema').map(([, , target]) => target)
      const wanted = [...new Set(['a/schema', 'z/schema', ...linked])]
      const texts = loadFragments.sync('**/schema/*.gql', { cwd }).map(({ items }) => items[0])
      rmSync(cwd, { recursive: true })
      expect(texts.sort()).toEqual(wanted.map((name) => `# ${name}/f.gql`).sort())
    }),
    100,
  )
})

test('GraphQLLoaderError is SchemaxError', () => {
  expect(GraphQLLoaderError).toBe(SchemaxError)
})

test('a NUL is named as what is wrong with a file', () => {
  expect(faultIn(project({ 'a.gql': '\n"Text\0" scalar A' }), 'a.gql').message).toContain(
    'a.gql has a NUL character at line 2',
  )
})
