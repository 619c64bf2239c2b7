import { rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { SchemaxError } from 'schemax'
import { glue, GraphQLLoaderError, loadFragments } from 'schemax/files'
import { describe, expect, test } from 'vitest'
import { project } from '../support/projects'
import { check, timeout } from '../support/properties'
import { errorOf } from '../support/schemas'

const createProjectWith = (...names) =>
  project(Object.fromEntries(names.map((name) => [name, `# ${name}`])))
const findNames = (cwd, sources, ignore) =>
  loadFragments.sync(sources, { cwd, ignore }).map(({ name }) => name)
const getFirstError = (...args) => errorOf(() => findNames(...args)).diagnostics[0]

test('.gqls is SDL, in any letter case', () => {
  const cwd = createProjectWith('api/a.gqls', 'api/b.GQLS', 'api/c.txt')
  for (const source of ['api', 'api/*', '**/*.gqls'])
    expect(findNames(cwd, source)).toEqual(['api/a.gqls', 'api/b.GQLS'])
})

describe('a source that starts with "!"', () => {
  const cwd = createProjectWith('api/a.gql', 'api/b.draft.gql', 'api/old/c.gql', '!urgent.gql')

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
  ])('excludes files: %j', (sources, names) => {
    expect(findNames(cwd, sources)).toEqual(names)
  })

  test('is a path if a file has that name', () => {
    expect(findNames(cwd, '!urgent.gql')).toEqual(['!urgent.gql'])
  })

  test('is an error without another source', () => {
    expect(getFirstError(cwd, '!api/old').message).toContain('only leaves files out')
  })
})

test.each([
  [['api/a.json'], "'api/**/*.json'", 'modules'],
  [['api/a.ts', 'api/b/c.mjs'], "'api/**/*.{mjs,ts}'", 'JSON'],
  [['api/a.tsx'], 'pluck', 'modules'],
  [['api/a.sdl'], "'api/**/*.sdl'", 'pluck'],
  [['api/node_modules/a.gql'], 'no file outside node_modules', 'glob'],
])('the hint for a folder without SDL depends on its files: %j', (names, expected, unexpected) => {
  const { hint } = getFirstError(createProjectWith(...names), 'api')
  expect(hint).toContain(expected)
  expect(hint).not.toContain(unexpected)
})

test.each([
  ['**/(admin)/**', 'app/(admin)/a.gql'],
  ['app/(admin)/*.gql', 'app/(admin)/a.gql'],
  ['**/[id]/*.gql', 'app/[id]/a.gql'],
  ['app/[id]', 'app/[id]/a.gql'],
  ['**/[[...slug]]/**', 'app/[[...slug]]/a.gql'],
  ['*/[user-id]/*', 'app/[user-id]/a.gql'],
])('%s matches the same files as a source and in ignore', (pattern, name) => {
  const folders = ['(admin)', '[[...slug]]', '[id]', '[user-id]', 'admin']
  const all = folders.map((folder) => `app/${folder}/a.gql`)
  const cwd = createProjectWith(...all)
  expect(findNames(cwd, pattern)).toEqual([name])
  expect(findNames(cwd, 'app', pattern)).toEqual(all.filter((other) => other !== name))
})

describe('with an ignored folder', () => {
  const cwd = createProjectWith('api/a.gql', 'api/old/b.gql', 'notes/old/c.txt')

  test.each(['**/*.graphql', 'notes', 'api/old/gone.gql'])(
    '%s is still an error, because it matches nothing',
    (source) => {
      expect(getFirstError(cwd, source, '**/old').message).toBe(
        `The source "${source}" matches no file.`,
      )
    },
  )

  test('a source whose matches are all ignored is not an error', () => {
    expect(findNames(cwd, ['api/a.gql', 'api/old/*.gql'], '**/old')).toEqual(['api/a.gql'])
  })

  test('glue still needs a file in its folder', () => {
    expect(() => glue('notes', { cwd, ignore: 'old' })).toThrow('has no SDL file')
    expect(() => glue('api', { cwd, mode: '*.mjs', ignore: 'old' })).toThrow('has no module')
  })
})

test('a glob finds a file once if any path through links matches it', { timeout }, () => {
  const folders = ['a', 'a/schema', 'm', 'm/x', 'z', 'z/schema']
  const folder = fc.constantFrom(...folders)
  const anyLink = fc.tuple(folder, fc.constantFrom('0', 'schema', 'zz'), folder)
  const getLinkPath = ([parent, name]) => `${parent}/${name}`
  check(
    fc.property(fc.uniqueArray(anyLink, { selector: getLinkPath, maxLength: 5 }), (generated) => {
      const links = generated.filter((link) => !folders.includes(getLinkPath(link)))
      const cwd = createProjectWith(...folders.map((name) => `${name}/f.gql`))
      for (const link of links) symlinkSync(join(cwd, link[2]), join(cwd, getLinkPath(link)))
      const linked = links.filter(([, name]) => name === 'schema').map(([, , target]) => target)
      const expected = [...new Set(['a/schema', 'z/schema', ...linked])]
      const texts = loadFragments.sync('**/schema/*.gql', { cwd }).map(({ items }) => items[0])
      rmSync(cwd, { recursive: true })
      expect(texts.sort()).toEqual(expected.map((name) => `# ${name}/f.gql`).sort())
    }),
    100,
  )
})

test('GraphQLLoaderError is SchemaxError', () => {
  expect(GraphQLLoaderError).toBe(SchemaxError)
})

test('the error for a file with a NUL character names the character', () => {
  expect(getFirstError(project({ 'a.gql': '\n"Text\0" scalar A' }), 'a.gql').message).toContain(
    'a.gql has a NUL character at line 2',
  )
})
