import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { project, schemax } from '../support/projects'
import { createRepository, parseChanges } from '../support/repositories'

describe.concurrent('an old side from git', () => {
  test('follows imports, links and ignore patterns, when run in a subfolder', async () => {
    const cwd = createRepository(
      {
        'api/schemax.config.json': '{ "ignore": "**/draft.graphql", "output": "old/all.graphql" }',
        'api/old/é a.graphql': '#import ../../lib/van.graphql\ntype Query { van: Van }',
        'api/old/draft.graphql': 'type Query { draft: Int }',
        'api/old/all.graphql': 'type Query { stale: Int }',
        'lib/van.graphql': 'type Van {\n  id: ID\n  size: Int\n}',
        'lib/linked.graphql': 'type Query { linked: Int }',
      },
      {
        'api/old': null,
        'lib/linked.graphql': 'type Query { today: Int }',
        'api/new.graphql': 'type Query { van: Van } type Van { id: ID }',
      },
      { 'api/old/link.graphql': '../../lib/linked.graphql' },
    )
    const temporary = project()
    const { status, stdout, stderr } = await schemax(
      join(cwd, 'api'),
      'diff git:main:old new.graphql --json',
      { env: { ...process.env, TMPDIR: temporary } },
    )
    expect([status, stderr]).toEqual([1, ''])
    expect(parseChanges(stdout)).toEqual([
      'breaking field-removed Query.linked',
      'breaking field-removed Van.size',
    ])
    expect(JSON.parse(stdout)[1].locations).toEqual([
      { source: 'git:main:../lib/van.graphql', line: 3, column: 3 },
    ])
    expect(readdirSync(temporary)).toEqual([])
  })

  test('can be a glob that matches JSON and plucked code', async () => {
    const cwd = createRepository(
      {
        's/a.json': '["type Query", { "a": "Int", "b": "Int" }]',
        's/c.ts': 'gql`type Query { c: Int }`',
      },
      { 's/a.json': '["type Query", { "a": "Int" }]', 's/c.ts': 'gql`type Query { d: Int }`' },
    )
    const { stdout } = await schemax(cwd, 'diff git:HEAD:s/*.{json,ts} s/* --pluck --json')
    expect(parseChanges(stdout)).toEqual([
      'breaking field-removed Query.b',
      'breaking field-removed Query.c',
      'safe field-added Query.d',
    ])
  })

  test('shows an error with the line from the revision, and not from the working tree', async () => {
    const cwd = createRepository(
      { 'a.graphql': 'type Query { old Int }' },
      { 'a.graphql': 'type Query { a: Int }' },
    )
    const { status, stdout, stderr } = await schemax(cwd, 'diff git:main:a.graphql a.graphql')
    expect([status, stdout]).toEqual([1, ''])
    expect(stderr).toContain('git:main:a.graphql:1:18: error[syntax]')
    expect(stderr).toContain('| type Query { old Int }')
  })

  test('suggests flags in the hints of its errors', async () => {
    const cwd = createRepository(
      { 'a.ts': 'gql`type Query { a: ${type} }`' },
      { 'a.ts': 'gql`type Query { a: Int }`' },
    )
    const { stderr } = await schemax(cwd, 'diff git:main:a.ts a.ts --pluck')
    expect(stderr).toMatch(/^git:main:a\.ts:.*hint: .*--pluck/s)
  })

  const cwd = createRepository({
    'a.graphql': 'type Query { a: Int }',
    'code/m.cjs': 'require("fs").writeFileSync("ran", "")',
  })
  test.each([
    ['git:nowhere:a.graphql', 'no revision "nowhere"'],
    ['git:--output=ran:a.graphql', 'no revision'],
    ['git:$(touch${IFS}ran):a.graphql', 'no revision'],
    ['git:main:b.graphql', 'has no file that matches "b.graphql"'],
    ['git:main:../a.graphql', 'outside the repository'],
    ['git:', 'git:<revision>:<source>'],
    ['git:main:', 'git:<revision>:<source>'],
    ['git:nowhere', 'no revision "nowhere"'],
    ['git:main:code/m.cjs', 'committed output'],
    ['git:main:code', 'committed output'],
    ['missing.graphql', 'matches no file'],
  ])('%s is a usage error', async (before, message) => {
    const { status, stdout, stderr } = await schemax(cwd, ['diff', before, 'a.graphql'])
    expect([status, stdout]).toEqual([2, ''])
    expect(stderr).toContain(message)
    expect(readdirSync(cwd)).not.toContain('ran')
  })

  test('needs a repository', async () => {
    const { status, stderr } = await schemax(
      project({ 'a.graphql': 'scalar A' }),
      'diff git:main:a.graphql a.graphql',
    )
    expect(status).toBe(2)
    expect(stderr).toContain('not in a git repository')
  })
})

describe.concurrent('settings', () => {
  const both = 'type Query { a: Int debug: Int }'

  test('with no arguments, the first output is compared with a new merge of that output', async () => {
    const cwd = project({
      'schemax.config.json': JSON.stringify({
        sources: '.',
        outputs: [{ file: 'one.graphql', omit: ['Query.debug'] }, { file: 'two.graphql' }],
      }),
      'one.graphql': both,
      'a.graphql': both,
    })
    expect(parseChanges((await schemax(cwd, 'diff --json')).stdout)).toEqual([
      'breaking field-removed Query.debug',
    ])
  })

  test.each([
    ['old.graphql s/a.graphql', []],
    ['old.graphql s', ['breaking field-removed Query.debug']],
    ['s s', []],
  ])(
    '--omit applies to an old side of fragments, but not to an old output: %s',
    async (sides, changes) => {
      const cwd = project({ 'old.graphql': both, 's/a.graphql': both })
      expect(
        parseChanges((await schemax(cwd, `diff ${sides} --omit Query.debug --json`)).stdout),
      ).toEqual(changes)
    },
  )

  test('the old schema is not read as a current source, even if it is in a source folder', async () => {
    const cwd = project({ 'old.graphql': both, 'a.graphql': 'type Query { a: Int }' })
    expect(parseChanges((await schemax(cwd, 'diff old.graphql . --json')).stdout)).toEqual([
      'breaking field-removed Query.debug',
    ])
  })

  test('both sides get the config’s defs', async () => {
    const cwd = project({ 'schemax.config.json': '{ "defs": "scalar Own" }', 's/a.graphql': both })
    expect(parseChanges((await schemax(cwd, 'diff s s --json')).stdout)).toEqual([])
  })

  test('--before-default-auth shows a change of the default auth mode', async () => {
    const cwd = project({ 'a.graphql': 'type Query { a: Int }' })
    const args = 'diff a.graphql a.graphql --default-auth api_key --before-default-auth iam --json'
    expect(parseChanges((await schemax(cwd, args)).stdout)).toEqual([
      'exposing access-widened Query.a',
      'breaking access-narrowed Query.a',
    ])
  })

  test('access is not compared with an introspection result, and a warning says so', async () => {
    const cwd = project({ 'a.graphql': 'type Query { a: Int @aws_iam }' })
    await schemax(cwd, 'introspect a.graphql -o old.json')
    const { status, stdout, stderr } = await schemax(cwd, 'diff old.json a.graphql --strict')
    expect([status, stdout]).toEqual([
      0,
      'No changes: 0 exposing, 0 breaking, 0 dangerous, 0 safe.\n',
    ])
    expect(stderr).toContain('uses and access are not compared')
  })
})

describe.concurrent('--fail-on and --allow', () => {
  const cwd = project({
    'old.graphql': 'type Query @aws_iam { a(x: Int): Int b(y: Int = 1): Int pay: Int }',
    'new.graphql':
      'type Query @aws_iam { a: Int b(y: Int = 2): Int pay: Int @aws_iam @aws_api_key }',
  })
  test.each([
    ['--fail-on never', 0],
    ['--fail-on exposing', 1],
    ['--fail-on exposing --allow Query.pay', 0],
    ['--allow Query', 1],
    ['--allow Query.pay', 1],
    ['--allow Query.pay --allow Query.a', 0],
    ['--allow Query.pay --allow Query.a --fail-on dangerous', 1],
    ['--allow Query.pay --allow Query --fail-on safe', 0],
  ])('%s', async (flags, status) => {
    expect(await schemax(cwd, `diff old.graphql new.graphql ${flags}`)).toMatchObject({
      status,
      stderr: '',
    })
  })

  test('an allowed change is still listed, and an entry that matches nothing gets a warning', async () => {
    const { stdout, stderr } = await schemax(
      cwd,
      'diff old.graphql new.graphql --allow Query.a --allow Query.p --json',
    )
    expect(parseChanges(stdout)).toContain('breaking argument-removed Query.a(x:) allowed')
    expect(stderr).toContain('warning[unused-rule]: "Query.p"')
  })
})

describe.concurrent('operations', () => {
  const schemas = {
    'old.graphql': 'type Query { a: Int b: Int c: Int d: Int }',
    'new.graphql': 'type Query { a: Int }',
  }
  const diff = (files, flags = '--operations app') =>
    schemax(
      project({ ...schemas, ...files }),
      `diff old.graphql new.graphql --json ${flags}`.trim(),
    )

  test('are read from files and gql tags without running code, even if the config ignores them', async () => {
    const { stdout, stderr } = await diff(
      {
        'schemax.config.json': '{ "operations": "app", "ignore": "app" }',
        'app/Home.tsx':
          'throw 1\nconst q = gql`query Home { ...More } ${MORE}`\nconst p = <p>`</p>',
        'app/more.graphql': '#import "./gone.graphql"\nfragment More on Query { b }',
        'app/plain.gql': '{ c }',
      },
      '',
    )
    expect(stderr).toBe('')
    expect(JSON.parse(stdout).map(({ level, operations }) => [level, operations])).toEqual([
      ['breaking', ['Home']],
      ['breaking', ['app/plain.gql']],
      ['dangerous', []],
    ])
  })

  test.each([
    [{ 'app/a.ts': '\ngql`query A { ...Gone }`' }, 1, 'app/a.ts:2:15: error[invalid-operation]'],
    [{ 'app/a.ts': 'gql`query A { a ${more} }`' }, 1, 'app/a.ts:1:17: error[invalid-fragment]'],
    [{ 'app/a.graphql': 'query A { a' }, 1, 'error[syntax]'],
    [{ 'app/a.graphql': 'type A { a: Int }' }, 1, 'No operation was found'],
    [{ 'app/a.graphql': '{ ...Gone }' }, 1, 'Add the text that defines it to --operations.'],
    [{}, 2, 'matches no file'],
  ])(
    'that are invalid or missing are an error, so that no breaking change is hidden: %j',
    async (files, status, message) => {
      const result = await diff(files)
      expect(result).toMatchObject({ status, stdout: '' })
      expect(result.stderr).toContain(message)
    },
  )
})

describe.concurrent('reporters', () => {
  const description = '\\u001b[2J\\n::error::x 100% <img src=x> `a` [b](c) @team'
  const cwd = project({
    'old.graphql': 'type Query { a: Int @aws_iam b: Int @aws_iam }',
    'api/n,1.graphql': `type Query @aws_iam @aws_oidc { "${description}" a: Int b: Int }`,
    'bad.graphql': 'type Query { a: Gone }',
  })
  const diff = (reporter, options?) =>
    schemax(cwd, `diff old.graphql api --reporter ${reporter}`, options)

  test('text groups the fields that changed in the same way', async () => {
    const { stdout } = await diff('text')
    expect(stdout).toMatch(
      /^exposing\[access-widened\]: 2 similar changes: Each element below is now open to oidc\..*\n {2}Query\.a {2}api.*\n {2}Query\.b /,
    )
    expect(stdout).toMatch(/\n2 exposing, 0 breaking, 0 dangerous, 1 safe\.\n$/)
    expect(stdout).not.toContain('\u001b')
  })

  test('markdown puts all markup and mentions from the schema in code spans', async () => {
    const { stdout } = await diff('markdown')
    expect(stdout).toContain('#### Exposing')
    const prose = stdout.replace(/<code>[^<>`[\]*]*<\/code>|`[^`\n]*`|<\/?(details|summary)>/g, '')
    expect(prose).not.toMatch(/[<>`@[\]]/)
    expect(stdout).toContain('img src')
  })

  test('github prints one line for each change, with paths from the root of the repository', async () => {
    const env = { ...process.env, GITHUB_WORKSPACE: cwd }
    const { stdout } = await schemax(join(cwd, 'api'), 'diff ../old.graphql . --reporter github', {
      env,
    })
    const lines = stdout.trimEnd().split('\n')
    expect(lines.map((line) => line.split(/,col=| exposing,/)[0])).toEqual([
      '::error file=api/n%2C1.graphql,line=1',
      '::error file=api/n%2C1.graphql,line=1',
      '::notice file=api/n%2C1.graphql,line=1',
      '2',
    ])
    expect(lines[2]).toContain('100%25')
  })

  test.each([
    [
      'check',
      'github',
      '::error file=bad.graphql,line=1,col=17,title=invalid-schema::Unknown type',
    ],
    ['check', 'markdown', '- **error invalid-schema**: Unknown type `"Gone"`.'],
    ['check', 'json', '"code": "invalid-schema"'],
    ['diff old.graphql', 'github', '::error file=bad.graphql'],
    ['diff old.graphql', 'markdown', '1 error, 0 warnings.'],
  ])('%s shows an error as %s', async (command, reporter, text) => {
    const { status, stdout } = await schemax(cwd, `${command} bad.graphql --reporter ${reporter}`)
    expect(status).toBe(1)
    expect(stdout).toContain(text)
  })
})
