import {
  chmodSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { BIN, project, run, schemax } from '../support/projects'
import { times } from '../support/schemas'

const QUERY = 'type Query { a: Int }'
const read = (cwd, name) => readFileSync(join(cwd, name), 'utf8')

describe.concurrent('a usage error prints one message, and exits with status 2', () => {
  const cwd = project({
    'a.graphql': QUERY,
    'throws.js': "throw new Error('No database')",
    'waits.mjs': 'await new Promise(() => {})',
    'latin.graphql': Buffer.from('type Query {\r\n  "café" a: Int\r\n}', 'latin1'),
    'half.graphql': Buffer.from('\ufeff\n\n# \ud800', 'utf16le'),
    'broken.json': '{ "sources": }',
    'typo.json': '{ "sorces": ["a.graphql"] }',
    'pattern.json': '{ "ignoreRules": [{ "regex": "(" }] }',
  })
  symlinkSync('nowhere', join(cwd, 'dangling.graphql'))

  test.each([
    ['merge gone/**/*.graphql', 'The source "gone/**/*.graphql" matches no file.'],
    ['merge d*.graphql', 'The file dangling.graphql cannot be read'],
    ['merge throws.js', 'The module throws.js failed to load: No database'],
    [
      'merge latin.graphql',
      'latin.graphql:2:7: error[invalid-encoding]: latin.graphql is not valid UTF-8 at line 2',
    ],
    ['merge waits.mjs', 'never happens'],
    ['merge half.graphql', 'not valid UTF-16 at line 3'],
    ['merge a.graphql -c broken.json', 'broken.json:1:14: error[syntax]'],
    ['merge a.graphql -c typo.json', 'Did you mean "sources"?'],
    ['merge a.graphql -c pattern.json', 'Invalid regular expression'],
    ['merge a.graphql -c throws.js', 'No database'],
    ['merge a.graphql -c gone.json', 'gone.json does not exist'],
    ['merge a.graphql --style fancy', 'Allowed choices are default, descriptions, appsync, bare'],
    ['merge a.graphql --sorted', '--sort'],
    ['merge a.graphql --ignore-rule /(/', 'Invalid regular expression'],
    ['merge a.graphql --check', '--check needs a file'],
    ['merge a.graphql -o ./a.graphql', 'a.graphql is the output'],
    ['merge a.graphql -o .', 'it is a folder'],
    ['merge a.graphql --ignore *.graphql', 'is ignored'],
    ['merge', 'No sources'],
    ['mrege', 'merge'],
  ])('%s', async (args, message) => {
    const { status, stdout, stderr } = await schemax(cwd, args)
    expect([status, stdout, stderr.match(/\berror[[:]/g).length]).toEqual([2, '', 1])
    expect(stderr).toContain(message)
    expect(stderr).not.toMatch(/^\s+at /m)
  })

  // The root user can read any folder, so the test simulates the permission error.
  test.each([['api'], ['api/**/*.graphql']])(
    'a folder in %s that cannot be read',
    async (source) => {
      const refuse = `const fs = require('fs'), { readdirSync } = fs
      fs.readdirSync = (path, options) => {
        if (String(path).includes('locked')) throw Object.assign(new Error(), { code: 'EACCES' })
        return readdirSync(path, options)
      }`
      const locked = project({
        'refuse.cjs': refuse,
        'api/a.graphql': QUERY,
        'api/locked/b.graphql': '',
      })
      const { status, stderr } = await run(locked, process.execPath, [
        '-r',
        './refuse.cjs',
        BIN,
        'merge',
        source,
      ])
      expect([status, stderr]).toEqual([
        2,
        'api/locked: error[unreadable-source]: The folder api/locked cannot be read: permission is denied.\n',
      ])
    },
  )
})

describe.concurrent('the output file', () => {
  test.each([['api'], ['api/**/*.graphql']])(
    'is not read back by the source %s',
    async (source) => {
      const cwd = project({ 'api/a.graphql': 'type Query { a: Int old: Int }' })
      const merge = () => schemax(cwd, `merge ${source} -o api/out/schema.graphql`)
      expect(await merge()).toEqual({ status: 0, stdout: '', stderr: '' })
      const first = statSync(join(cwd, 'api/out/schema.graphql'))
      await merge()
      expect(statSync(join(cwd, 'api/out/schema.graphql'))).toMatchObject({
        ino: first.ino,
        mtimeMs: first.mtimeMs,
      })
      writeFileSync(join(cwd, 'api/a.graphql'), QUERY)
      await merge()
      expect(read(cwd, 'api/out/schema.graphql')).toMatch(/^type Query \{\n\ta: Int\n\}/)
      expect(readdirSync(join(cwd, 'api/out'))).toEqual(['schema.graphql'])
    },
  )

  test('keeps its old content when a run fails', async () => {
    const cwd = project({
      'bad.graphql': 'type {',
      'big.graphql': `"${'x'.repeat(10_000)}" ${QUERY}`,
      out: 'old',
    })
    expect((await schemax(cwd, 'merge bad.graphql -o out')).status).toBe(1)
    const halfWritten = await run(cwd, 'bash', [
      '-c',
      'ulimit -f 1; "$0" "$1" merge big.graphql -o out',
      process.execPath,
      BIN,
    ])
    expect([halfWritten.status, read(cwd, 'out'), readdirSync(cwd).length]).toEqual([2, 'old', 3])
  })

  test('keeps its permissions, and is written through a symbolic link', async () => {
    const cwd = project({ 'a.graphql': QUERY, real: 'old' })
    chmodSync(join(cwd, 'real'), 0o640)
    symlinkSync('real', join(cwd, 'link'))
    await schemax(cwd, 'merge a.graphql -o link')
    expect([
      lstatSync(join(cwd, 'link')).isSymbolicLink(),
      statSync(join(cwd, 'real')).mode & 0o777,
    ]).toEqual([true, 0o640])
    expect(read(cwd, 'real')).toContain('type Query')
  })

  test('--check writes nothing', async () => {
    const cwd = project({ 'a.graphql': QUERY, stale: 'old' })
    await schemax(cwd, 'merge . -o fresh')
    const statuses = await Promise.all(
      ['fresh', 'stale', 'missing'].map(
        async (name) => (await schemax(cwd, `merge . -o ${name} --check`)).status,
      ),
    )
    expect([statuses, read(cwd, 'stale'), readdirSync(cwd).length]).toEqual([[0, 1, 1], 'old', 3])
  })
})

describe.concurrent('a config', () => {
  const values = `{ "sources": ["api"], "output": "api/out.graphql", "ignore": "**/bad.*", "style": "bare", "validate": false,
    "typeResolutions": [{ "def": PATTERN, "to": "type B" }] }`
  const sources = (prefix) => ({
    [`${prefix}api/a.graphql`]: '"Doc" type A { a: Nope }',
    [`${prefix}api/bad.graphql`]: '{',
  })

  test.each([
    ['json', values.replace('PATTERN', '{ "regex": "^type A" }')],
    ['ts', `export default ${values.replace('PATTERN', '/^type A/ as RegExp')}`],
    ['mjs', `export default ${values.replace('PATTERN', '/^type A/')}`],
    ['cjs', `module.exports = ${values.replace('PATTERN', '/^type A/')}`],
  ])('is found as .%s', async (extension, config) => {
    const cwd = project({ ...sources(''), [`schemax.config.${extension}`]: config })
    expect(await schemax(cwd, 'merge')).toEqual({ status: 0, stdout: '', stderr: '' })
    expect(read(cwd, 'api/out.graphql')).toBe('type B {\n\ta: Nope\n}\n')
  })

  test('resolves paths from its folder and is overridden by flags, and only merge writes its output', async () => {
    const cwd = project({
      ...sources('sub/'),
      'sub/api/out.graphql': '{',
      'sub/c.json': values.replace('PATTERN', '"type A"'),
    })
    expect((await schemax(cwd, 'access -c sub/c.json')).stdout).toContain('B.a')
    expect((await schemax(cwd, 'syntax -c sub/c.json')).stdout).toBe('- sub/api/a.graphql: OK\n')
    await schemax(cwd, 'merge -c sub/c.json -s default -o other')
    expect([read(cwd, 'other'), read(cwd, 'sub/api/out.graphql')]).toEqual([
      '"Doc"\ntype B {\n\ta: Nope\n}\n',
      '{',
    ])
  })
})

describe.concurrent('file encodings and line endings', () => {
  const utf16 = (text) => Buffer.from(text, 'utf16le')
  const texts = {
    graphql: '# Café\ntype Query {\n  """\n  Naïve 😀\n  \ufffd\n  """\n  a: Int\n}\n',
    json: '{\n  // A note\n  "# Café\\ntype Query": {\n    "a": { "__description": "Naïve 😀\\n\ufffd", ":": "Int" },\n  },\n}\n',
  }
  const expected =
    '# Café\ntype Query {\n\t"""\n\tNaïve 😀\n\t\ufffd\n\t"""\n\ta: Int\n}\n\nschema {\n\tquery: Query\n}\n'

  test.each([
    ['clean', (text) => text],
    ['with a byte-order mark', (text) => `\ufeff${text}`],
    ['with CRLF', (text) => text.replaceAll('\n', '\r\n')],
    ['with CR', (text) => text.replaceAll('\n', '\r')],
    ['as UTF-16', (text) => utf16(`\ufeff${text.replaceAll('\n', '\r\n')}`)],
    ['as big-endian UTF-16', (text) => utf16(`\ufeff${text}`).swap16()],
    ['as UTF-16 without a byte-order mark', utf16],
  ])('%s', async (_, save) => {
    for (const [extension, text] of Object.entries(texts)) {
      const cwd = project({ [`my [é] (api)/A b.${extension.toUpperCase()}`]: save(text) })
      expect(await schemax(cwd, ['merge', `my [é] (api)/*.${extension}`])).toEqual({
        status: 0,
        stdout: expected,
        stderr: '',
      })
    }
  })
})

test.each([['.'], ['**/*.graphql']])(
  '%s loads 5,000 files with few file descriptors, and never enters node_modules',
  async (source) => {
    const spy = `const fs = require('fs'), { readdirSync } = fs
    fs.readdirSync = (path, options) => (String(path).includes('node_modules') ? process.exit(9) : readdirSync(path, options))`
    const files = times(5000, (n) => [`api/${n % 50}/${n}.graphql`, `type Query { f${n}: Int }`])
    const cwd = project({
      ...Object.fromEntries(files),
      'spy.cjs': spy,
      'node_modules/a/a.graphql': '{',
    })
    const { status, stdout } = await run(cwd, 'bash', [
      '-c',
      'ulimit -n 64; "$0" -r ./spy.cjs "$1" merge "$2"',
      process.execPath,
      BIN,
      source,
    ])
    expect([status, stdout.match(/: Int/g).length]).toEqual([0, 5000])
  },
)
