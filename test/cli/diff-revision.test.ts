import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test, vi } from 'vitest'
import { BIN, project, run, schemax } from '../support/projects'
import { createRepository, parseChanges } from '../support/repositories'

const CONFIG = 'schemax.config.json'
const BOTH = 'type Query { a: Int b: Int }'
const ONLY_A = 'type Query { a: Int }'
const ONLY_B = 'type Query { b: Int }'
const REMOVED = ['breaking field-removed Query.b']
const config = (values) => JSON.stringify({ sources: 's', ...values })

async function diff(cwd, args = 'git:main') {
  const { status, stdout, stderr } = await schemax(cwd, `diff ${args} --json`)
  return { status, stderr, changes: stdout === '' ? undefined : parseChanges(stdout) }
}

describe.concurrent('git:<revision>', () => {
  const outputs = (omit) => [{ file: 'one.graphql' }, { file: 'two.graphql', omit }]
  test.each([
    ['omit', { [CONFIG]: config() }, { [CONFIG]: config({ omit: ['Query.b'] }) }, ''],
    ['ignore', { [CONFIG]: config() }, { [CONFIG]: config({ ignore: 's/b.graphql' }) }, ''],
    [
      'the omit of a second output',
      { [CONFIG]: config({ outputs: outputs([]) }) },
      { [CONFIG]: config({ outputs: outputs(['Query.b']) }) },
      '',
    ],
    [
      'a field of two outputs, once',
      { [CONFIG]: config({ outputs: outputs([]) }) },
      { 's/b.graphql': null },
      '',
    ],
    ['a new config', {}, { [CONFIG]: config({ omit: ['Query.b'] }) }, ''],
    ['a new config with ignore', {}, { [CONFIG]: config({ ignore: 's/b.graphql' }) }, ''],
    ['a deleted config', { [CONFIG]: config() }, { [CONFIG]: null }, ' s/a.graphql'],
    [
      'a config with another extension',
      { 'schemax.config.cjs': 'exports.sources = "s"' },
      { 'schemax.config.cjs': null, [CONFIG]: config({ sources: 's/a.graphql' }) },
      '',
    ],
    [
      'a config with another name',
      { [CONFIG]: config() },
      { [CONFIG]: null, 'api.json': config({ sources: 's/a.graphql' }) },
      ' -c api.json',
    ],
    ['no config', {}, { 's/b.graphql': null }, ' s'],
  ])('finds a removal through %s', async (_, committed, edits, args) => {
    const cwd = createRepository(
      { 's/a.graphql': ONLY_A, 's/b.graphql': ONLY_B, ...committed },
      edits,
    )
    expect(await diff(cwd, `git:main${args}`)).toEqual({ status: 1, stderr: '', changes: REMOVED })
  })

  test.each(['--omit Query.b', '--ignore s/b.graphql', 's/a.graphql', '!s/b.graphql'])(
    '%s applies to both sides',
    async (args) => {
      const cwd = createRepository({
        [CONFIG]: config(),
        's/a.graphql': ONLY_A,
        's/b.graphql': ONLY_B,
      })
      expect(await diff(cwd, `git:main ${args}`)).toEqual({ status: 0, stderr: '', changes: [] })
    },
  )

  test('uses the old default mode, or says that it is unknown', async () => {
    const withMode = (defaultAuth) => ({ [CONFIG]: config({ appsync: { defaultAuth } }) })
    const files = { 's/a.graphql': ONLY_A }
    const known = await diff(
      createRepository({ ...files, ...withMode('iam') }, withMode('api_key')),
    )
    expect(known.changes).toContain('exposing access-widened Query.a')
    const unknown = await diff(createRepository(files, withMode('api_key')))
    expect(unknown.stderr).toContain('--before-default-auth')
  })

  test('runs modules in the revision’s subfolder, and changes nothing', async () => {
    const cwd = createRepository(
      {
        'api/schemax.config.ts': 'export default { sources: "m.cjs" as string }',
        'api/m.cjs':
          'exports.schema = ["type Query", { a: "Int", [require("fs").readFileSync("../name.txt", "utf8")]: "Int" }]',
        'name.txt': 'b',
      },
      { 'name.txt': 'a2' },
    )
    const getState = () =>
      String(execFileSync('git', ['status', '--porcelain', '--ignored'], { cwd }))
    const state = getState()
    expect((await diff(join(cwd, 'api'))).changes).toEqual([
      ...REMOVED,
      'safe field-added Query.a2',
    ])
    expect(getState()).toBe(state)
  })

  test('locates a removal in the revision’s module', async () => {
    const code = (fields) => `exports.schema = ['type Query', {\n  ${fields}\n}]`
    const cwd = createRepository(
      { 'm.cjs': code("a: 'Int',\n  b: 'Int'") },
      { 'm.cjs': code("a: 'Int'") },
    )
    const { stdout } = await schemax(cwd, 'diff git:main m.cjs --json')
    expect(JSON.parse(stdout)[0].locations).toMatchObject([{ source: 'git:main:m.cjs', line: 3 }])
  })

  test('counts a new source as added, and warns about a new project', async () => {
    const cwd = createRepository({ 's/a.graphql': ONLY_A }, { 't/b.graphql': ONLY_B })
    expect(await diff(cwd, 'git:main s t')).toEqual({
      status: 0,
      stderr: '',
      changes: ['safe field-added Query.b'],
    })
    expect(await diff(join(cwd, 't'), 'git:main .')).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('everything counts as added'),
    })
  })

  test('does not take a moved source for a new one', async () => {
    const cwd = createRepository(
      { 's/a.graphql': BOTH, 'u/c.graphql': 'scalar C' },
      { s: null, 't/a.graphql': ONLY_A },
    )
    const moved = expect.stringContaining('It has s/a.graphql')
    expect(await diff(cwd, 'git:main t')).toMatchObject({ status: 2, stderr: moved })
    expect(await diff(cwd, 'git:main t u')).toMatchObject({ stderr: moved })
  })

  test('warns about a source file that git ignores', async () => {
    const cwd = createRepository({
      '.gitignore': 'b.graphql',
      's/a.graphql': ONLY_A,
      's/b.graphql': ONLY_B,
    })
    expect((await diff(cwd, 'git:main s')).stderr).toContain('lacks s/b.graphql, which git ignores')
  })

  test.each([
    [{ [CONFIG]: '{ "sauces": 1 }' }, 'The config of the revision main cannot be loaded.'],
    [{ [CONFIG]: config({ sources: 'gone' }) }, 'has no file that matches "gone"'],
    [
      { [CONFIG]: config({ sources: 'm.cjs' }), 'm.cjs': 'require("./built")' },
      'only the files that were committed',
    ],
    [{ [CONFIG]: config({ sources: 'm.cjs' }), 'm.cjs': 'process.exit(0)' }, 'called process.exit'],
  ])('fails and cleans up if the revision cannot be built: %j', async (committed, message) => {
    const cwd = createRepository({ 's/a.graphql': ONLY_A, ...committed }, { [CONFIG]: config() })
    const TMPDIR = project()
    const { status, stderr } = await schemax(cwd, 'diff git:main', {
      env: { ...process.env, TMPDIR },
    })
    expect(status).toBe(2)
    expect(stderr).toContain(message)
    expect(readdirSync(TMPDIR)).toEqual([])
  })

  test('can be interrupted in an endless loop, and cleans up', async () => {
    const cwd = createRepository(
      { 'm.cjs': 'require("fs").writeSync(2, "ready"); for (;;);' },
      { 'm.cjs': `exports.schema = '${ONLY_A}'` },
    )
    const TMPDIR = project()
    const child = spawn(process.execPath, [BIN, 'diff', 'git:main', 'm.cjs'], {
      cwd,
      env: { ...process.env, TMPDIR },
    })
    await once(child.stderr, 'data')
    child.kill('SIGINT')
    expect(await once(child, 'exit')).toEqual([null, 'SIGINT'])
    await vi.waitFor(() => expect(readdirSync(TMPDIR)).toEqual([]), { timeout: 20_000 })
  })
})

describe.concurrent('a workspace package comes from the revision', () => {
  const createPackage = (folder, sdl) => ({
    [`${folder}/package.json`]: '{ "name": "@shop/part" }',
    [`${folder}/index.js`]: `module.exports = '${sdl}'`,
    [`${folder}/part.graphql`]: sdl,
  })
  const committed = {
    '.gitignore': 'node_modules',
    'node_modules/installed/index.js': 'module.exports = "scalar Installed"',
    'm.cjs': 'exports.schema = [require("@shop/part"), require("installed")]',
    'i.graphql': '#import "@shop/part/part.graphql"\nscalar Own',
    ...createPackage('old', BOTH),
  }
  const linkTo = (folder) => ({ 'node_modules/@shop/part': `../../${folder}` })

  test.each(['git:main m.cjs', 'git:main i.graphql', 'git:main:i.graphql'])('%s', async (args) => {
    const edited = createRepository(committed, createPackage('old', ONLY_A), linkTo('old'))
    const moved = createRepository(
      committed,
      { old: null, ...createPackage('new', ONLY_A) },
      linkTo('new'),
    )
    for (const cwd of [edited, moved])
      expect(await diff(cwd, args)).toEqual({ status: 1, stderr: '', changes: REMOVED })
  })

  test('even if it has been deleted since', async () => {
    const cwd = createRepository(committed, { old: null, 'i.graphql': `${ONLY_A} scalar Own` })
    expect((await diff(cwd, 'git:main i.graphql')).changes).toEqual(REMOVED)
  })
})

describe.concurrent('git:<revision>:<source>', () => {
  const files = { 's/a.graphql': ONLY_A, 's/b.graphql': ONLY_B }

  test('is compared with the same source if there is no other', async () => {
    const cwd = createRepository(files, { 's/b.graphql': null })
    expect((await diff(cwd, 'git:main:s')).changes).toEqual(REMOVED)
  })

  test.each([{ ignore: '**/b.graphql' }, { sources: ['s', '!s/b.graphql'] }])(
    'counts a newly ignored file as removed: %j',
    async (values) => {
      const cwd = createRepository({ ...files, [CONFIG]: config() }, { [CONFIG]: config(values) })
      expect(await diff(cwd, 'git:main:s')).toEqual({ status: 1, stderr: '', changes: REMOVED })
    },
  )

  test('names an ignored file if only running the old config could tell', async () => {
    const ignoring = {
      'schemax.config.cjs': 'exports.sources = "s"; exports.ignore = "s/b.graphql"',
    }
    const changed = await diff(
      createRepository({ ...files, 'schemax.config.cjs': 'process.exit(9)' }, ignoring),
      'git:main:s',
    )
    expect(changed).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('ignores s/b.graphql'),
    })
    expect((await diff(createRepository({ ...files, ...ignoring }), 'git:main:s')).stderr).toBe('')
  })

  test('gives advice about a stale output', async () => {
    const cwd = createRepository(
      { ...files, [CONFIG]: config({ output: 'out.graphql' }), 'out.graphql': ONLY_A },
      { 's/b.graphql': null },
    )
    const { status, stderr } = await diff(cwd, 'git:main:out.graphql --strict')
    expect(status).toBe(0)
    expect(stderr).toMatch(/warning\[stale-output\]: out\.graphql .* differ in Query\.b/)
    expect((await diff(cwd, 'git:main:out.graphql --pedantic')).status).toBe(1)
  })

  test('does not call an output stale for its own options or its layout', async () => {
    const outputs = [{ file: 'out.graphql', omit: ['Query.c'], style: 'bare' }]
    const cwd = createRepository({
      ...files,
      's/c.graphql': '"Root" type Query { c: Int }',
      [CONFIG]: config({ outputs }),
      'out.graphql': 'type Query{b:Int,a:Int}',
    })
    expect((await diff(cwd, 'git:main:out.graphql')).stderr).toBe('')
  })

  test('does not run a module to check an output', async () => {
    const cwd = createRepository(
      {
        [CONFIG]: config({ sources: 'm.cjs', output: 'out.graphql' }),
        'm.cjs': 'process.exit(9)',
        'out.graphql': ONLY_A,
      },
      { 'm.cjs': `exports.schema = '${ONLY_A}'` },
    )
    expect(await diff(cwd, 'git:main:out.graphql')).toEqual({ status: 0, stderr: '', changes: [] })
  })

  test('prints only the old warnings that limit the comparison', async () => {
    const cwd = createRepository(
      {
        's/a.json': '{ "type Query": { "_a": "Int", "@deprecated": null, "a": "Int" } }',
        's/b.graphql': '#import "./gone.graphql"\nscalar B',
      },
      { s: null, 's/a.graphql': ONLY_A },
    )
    expect((await diff(cwd, 'git:main:s/*')).stderr.match(/warning\[.*?\]/g)).toEqual([
      'warning[unresolved-import]',
    ])
  })
})

test.each([
  ['', {}, 'breaking'],
  [' --allow-deprecated', {}, 'dangerous'],
  ['', { allowDeprecated: true }, 'dangerous'],
])('the removal of a deprecated field, with "%s" and %j, is %s', async (flag, values, level) => {
  const cwd = project({
    [CONFIG]: config(values),
    'old.graphql': 'type Query { a: Int b: Int @deprecated }',
    's/a.graphql': ONLY_A,
  })
  expect((await diff(cwd, `old.graphql${flag}`)).changes).toEqual([
    `${level} field-removed Query.b`,
  ])
})

describe.concurrent('changes that only the revision can show', () => {
  const tag = (field) => `export const SHELF = gql\`query Shelf { ${field} }\``
  test.each([
    ['app/shelf.graphql', 'query Shelf { b }', 'query Shelf { a }'],
    ['app/shelf.ts', tag('b'), tag('a')],
    ['app/shelf.ts', tag('b'), null],
    ['app/shelf.json', '{ "1": "query Shelf { b }" }', '{ "1": "query Shelf { a }" }'],
  ])('a removal stays breaking if %s used the field in the revision', async (name, old, now) => {
    const cwd = createRepository(
      { 's/a.graphql': BOTH, 'app/other.graphql': 'query Other { a }', [name]: old },
      { 's/a.graphql': ONLY_A, [name]: now },
    )
    const { status, stdout } = await schemax(cwd, 'diff git:main s --operations app --json')
    expect([status, JSON.parse(stdout)]).toMatchObject([
      1,
      [{ level: 'breaking', coordinate: 'Query.b', operations: ['Shelf (in main)'] }],
    ])
  })

  test.each(['utf8', 'utf16le'] as const)(
    'a removal stays breaking if unparsable code in %s may have used the field',
    async (encoding) => {
      const cwd = createRepository(
        {
          's/a.graphql': BOTH,
          'app/other.graphql': 'query Other { a }',
          'app/broken.ts': Buffer.from(`\ufeff${tag('b')} +`, encoding),
        },
        { 's/a.graphql': ONLY_A, 'app/broken.ts': null },
      )
      const { status, stdout } = await schemax(cwd, 'diff git:main s --operations app --json')
      expect([status, JSON.parse(stdout)]).toMatchObject([
        1,
        [
          {
            level: 'breaking',
            coordinate: 'Query.b',
            message: expect.stringContaining('git:main:app/broken.ts'),
          },
        ],
      ])
    },
  )

  test("a problem in the revision's operations is no error, and an unused field is lowered", async () => {
    const cwd = createRepository(
      { 's/a.graphql': BOTH, 'app/a.ts': 'gql`{ a }` +', 'app/b.graphql': '{ a ...Missing }' },
      { 's/a.graphql': ONLY_A, 'app/a.ts': null, 'app/b.graphql': '{ a }', 'new/c.gql': '{ a }' },
    )
    expect(await diff(cwd, 'git:main s --operations app --operations new')).toEqual({
      status: 0,
      stderr: '',
      changes: ['dangerous field-removed Query.b'],
    })
  })

  test('a field that is no longer omitted is exposing', async () => {
    const cwd = createRepository(
      { 's/a.graphql': BOTH, [CONFIG]: config({ omit: ['Query.b'] }) },
      { [CONFIG]: config() },
    )
    expect((await diff(cwd)).changes).toEqual(['exposing field-added Query.b'])
  })
})

describe.concurrent("a revision without a config borrows today's", () => {
  const typeResolutions = [{ def: 'type Old', to: 'type New' }]

  test('type resolutions, if its fragments conflict without them', async () => {
    const cwd = createRepository(
      {
        's/a.graphql': 'type Query { a: Old } type Old { x: Int }',
        's/b.graphql': 'type Query { a: New } type New { x: Int }',
      },
      { [CONFIG]: config({ typeResolutions }) },
    )
    expect(await diff(cwd)).toMatchObject({ status: 0, changes: [] })
  })

  test('options, but no type resolution that would hide a rename', async () => {
    const cwd = createRepository(
      { 's/a.graphql': 'type Query { a: Old } type Old { x: Int }' },
      { [CONFIG]: config({ typeResolutions }) },
    )
    expect((await diff(cwd)).changes).toEqual(['breaking type-renamed New'])
  })

  test('outputs, without their omit', async () => {
    const cwd = createRepository(
      { 's/a.graphql': BOTH },
      { [CONFIG]: config({ outputs: [{ file: 'public.graphql', omit: ['Query.b'] }] }) },
    )
    expect((await diff(cwd)).changes).toEqual(['breaking field-removed Query.b'])
  })
})

test('a source in a submodule is an error, because the revision lacks its files', async () => {
  const cwd = createRepository({ 's/a.graphql': ONLY_A }, { 's/sub/b.graphql': BOTH })
  const identity = '-c user.name=test -c user.email=test@example.com'
  for (const words of [
    `update-index --add --cacheinfo 160000,${'1'.repeat(40)},s/sub`,
    `${identity} commit -q --no-gpg-sign -m second`,
  ])
    expect((await run(cwd, 'git', words.split(' '))).status).toBe(0)
  const { status, stderr } = await schemax(cwd, 'diff git:main s')
  expect([status, stderr]).toEqual([2, expect.stringContaining('sub is a submodule')])
})
