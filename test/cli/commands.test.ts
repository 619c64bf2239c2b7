import { buildClientSchema, buildSchema, printSchema } from 'graphql'
import { describe, expect, test } from 'vitest'
import { corpus, describeCorpus } from '../support/corpus'
import { BIN, project, run, schemax } from '../support/projects'
import { expectSchema, times } from '../support/schemas'

const QUERY = 'type Query {\n\ta: Int\n}\n\nschema {\n\tquery: Query\n}\n'
const conflictingProject = project({
  'a.graphql': 'type Query {\n  total: Int\n}',
  'b/b.graphql': '\ntype Query {\n\ttotal: String\n}',
})

describe.concurrent('merge', () => {
  test('prints the SDL with a final newline, from files or standard input', async () => {
    const cwd = project({ 'a.graphql': 'type Query { a: Int }' })
    const expected = { status: 0, stdout: QUERY, stderr: '' }
    expect(await schemax(cwd, 'merge .')).toEqual(expected)
    expect(await schemax(cwd, 'merge -', { input: 'type Query { a: Int }' })).toEqual(expected)
    expect(
      await schemax(cwd, 'merge - a.graphql', {
        input: '// pairs\n["type Query", { "a": "Int" }]',
      }),
    ).toEqual(expected)
  })

  test('shows both locations of a conflict', async () => {
    const stderr = `a.graphql:2:3: error[type-conflict]: Query.total is Int in a.graphql, but String in b/b.graphql.
  a.graphql:2:3
    2 |   total: Int
      |   ^^^^^
  b/b.graphql:3:2
    3 |   total: String
      |   ^^^^^
  hint: Give it one type in both, or let one win with --field-conflicts first or last.
`
    expect(await schemax(conflictingProject, 'merge .')).toEqual({ status: 1, stdout: '', stderr })
  })

  test('prints the schema along with warnings, and fails on them with --strict', async () => {
    const warned = await schemax(conflictingProject, 'merge . --field-conflicts last')
    expect(warned).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('total: String'),
      stderr: expect.stringContaining('warning[type-conflict]'),
    })
    expect(
      await schemax(conflictingProject, 'merge . --field-conflicts last --strict'),
    ).toMatchObject({
      status: 1,
      stdout: '',
    })
  })

  test.each([
    ['-s bare --sort', '"Doc" type Query { b: Int a: Int }', 'type Query {\n\ta: Int\n\tb'],
    ['-f', 'interface I { a: Int } type Query implements I', 'implements I {\n\ta: Int'],
    ['--naming path', '["type Query", { "a": ["X"] }]', 'enum QueryA'],
    ['--no-validate', 'type Query { a: Nope }', 'Nope'],
    ['--ignore-rule /nope/i --ignore-rule Unknown', 'type Query { a: Nope @a }', 'Nope'],
    ['--target standalone', 'type Query { a: AWSURL }', 'scalar AWSURL'],
    ['--merged-api', 'type Query { a: Int @renamed(to: "b") }', 'b: Int\n'],
    [
      '--directive-conflicts preserve-access',
      'type Query @aws_iam { a: Int } type Query { b: Int }',
      'a: Int @aws_iam',
    ],
  ])('%s', async (flags, input, expected) => {
    expect(await schemax(project(), `merge - ${flags}`, { input })).toEqual({
      status: 0,
      stdout: expect.stringContaining(expected),
      stderr: '',
    })
  })

  test("--format uses the project's Prettier settings", async () => {
    const cwd = project({ '.prettierrc': '{ "tabWidth": 3 }', 'a.graphql': QUERY })
    expect((await schemax(cwd, 'merge . --format')).stdout).toBe(QUERY.replaceAll('\t', '   '))
  })

  test('writes all of a large output to a pipe, and exits quietly if the pipe is closed', async () => {
    const cwd = project({
      'a.graphql': `${QUERY}${times(50_000, (n) => `scalar S${n}`).join('\n')}`,
    })
    expect((await schemax(cwd, 'merge .')).stdout).toMatch(
      /scalar S49999\n\nschema \{\n\tquery: Query\n\}\n$/,
    )
    const piped = await run(cwd, 'bash', [
      '-o',
      'pipefail',
      '-c',
      '"$0" "$1" merge . | head -1',
      process.execPath,
      BIN,
    ])
    expect(piped).toEqual({ status: 0, stdout: 'type Query {\n', stderr: '' })
  })

  test('exits even if a module leaves a timer running', async () => {
    const cwd = project({
      'a.cjs': "setInterval(() => {}, 1000); exports.schema = 'type Query { a: Int }'",
    })
    expect(await schemax(cwd, 'merge a.cjs')).toEqual({ status: 0, stdout: QUERY, stderr: '' })
  })

  test('shortens a long source line, and keeps the underline at the right column', async () => {
    const padding = `"${'給'.repeat(200)}"`
    const { stderr } = await schemax(project(), 'merge -', {
      input: `type Query { ${padding} a: Nope ${padding} b: Int }`,
    })
    const [line, underline] = stderr.replaceAll('給', '[]').split('\n').slice(1)
    expect(line).toMatch(/^ {4}1 \| ….*…$/)
    expect([line.length <= 160, underline.indexOf('^^^^')]).toEqual([true, line.indexOf('Nope')])
  })

  test('limits the number of messages, and escapes control characters in excerpts', async () => {
    const input = `type Query { ${times(3000, (n) => `a${n}: Nope`)} } # \u001b[2J`
    const { stderr } = await schemax(project(), 'merge -', { input })
    expect(stderr).toMatch(/^<stdin>:1:18: error/)
    expect(stderr).toContain('3000 errors, 0 warnings')
    expect(stderr.length).toBeLessThan(30_000)
    expect(
      (await schemax(project(), 'merge -', { input: 'type A { a: B } # \u001b[2J' })).stderr,
    ).toContain('# \\u001B[2J')
  })
})

describe.concurrent('the other commands', () => {
  test('check prints only diagnostics, as text or as JSON', async () => {
    expect(await schemax(conflictingProject, 'check a.graphql')).toEqual({
      status: 0,
      stdout: '',
      stderr: '',
    })
    for (const [source, status, codes] of [
      ['a.graphql', 0, []],
      ['.', 1, ['type-conflict']],
      ['gone', 2, ['unreadable-source']],
    ]) {
      const result = await schemax(conflictingProject, `check ${source} --json`)
      expect([
        result.status,
        JSON.parse(result.stdout).map(({ code }) => code),
        result.stderr,
      ]).toEqual([status, codes, ''])
    }
  })

  test('syntax parses each file separately', async () => {
    const cwd = project({
      'a.graphql': 'type A { a: Unknown }',
      'b.graphql': '\nunion Foo = Bar Qux | Quux',
    })
    const stdout = `- a.graphql: OK
- b.graphql: ERROR
  b.graphql:2:17: Syntax Error: Unexpected Name "Qux".
    2 | union Foo = Bar Qux | Quux
      |                 ^^^
  hint: If "Qux" is a member of the union, write "| Qux".
`
    expect(await schemax(cwd, 'syntax .')).toEqual({ status: 1, stdout, stderr: '' })
    expect((await schemax(cwd, 'syntax a.graphql')).status).toBe(0)
  })

  test('introspect prints the introspection result, or explains why it cannot', async () => {
    const introspect = (input) =>
      schemax(project(), 'introspect - --ignore-rule no-query-root', { input })
    expectSchema(
      printSchema(buildClientSchema(JSON.parse((await introspect(QUERY)).stdout).data)),
      QUERY,
    )
    expect(await introspect('scalar A')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('no query root'),
    })
    const { stdout: withObject } = await introspect(
      'scalar J type Query { a(j: J = { b: 1 }): Int }',
    )
    expect(withObject).toContain('"defaultValue": "{b: 1}"')
  })

  test('access prints a table, or JSON', async () => {
    const input =
      'type Query { a: Int long: Int @aws_iam @aws_cognito_user_pools(cognito_groups: ["x", "y"]) }'
    expect((await schemax(project(), 'access -', { input })).stdout)
      .toBe(`FIELD       MODES                    COGNITO GROUPS
Query.a     default
Query.long  iam, cognito_user_pools  x, y
`)
    expect(
      JSON.parse(
        (await schemax(project(), 'access - --json --default-auth oidc', { input })).stdout,
      )[0],
    ).toEqual({ coordinate: 'Query.a', modes: ['oidc'] })
  })

  test.each([
    ['--help', ['commander'], /Examples:\n {2}# .+\n {2}schemax merge/],
    ['merge --help', ['commander'], /--ignore-rule/],
    ['--version', ['commander'], /^\d+\.\d+\.\d+\n$/],
    ['merge a.graphql', ['commander', 'graphql'], /^type Query/],
  ])('%s loads only %j', async (args, packages, printed) => {
    const spy = `process.on('exit', () => console.error(JSON.stringify([...new Set(Object.keys(require.cache).flatMap((path) => /node_modules.([^/]+)/.exec(path)?.[1] ?? []))])))`
    const cwd = project({ 'spy.cjs': spy, 'a.graphql': QUERY })
    const { status, stdout, stderr } = await run(cwd, process.execPath, [
      '-r',
      './spy.cjs',
      BIN,
      ...args.split(' '),
    ])
    expect([status, JSON.parse(stderr)]).toEqual([0, packages])
    expect(stdout).toMatch(printed)
  })
})

describeCorpus('merge and introspect agree on public projects', () => {
  const vendure = (api) => [
    'vendure/common',
    `vendure/${api}`,
    '--ignore-rule',
    '/must define one or more/',
  ]

  test.concurrent.each([
    [['guac']],
    [vendure('admin-api')],
    [vendure('shop-api')],
    [['appsync-masterclass']],
    [['appsync-merged-api']],
  ])('%j', async (args) => {
    const merged = await schemax(corpus, ['merge', ...args, '--target', 'standalone'])
    const introspected = await schemax(corpus, ['introspect', ...args])
    expect([merged.status, introspected.status]).toEqual([0, 0])
    expectSchema(
      printSchema(buildClientSchema(JSON.parse(introspected.stdout).data)),
      printSchema(buildSchema(merged.stdout)),
    )
  })
})
