import { spawn } from 'node:child_process'
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import fc from 'fast-check'
import { Schemax } from 'schemax'
import { glue, loadFragments } from 'schemax/files'
import loader from 'schemax/loader'
import { describe, expect, test, vi } from 'vitest'
import { BIN, project, schemax } from '../support/projects'
import { check, timeout } from '../support/properties'
import { errorOf } from '../support/schemas'

const SERVICES = {
  'services/orders/schema.graphql': 'type Query { orders: Int }',
  'services/users/types/user.graphql': 'type Query { users: Int }',
  'services/notes/README.md': '',
  'services/README.md': '',
  'services/.cache/old.graphql': 'type Query { cached: Int }',
  'services/node_modules/kit/kit.graphql': 'type Query { kit: Int }',
  'services/users/node_modules/kit.graphql': 'type Query { kit: Int }',
}
const MIXED = { ...SERVICES, 'services/root.graphql': 'type Query { root: Int }' }
const ORDERS = 'services/orders/schema.graphql'
const USERS = 'services/users/types/user.graphql'

const load = (files, sources, options = {}) =>
  loadFragments.sync(sources, { cwd: project(files), ...options })
const findNames = (files, sources, options = {}) =>
  load(files, sources, options).map(({ name }) => name)
const findSkipped = (files, sources, options = {}) =>
  new Schemax(load(files, sources, options))
    .check()
    .filter(({ code }) => code === 'skipped-file')
    .map(({ locations }) => locations[0].source)
const getFields = (sdl) => sdl.match(/\w+(?=: Int)/g)

describe('a glob that matches only folders', () => {
  test.each([
    ['services/*', [ORDERS, USERS]],
    ['./services/*/', [ORDERS, USERS]],
    ['services\\*\\', [ORDERS, USERS]],
    ['services/**/', [ORDERS, USERS]],
    ['services/*/**/', [ORDERS, USERS]],
    ['*', [ORDERS, USERS]],
    ['services/{users,orders}', [ORDERS, USERS]],
    ['services/{users/types,orders}', [ORDERS, USERS]],
    ['services/!(orders)/', [USERS]],
    ['services/*/types', [USERS]],
    ['**/types', [USERS]],
    ['services/.*', ['services/.cache/old.graphql']],
    ['*/node_modules/*', ['services/node_modules/kit/kit.graphql']],
  ])('%s includes them', (source, names) => {
    expect(findNames(SERVICES, source)).toEqual(names)
    expect(findSkipped(SERVICES, source)).toEqual([])
  })

  test('gives the same files, in the same order, as naming each folder', { timeout }, () => {
    const folder = fc.constantFrom('a', 'a-b', 'B', '[id]', '(admin)', 'x.graphql')
    const file = fc.constantFrom('a.gql', '.b.gql', 'c/d.GQL', '.e/f.gql', 'g.json', 'h.md')
    check(
      fc.property(fc.array(fc.tuple(folder, file), { maxLength: 8 }), (entries) => {
        const paths = ['s/z/z.gql', ...entries.map((entry) => `s/${entry.join('/')}`)]
        const cwd = project(Object.fromEntries(paths.map((path) => [path, ''])))
        const withSdl = paths.filter((path) => /\.gql$/i.test(path) && !path.includes('/.e/'))
        const folders = withSdl.map((path) => path.split('/', 2).join('/')).sort()
        const getNames = (sources) => loadFragments.sync(sources, { cwd }).map(({ name }) => name)
        for (const glob of ['s/*', 's/*/']) expect(getNames(glob)).toEqual(getNames(folders))
      }),
      50,
    )
  })

  test('follows links, and reads each file once', () => {
    const cwd = project({ ...SERVICES, 'shared/a.graphql': '' })
    symlinkSync(join(cwd, 'shared'), join(cwd, 'services/linked'))
    symlinkSync(join(cwd, 'shared'), join(cwd, 'services/linked-again'))
    symlinkSync(join(cwd, 'shared'), join(cwd, 'shared/loop'))
    expect(loadFragments.sync('services/*', { cwd }).map(({ name }) => name)).toEqual([
      'services/linked/a.graphql',
      ORDERS,
      USERS,
    ])
  })

  test('leaves out ignored folders and files', () => {
    expect(findNames(SERVICES, ['services/*', '!services/orders'])).toEqual([USERS])
    expect(findNames(SERVICES, 'services/*', { ignore: 'services/*' })).toEqual([])
    expect(findNames(MIXED, 'services/*', { ignore: '**/root.*' })).toEqual([ORDERS, USERS])
  })

  test('plucks code, or reports the modules that it does not run', () => {
    const code = 'export const typeDefs = gql`type Query { shop: Int }`'
    const files = { ...SERVICES, 'services/shop/a.js': code, 'services/shop/a.test.js': code }
    expect(findSkipped(files, 'services/*')).toEqual(['services/shop/a.js'])
    expect(findNames(files, 'services/*', { pluck: true })).toEqual([
      ORDERS,
      'services/shop/a.js',
      USERS,
    ])
  })

  test('is an error if none of the folders has a file to load', () => {
    const [{ message, hint }] = errorOf(() => load({ 's/a/b.ts': '' }, 's/*')).diagnostics
    expect(message).toBe('The source "s/*" matches no file.')
    expect(hint).toContain("in the matching folders, use the glob 's/*/**/*.ts'")
  })

  test('works in a config, and in the loader for code generators', async () => {
    const cwd = project({ ...SERVICES, 'schemax.config.json': '{ "sources": "services/*" }' })
    expect(getFields((await schemax(cwd, 'merge')).stdout)).toEqual(['orders', 'users'])
    for (const pointer of ['services/*', 'schemax.config.json'])
      expect(getFields(String(new Schemax(loader(pointer, { cwd }))))).toEqual(['orders', 'users'])
  })

  test('still includes them after the output is written next to them', async () => {
    const cwd = project(SERVICES)
    for (const flags of ['', ' --check'])
      expect((await schemax(cwd, `merge services/* -o services/all.graphql${flags}`)).status).toBe(
        0,
      )
    expect(getFields(readFileSync(join(cwd, 'services/all.graphql'), 'utf8'))).toEqual([
      'orders',
      'users',
    ])
  })
})

describe('a glob that matches files and folders', () => {
  test('loads only the files, and gives advice for each folder with SDL', () => {
    expect(findNames(MIXED, 'services/*')).toEqual(['services/root.graphql'])
    expect(findSkipped(MIXED, 'services/*')).toEqual(['services/orders', 'services/users'])
  })

  test('does not fail a strict run', async () => {
    const { status, stderr } = await schemax(project(MIXED), 'merge services/* --strict')
    expect([status, stderr]).toEqual([0, expect.stringContaining('The folder services/orders')])
  })

  test('loads only the folders if it ends with a slash', () => {
    expect(findNames(MIXED, 'services/*/')).toEqual([ORDERS, USERS])
  })

  test.each([
    [['services/*', 'services/*/'], []],
    [['services/**'], []],
    [['services/*', 'services/orders'], ['services/users']],
    [['services/*', '!services/orders'], ['services/users']],
    [['services/*', '!**/user.graphql'], ['services/orders']],
  ])('gives no advice for SDL that is read or ignored: %j', (sources, skipped) => {
    expect(findSkipped(MIXED, sources)).toEqual(skipped)
  })

  test('gives no advice for SDL that an import reads', () => {
    const files = { ...SERVICES, 'services/root.graphql': '#import ./orders/schema.graphql' }
    expect(findSkipped(files, 'services/*')).toEqual(['services/users'])
  })
})

describe('glue', () => {
  const createResolver = (field) => `exports.resolver = { Query: { ${field}: () => 1 } }`
  const RESOLVERS = {
    'services/orders/resolvers/a.js': createResolver('orders'),
    'services/orders/resolvers/a.test.js': 'throw new Error("A test was run.")',
    'services/users/resolvers/a.js': createResolver('users'),
  }
  const getResolved = (folder, options = {}) =>
    Object.keys(
      glue(folder, { cwd: project({ ...SERVICES, ...RESOLVERS }), ...options }).resolver.Query,
    )

  test.each([
    ['services/*', {}, ['orders', 'users']],
    ['services/*/', { mode: 'resolvers/a.js' }, ['orders', 'users']],
    ['services/*', { ignore: 'orders' }, ['users']],
    ['services', { mode: '*/resolvers' }, ['orders', 'users']],
    ['services', { mode: 'u*/' }, ['users']],
  ])('takes the folders that a glob matches: %s %j', (folder, options, fields) => {
    expect(getResolved(folder, options)).toEqual(fields)
  })

  test('applies ignore in each matching folder', () => {
    const { schema } = glue('services/*', { cwd: project(SERVICES), ignore: 'types' })
    expect(getFields(schema)).toEqual(['orders'])
  })

  test('reports the folders of a glob that also matches files', () => {
    const warn = vi.fn()
    const { schema } = glue('services/*', { cwd: project(MIXED), logger: { ...console, warn } })
    expect(getFields(schema)).toEqual(['root'])
    expect(warn.mock.calls.join()).toMatch(/folder services\/orders[^]*folder services\/users/)
  })

  test('rejects a glob that finds nothing', () => {
    const cwd = project(SERVICES)
    expect(() => glue('services/x*', { cwd })).toThrow('does not exist')
    expect(() => glue('services/no*', { cwd })).toThrow('has no SDL file')
  })
})

test.for(['services/*', 'services/*/', '*/*/api'])(
  '--watch sees new folders and changed files for %s',
  { timeout },
  async (glob, { onTestFinished }) => {
    const cwd = project({ 'services/a/api/a.graphql': 'type Query { a: Int }' })
    const child = spawn(process.execPath, [BIN, 'merge', glob, '-o', 'out.gql', '--watch'], { cwd })
    onTestFinished(() => void child.kill())
    const waitForFields = (fields) =>
      vi.waitFor(
        () => expect(getFields(readFileSync(join(cwd, 'out.gql'), 'utf8'))).toEqual(fields),
        { timeout: 60_000, interval: 20 },
      )
    const save = (name, field) => {
      mkdirSync(dirname(join(cwd, name)), { recursive: true })
      writeFileSync(join(cwd, name), `type Query { ${field}: Int }`)
    }
    await waitForFields(['a'])
    save('services/a/api/a.graphql', 'changed')
    await waitForFields(['changed'])
    save('services/b/api/deep/b.graphql', 'b')
    await waitForFields(['changed', 'b'])
  },
)
