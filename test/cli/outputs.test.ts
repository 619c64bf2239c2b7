import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { SchemaxError } from '../../dist'
import { defineConfig, loadConfig } from '../../dist/files'
import { project, schemax } from '../support/projects'

const SOURCE = '"Root" type Query { total: Long secret: Int debug: Int }'
const OUTPUTS = [
  { file: 'deploy.graphql', target: 'appsync', omit: ['Query.debug'] },
  { file: 'gen/full.graphql', target: 'standalone', sort: true, format: true },
]

const createProjectWithConfig = (config, files = {}) =>
  project({
    'a.graphql': SOURCE,
    'schemax.config.json': JSON.stringify({ $schema: 'x', sources: '.', ...config }),
    ...files,
  })
const read = (cwd, name) => readFileSync(join(cwd, name), 'utf8')
const listFiles = (cwd) => readdirSync(cwd, { recursive: true }).sort()

describe.concurrent('several outputs', () => {
  test('use their own settings, are not read as sources, and are all compared by --check', async () => {
    const cwd = createProjectWithConfig({
      omit: ['*.secret'],
      output: 'plain.graphql',
      outputs: OUTPUTS,
    })
    expect(await schemax(cwd, 'merge')).toEqual({ status: 0, stdout: '', stderr: '' })
    expect(read(cwd, 'deploy.graphql')).toBe(
      '# Root\ntype Query {\n\ttotal: Long\n}\n\nschema {\n\tquery: Query\n}\n',
    )
    expect(read(cwd, 'gen/full.graphql')).toMatch(
      /^scalar Long\n\n"Root"\ntype Query \{\n {2}debug: Int\n {2}total/,
    )
    expect(read(cwd, 'plain.graphql')).toContain('\ttotal: Long\n\tdebug: Int\n')
    expect((await schemax(cwd, 'merge --check')).status).toBe(0)

    writeFileSync(join(cwd, 'a.graphql'), SOURCE.replace('debug: Int', 'debug: ID'))
    const { status, stderr } = await schemax(cwd, 'merge --check')
    expect(status).toBe(1)
    expect(stderr).toContain('plain.graphql is out of date and gen/full.graphql is out of date.')
  })

  test.each([
    ['one has a schema error', [OUTPUTS[1], OUTPUTS[0]], { 'b.graphql': 'scalar Own' }, 1],
    ['one is a folder', [...OUTPUTS, { file: 'taken' }], { 'taken/x': '' }, 2],
    ['the folder of one cannot be created', [...OUTPUTS, { file: 'a.graphql/x.graphql' }], {}, 2],
  ])('are all left unchanged if %s', async (_, outputs, files, status) => {
    const cwd = createProjectWithConfig({ outputs }, { 'deploy.graphql': 'old', ...files })
    const before = listFiles(cwd)
    expect((await schemax(cwd, 'merge')).status).toBe(status)
    expect([listFiles(cwd), read(cwd, 'deploy.graphql')]).toEqual([before, 'old'])
  })

  test('are all validated by check, which reports a shared error once', async () => {
    const own = await schemax(
      createProjectWithConfig({ outputs: OUTPUTS.toReversed() }, { 'b.graphql': 'scalar Own' }),
      'check',
    )
    expect(own.status).toBe(1)
    const shared = await schemax(
      createProjectWithConfig({ outputs: OUTPUTS }, { 'b.graphql': 'type {' }),
      'check --json',
    )
    expect(JSON.parse(shared.stdout)).toHaveLength(1)
  })

  test('are replaced by -o', async () => {
    const cwd = createProjectWithConfig({ outputs: OUTPUTS })
    expect((await schemax(cwd, 'merge -o one.graphql')).status).toBe(0)
    expect(listFiles(cwd)).toEqual(['a.graphql', 'one.graphql', 'schemax.config.json'])
  })
})

describe('loadConfig', () => {
  test('returns a Schemax with the config’s sources and options, asynchronously or synchronously', async () => {
    const cwd = project({
      'api/schemax.config.cjs': `module.exports = { sources: ['.', '!no.graphql'], output: 'out.graphql', sort: true, defs: 'type Query { b: Int }' }`,
      'api/z.graphql': '#import ../lib.graphql\ntype Query { z: Int }',
      'api/no.graphql': 'type Query { no: Int }',
      'api/out.graphql': 'type Query { stale: Int }',
      'lib.graphql': 'type Query { a: Int }',
    })
    const listFields = (schema) => schema.access().map(({ coordinate }) => coordinate)
    const expected = ['Query.a', 'Query.b', 'Query.z']
    expect(listFields(await loadConfig('api/schemax.config.cjs', { cwd }))).toEqual(expected)
    expect(listFields(loadConfig.sync(undefined, { cwd: join(cwd, 'api') }))).toEqual(expected)
  })

  test.each([
    [{ outputs: [{ target: 'appsync' }] }, 'no "file" in output 1'],
    [{ outputs: [{ file: 'x.graphql', taget: 'appsync' }] }, 'Did you mean "target"'],
    [{ output: 'x.graphql', outputs: [{ file: './x.graphql' }] }, 'would both write'],
    [{ sources: 'a.graphql', outputs: [{ file: 'a.graphql' }] }, 'is the output'],
    [{ sources: undefined }, 'No sources'],
    [{ sources: 'gone' }, 'matches no file'],
  ])('throws for %j', async (config, message) => {
    const cwd = createProjectWithConfig(defineConfig(config))
    expect(() => loadConfig.sync(undefined, { cwd })).toThrow(SchemaxError)
    await expect(loadConfig(undefined, { cwd })).rejects.toThrow(message)
  })

  test('throws if there is no config', () => {
    expect(() => loadConfig.sync(undefined, { cwd: project() })).toThrow('There is no config')
    expect(() => loadConfig.sync('gone.json')).toThrow(SchemaxError)
  })
})

test('if an output cannot be written, the outputs before it are restored', async () => {
  // The last output turns `api` into a folder, so the rename of the output before it fails.
  const outputs = ['old.graphql', 'gen/new.graphql', 'api', 'api/a.graphql'].map((file) => ({
    file,
  }))
  const cwd = createProjectWithConfig(
    { sources: 'a.graphql', outputs },
    { 'a.graphql': 'type Query { a: Int }', 'old.graphql': 'type Query { old: Int }' },
  )
  const files = listFiles(cwd)
  const { status, stderr } = await schemax(cwd, 'merge')
  expect([status, stderr]).toEqual([2, expect.stringMatching(/api.* cannot be written/)])
  expect(listFiles(cwd)).toEqual(files)
  expect(read(cwd, 'old.graphql')).toBe('type Query { old: Int }')
})

test.concurrent.each([
  ['diff', 'There is no old schema to compare with'],
  ['diff - -', 'but not both'],
])('"%s" is a usage error if the config has no output', async (words, message) => {
  const { status, stderr } = await schemax(createProjectWithConfig({}), words)
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)])
})
