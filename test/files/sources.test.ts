import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { loadFragments } from 'schemax/files'
import { describe, expect, test } from 'vitest'
import { project } from '../support/projects'
import { errorOf } from '../support/schemas'

const cwd = project(
  Object.fromEntries(
    [
      'api/b.graphql',
      'api/Z.GQL',
      'api/a/c.graphqls',
      'api/a-b.graphql',
      'api/notes.md',
      'api/data.json',
      'api/._b.graphql',
      'api/node_modules/x/n.graphql',
      'api/.cache/h.graphql',
      'app/[id]/s.graphql',
      'app/i/s.graphql',
      'app/(admin)/é é.graphql',
      'other/plain.sdl',
    ].map((name) => [name, '']),
  ),
)
symlinkSync(join(cwd, 'api'), join(cwd, 'api/a/loop'))
symlinkSync(join(cwd, 'api/b.graphql'), join(cwd, 'other/link.graphql'))

const API = ['api/Z.GQL', 'api/a-b.graphql', 'api/a/c.graphqls', 'api/b.graphql']
const findNames = (sources, options) =>
  loadFragments.sync(sources, { cwd, ...options }).map(({ name }) => name)

describe('sources', () => {
  test.each([
    ['api', API],
    [join(cwd, 'api/'), API],
    ['api/**/*.{graphql,graphqls,gql}', API],
    ['api\\a\\*.graphqls', ['api/a/c.graphqls']],
    ['api/**', [...API, 'api/data.json']],
    [
      ['api/b.graphql', 'api/*.graphql', 'other'],
      ['api/b.graphql', 'api/a-b.graphql'],
    ],
    ['api/node_modules/**/*.graphql', ['api/node_modules/x/n.graphql']],
    ['*/node_modules/*/*.graphql', ['api/node_modules/x/n.graphql']],
    ['api/.cache', ['api/.cache/h.graphql']],
    ['app/[id]/s.graphql', ['app/[id]/s.graphql']],
    ['app/[id]/*.graphql', ['app/[id]/s.graphql']],
    ['app/(admin)/**', ['app/(admin)/é é.graphql']],
    ['**/(admin)/*.graphql', ['app/(admin)/é é.graphql']],
    ['other/*.sdl', ['other/plain.sdl']],
  ])('%j', (sources, expected) => {
    expect(findNames(sources)).toEqual(expected)
  })

  test('can be outside the working directory, where ignore still applies', () => {
    expect(findNames('../api/**/*.graphql', { cwd: join(cwd, 'app'), ignore: '**/a-b.*' })).toEqual(
      ['../api/b.graphql'],
    )
  })

  test.each([['api/a'], ['api/a/'], ['api/a/**'], ['**/c.*'], [['none', '*/a']]])(
    'ignore: %j',
    (ignore) => {
      expect(findNames('api', { ignore })).toEqual(API.filter((name) => !name.startsWith('api/a/')))
    },
  )

  test('that match nothing are all reported', () => {
    const { diagnostics } = errorOf(() => findNames(['gone.graphql', 'api', 'api/*.ts']))
    expect(diagnostics.map(({ code, locations }) => [code, locations[0].source])).toEqual([
      ['unreadable-source', 'gone.graphql'],
      ['unreadable-source', 'api/*.ts'],
    ])
  })

  test.each([[undefined], [[]], [''], [5]])('%j is rejected', (sources) => {
    expect(errorOf(() => findNames(sources)).message).toContain('"sources"')
  })
})
