import { existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { BIN, project, run, schemax } from '../support/projects'

const ORDERS = 'type Query {\n  orders: [ID]\n}\n'
const USERS = 'type Query {\n  me: User\n}\n\ntype User {\n  name: String\n}\n'
const SUCCESS = { status: 0, stdout: '', stderr: '' }

const read = (cwd, name) => readFileSync(join(cwd, name), 'utf8')
const write = (cwd, name, text) => writeFileSync(join(cwd, name), text)
const createServices = (files = {}) =>
  project({ 'api/orders.graphql': ORDERS, 'api/users.graphql': USERS, ...files })

async function expectRefusal(cwd, args, name, reason = '') {
  const before = read(cwd, name)
  const { status, stdout, stderr } = await schemax(cwd, args)
  expect(stderr).toContain(`cannot be the output: ${reason}`)
  expect([status, stdout, read(cwd, name)]).toEqual([2, '', before])
}

describe.concurrent('an output that is a hand-written input is refused', () => {
  test.each([
    ['merge api'],
    ['merge api/*.graphql'],
    ['merge api --check'],
    ['merge api --format'],
    ['merge api --indent 2s'],
    ['introspect api'],
    ['access api --html'],
  ])('by %s', async (args) => {
    const name = 'api/users.graphql'
    await expectRefusal(createServices(), `${args} -o ${name}`, name, 'the source "api')
  })

  test.each([
    ['ends with a schema block', `${USERS}\nschema {\n  query: Query\n}\n`],
    ['is printed as Schemax would print it', 'type User {\n\tname: String\n}\n'],
    ['repeats the fields of another fragment', ORDERS],
    ['has only a schema block', 'schema {\n\tquery: Query\n}\n'],
    ['has only an import line', '#import ../lib.graphql\n'],
    ['has a syntax error', 'type User {'],
    ['is UTF-16', Buffer.from(USERS, 'utf16le')],
  ])('if it %s', async (_, text) => {
    const cwd = createServices({ 'api/users.graphql': text })
    await expectRefusal(cwd, 'merge api -o api/users.graphql', 'api/users.graphql')
  })

  test('if the other fragments are not valid without it', async () => {
    const cwd = createServices({ 'api/orders.graphql': 'type Query { buyer: User }' })
    await expectRefusal(cwd, 'merge api -o api/users.graphql', 'api/users.graphql')
  })

  test.each([
    ['#import ./lib/user.graphql'],
    ['#import ./lib/*.graphql'],
    ['# import User from "./lib/user.graphql"'],
    ['#import ./index.graphql'],
  ])('if it is reached through %s', async (line) => {
    const cwd = project({
      'api.graphql': `${line}\n${ORDERS}`,
      'index.graphql': '#import ./lib/user.graphql',
      'lib/user.graphql': USERS,
    })
    const args = 'merge api.graphql -o lib/user.graphql'
    await expectRefusal(cwd, args, 'lib/user.graphql', 'a fragment imports it')
  })

  test.each([
    ['api', './api/../api/users.graphql'],
    ['api', 'file-link'],
    ['api', 'folder-link/users.graphql'],
    ['folder-link', 'api/users.graphql'],
  ])('if the source is %s and the output is %s', async (source, output) => {
    const cwd = createServices()
    symlinkSync('api/users.graphql', join(cwd, 'file-link'))
    symlinkSync('api', join(cwd, 'folder-link'))
    await expectRefusal(cwd, `merge ${source} -o ${output}`, 'api/users.graphql')
  })

  test.each([
    ['merge api/*', 'api/shop.json', 'the source'],
    ['introspect api/*', 'api/shop.json', 'the source'],
    ['access api/* --json', 'api/shop.json', 'the source'],
    ['merge api', 'api/cart.js', 'it is in a source folder'],
    ['merge api --pluck', 'api/cart.js', 'the source'],
    ['merge api/*.js api/orders.graphql', 'api/cart.js', 'it is the only file'],
    ['merge api/*.js*', 'api/cart.js', 'the source'],
    ['merge index.cjs', 'api/shop.json', 'a module may import it'],
    ['merge index.cjs', 'api/cart.js', 'a module may import it'],
  ])('by %s -o %s', async (args, name, reason) => {
    const cwd = createServices({
      'api/shop.json': '["type Shop", { "id": "ID" }]',
      'api/cart.js': 'exports.schema = /* GraphQL */ `type Cart { id: ID }`',
      'index.cjs': `exports.schema = [require('./api/shop.json'), require('./api/cart.js').schema]`,
    })
    await expectRefusal(cwd, `${args} -o ${name}`, name, reason)
  })

  test('if it is in a folder that a glob matches next to the config', async () => {
    const cwd = createServices({ 'schemax.config.json': '{ "sources": "*" }' })
    await expectRefusal(cwd, 'merge -o api/users.graphql', 'api/users.graphql')
  })

  test('in a config, and no other output is written until --force is given', async () => {
    const outputs = [{ file: 'first.graphql' }, { file: 'api/users.graphql' }]
    const cwd = createServices({
      'schemax.config.json': JSON.stringify({ sources: 'api', outputs }),
    })
    await expectRefusal(cwd, 'merge', 'api/users.graphql')
    expect(existsSync(join(cwd, 'first.graphql'))).toBe(false)
    expect(await schemax(cwd, 'merge --force')).toEqual(SUCCESS)
    expect(read(cwd, 'api/users.graphql')).toBe(read(cwd, 'first.graphql'))
  })
})

describe.concurrent('an output is replaced without --force', () => {
  test.each([
    ['is blank', 'merge api', ' \n'],
    ['is a table of 0.2.0', 'access api', 'FIELD    MODES    COGNITO GROUPS  WAY IN\n'],
    ['is not a source', 'merge api/orders.graphql', USERS],
    ['is ignored', 'merge api --ignore **/users.graphql', USERS],
  ])('if it %s', async (_, args, text) => {
    const cwd = createServices({ 'api/users.graphql': text })
    expect(await schemax(cwd, `${args} -o api/users.graphql`)).toEqual(SUCCESS)
    expect(read(cwd, 'api/users.graphql')).toContain('orders')
  })

  test.each([
    ['merge'],
    ['merge --format --sort'],
    ['merge --indent 4s --target appsync'],
    ['merge --omit *.b --strict'],
    ['introspect'],
    ['access'],
    ['access --json'],
    ['access --html'],
  ])('if %s wrote it, and every field has changed since', async (command) => {
    const cwd = project({ 'api/a.graphql': '"Root" type Query { before: Int b: Int }' })
    const args = `${command} api -o api/out.graphql`
    expect(await schemax(cwd, args)).toEqual(SUCCESS)
    write(cwd, 'api/a.graphql', 'type Query { replacement: Int b: Int }')
    expect(await schemax(cwd, args)).toEqual(SUCCESS)
    expect(read(cwd, 'api/out.graphql')).toContain('replacement')
  })

  test.each([
    ['has no root', 'type A {\n\ta: Int\n}\n'],
    ['has no fields', 'scalar Date\n'],
    ['was reformatted', 'type Query { b: Int } schema { query: Query }'],
    ['has CRLF', 'type Query {\r\n\tgone: Int\r\n}\r\n\r\nschema {\r\n\tquery: Query\r\n}\r\n'],
    [
      'has a merge conflict',
      'type Query {\n<<<<<<< HEAD\n\tx: Int\n=======\n\ty: Int\n>>>>>>> main\n}\n\nschema {\n\tquery: Query\n}\n',
    ],
  ])('if it is a former output that %s', async (_, text) => {
    const cwd = project({
      'a.graphql': 'type Query { b: Int } type A { a: Int } scalar Date',
      'out.graphql': text,
    })
    expect(await schemax(cwd, 'merge . -o out.graphql')).toEqual(SUCCESS)
    expect(read(cwd, 'out.graphql')).toContain('\tb: Int')
  })

  test.each([['type {'], ['type Query { b: Missing }']])(
    'and is not blamed for the error in %s',
    async (text) => {
      const cwd = project({
        'a.graphql': text,
        'out.graphql': 'type Query { b: Int } schema { query: Query }',
      })
      const { status, stderr } = await schemax(cwd, 'merge . -o out.graphql')
      expect([status, stderr.includes('--force')]).toEqual([1, false])
    },
  )
})

describe.concurrent('an output that names an open stream', () => {
  const runInShell = (cwd, args) =>
    run(cwd, 'sh', ['-c', `"$0" "$1" merge a.graphql ${args}`, process.execPath, BIN])

  test.each([
    ['-o /dev/stdout >> log'],
    ['-o /dev/fd/1 >> log'],
    ['-o link >> log'],
    ['-c stdout.json >> log'],
    ['-o /dev/stderr 2>> log'],
    ['-o /dev/fd/3 3>> log'],
    ['-o /dev/fd/3 3>&1 | cat >> log'],
  ])('appends with %s', async (args) => {
    const cwd = project({
      'a.graphql': ORDERS,
      'stdout.json': '{ "output": "/dev/stdout" }',
      log: 'first line\n',
    })
    symlinkSync('/dev/stdout', join(cwd, 'link'))
    expect(await runInShell(cwd, args)).toEqual(SUCCESS)
    expect(read(cwd, 'log')).toMatch(/^first line\ntype Query \{\n\torders/)
  })

  test('reaches a parent process', async () => {
    const { status, stdout } = await schemax(createServices(), 'merge api -o /dev/stdout')
    expect([status, stdout]).toEqual([0, expect.stringContaining('orders')])
  })
})

describe.concurrent('sources with no definition', () => {
  const createProject = () =>
    project({
      'empty/blank.graphql': '',
      'empty/comment.graphql': '# Later\n',
      'operation.graphql': 'query { orders }',
      'list.json': '[]',
      'schema.graphql': ORDERS,
    })

  test.each([
    ['merge - -o schema.graphql'],
    ['merge empty -o schema.graphql --force --no-validate'],
    ['merge operation.graphql list.json'],
    ['merge empty --target appsync'],
    ['check empty --ignore-rule unreadable-source'],
    ['introspect empty'],
    ['access empty -o schema.graphql'],
    ['diff schema.graphql empty --fail-on never'],
  ])('fail %s', async (args) => {
    const cwd = createProject()
    const { status, stdout, stderr } = await schemax(cwd, args)
    expect(stderr).toContain('The sources contain no definition')
    expect([status, stdout, read(cwd, 'schema.graphql')]).toEqual([2, '', ORDERS])
  })

  test('are a diagnostic in check --json', async () => {
    const { stdout } = await schemax(createProject(), 'check empty --json')
    expect(JSON.parse(stdout)).toContainEqual(
      expect.objectContaining({ code: 'unreadable-source', severity: 'error' }),
    )
  })

  test.each([['syntax empty'], ['merge empty schema.graphql --pedantic']])(
    'do not fail %s',
    async (args) => {
      expect(await schemax(createProject(), args)).toMatchObject({ status: 0, stderr: '' })
    },
  )

  test('get advice as the old side of diff', async () => {
    const { status, stderr } = await schemax(createProject(), 'diff empty schema.graphql --strict')
    expect(stderr).toContain('warning[skipped-file]: The old schema contains no definition')
    expect(status).toBe(0)
  })
})
