import { existsSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { describe, expect, test } from 'vitest'
import { project, run, schemax } from '../support/projects'

const SDL = `'type Query { a: ID }'`
const PRINTED = 'type Query {\n\ta: ID\n}\n\nschema {\n\tquery: Query\n}\n'
const COMPILED = `Object.defineProperty(exports, '__esModule', { value: true }); exports.default = ${SDL}`

/** Runs the body of an async function in a new process, so that Node's own loader is used. */
function runScript(files, body) {
  const script = `const { Schemax } = require(${JSON.stringify(resolve('dist'))})
    const { glue, loadConfig, loadFragments } = require(${JSON.stringify(resolve('dist/files'))})
    const print = (value) => console.log(String(value).trimEnd())
    ;(async () => { ${body} })().catch((error) => print(error.diagnostics[0].message))`
  return run(project({ ...files, 'main.cjs': script }), process.execPath, ['main.cjs'])
}

describe.each(['loadFragments', 'loadFragments.sync'])('%s', (loader) => {
  const load = (files) =>
    runScript(files, `print(new Schemax(await ${loader}('${Object.keys(files)[0]}')))`)

  test.each(
    Object.entries({
      'an indirect import of compiled code': {
        'a.mjs': `export { default } from './b.ts'`,
        'b.ts': `import sdl from './c.cjs'; export default sdl`,
        'c.cjs': COMPILED,
      },
      'a compiled package': {
        'a.ts': `import sdl from 'b'; export default sdl`,
        'node_modules/b/index.js': COMPILED,
      },
      'import = require': {
        'a.cts': `import b = require('./b'); export = { schema: b.default }`,
        'b.js': COMPILED,
      },
      'paths that Node does not resolve': {
        'a.mjs': `export { default } from '~/b'`,
        'lib/b/index.ts': `export { default } from '../c.js'`,
        'lib/c.ts': `export default ${SDL}`,
        'tsconfig.json': '{ "compilerOptions": { "paths": { "~/*": ["./lib/*"] } } }',
      },
      'types that are imported, exported again and used by decorators': {
        'a.ts': `import { User, sdl } from './b'; const mark = () => {}
          class Service { @mark find(user: User) {} }
          import * as all from './b'; export default { ...all }.sdl ?? sdl`,
        'b.ts': `export { User, sdl } from './c'`,
        'c.ts': `export interface User {}; export const sdl = ${SDL}`,
      },
      'a cycle of imports': {
        'a.ts': `import { get } from './b'; export const sdl: string = ${SDL}; export default get()`,
        'b.ts': `import { sdl } from './a'; export const get = (): string => sdl`,
      },
      'import.meta and built-in modules': {
        'a.ts': `import fs from 'node:fs'; import { createRequire } from 'module'
          const require = createRequire(import.meta.url); const { url } = import.meta
          export default fs.existsSync(new URL(url)) && (require('./b.json') as string)`,
        'b.json': '"type Query { a: ID }"',
      },
      'CommonJS that is not strict': {
        'a.cjs': `sdl = require('./b.ts').default; module.exports = sdl; return`,
        'b.ts': `export default ${SDL} as string`,
      },
    }),
  )('loads %s', async (_, files) => {
    expect(await load(files)).toEqual({ status: 0, stdout: PRINTED, stderr: '' })
  })

  test.each([
    ['a.mjs', `import { nope } from './b.mjs'; export default ${SDL}`, '"nope" from "./b.mjs"'],
    ['a.ts', `import b from './b.mjs'; export default b`, 'the default export from "./b.mjs"'],
    ['a.ts', `import { nope } from './c'; export default nope`, '"nope" from "./c"'],
  ])('names a missing export: %s %s', async (name, code, what) => {
    const files = {
      [name]: code,
      'b.mjs': 'export const b = 1',
      'c.ts': `export { nope } from './b.mjs'`,
    }
    expect((await load(files)).stdout).toBe(
      `The module ${name} failed to load: ${name} imports ${what}, which has no such export.\n`,
    )
  })

  test.each([
    {
      'a.ts': `import './b.cjs'; export default 1 as number`,
      'b.cjs': 'console.log(1); throw new Error(2)',
    },
    { 'a.mjs': `import './b.cjs'`, 'b.cjs': 'console.log(1); throw new Error(2)' },
    { 'a.cjs': `console.log(1); require('./b.cjs')`, 'b.cjs': `require('./c')`, 'c.ts': 'throw 2' },
  ])('runs each file once when an import throws: %#', async (files) => {
    const stdout = expect.stringMatching(/^1\nThe module a\.\w+ failed to load: 2\n$/)
    expect(await load(files)).toEqual({ status: 0, stdout, stderr: '' })
  })

  test('reports every module whose import throws', async () => {
    const code = `import sdl from './c.cjs'; export default String(sdl)`
    const files = { 'a.mjs': code, 'b.mjs': code, 'c.cjs': `throw new Error('no')` }
    const body = `try { await ${loader}('*.mjs') } catch (error) { print(error.diagnostics.map((each) => each.message)) }`
    const stdout = 'The module a.mjs failed to load: no,The module b.mjs failed to load: no\n'
    expect(await runScript(files, body)).toEqual({ status: 0, stdout, stderr: '' })
  })

  test.each([
    ['a.cjs', 'process.exit(0); console.log("after")'],
    ['a.cjs', `try { process.exit(1) } catch {} module.exports = ${SDL}`],
    ['a.mjs', `import { exit } from 'node:process'; exit(0)`],
    ['a.ts', 'process.exitCode = 7; process.exit() as never'],
  ])('reports an exit: %s %s', async (name, code) => {
    const stdout = `The module ${name} called process.exit while it was loading.\n`
    expect(await load({ [name]: code })).toEqual({ status: 0, stdout, stderr: '' })
  })
})

describe('an asynchronous load', () => {
  test('leaves process.exit to the application', async () => {
    const files = { 'a.mjs': `globalThis.started(); await new Promise(() => {})` }
    const body = `new Promise((resolve) => (globalThis.started = resolve)).then(() => process.exit(5))
      await loadFragments('a.mjs')`
    expect(await runScript(files, body)).toMatchObject({ status: 5, stdout: '' })
  })

  test('waits for a module that another load has started', async () => {
    const files = {
      'a.ts': `import './b'; import sdl from './slow'; export default sdl as string`,
      'b.ts': `import './a'; import sdl from './slow'; export default sdl as string`,
      'slow.ts': `console.log('ran'); await new Promise(setImmediate); export default ${SDL} as string`,
    }
    const body = `print(new Schemax(await Promise.all([loadFragments('a.ts'), loadFragments('b.ts')])))`
    expect((await runScript(files, body)).stdout).toBe(`ran\n${PRINTED}`)
  })

  test('gives import() the same values as an import declaration', async () => {
    const files = { 'a.ts': `export default (await import('./b.cjs')).default`, 'b.cjs': COMPILED }
    expect((await schemax(project(files), 'merge a.ts')).stdout).toBe(PRINTED)
  })
})

test.each([
  `glue('schema', { mode: 'ts' }).schema`,
  `(await glue.async('schema', { mode: 'ts' })).schema`,
  'loadConfig.sync()',
  'await loadConfig()',
])('%s imports from compiled code', async (expression) => {
  const files = {
    'sdl.cjs': COMPILED,
    'schema/a.ts': `import sdl from '../sdl.cjs'; export const schema = sdl`,
    'schemax.config.cts': `import defs from './sdl.cjs'; export = { defs }`,
  }
  expect((await runScript(files, `print(${expression})`)).stdout).toBe(PRINTED)
})

describe('the command', () => {
  test('sends everything that a module or a config prints to standard error', async () => {
    const cwd = project({
      'schemax.config.mjs': `console.log('config')
        export default { logger: { ...console }, ignoreRules: () => console.log('rule') }`,
      'a.mjs': `import { writeSync } from 'node:fs'; import { execFileSync } from 'node:child_process'
        console.info('console'); process.stdout.write('stream\\n'); writeSync(1, 'descriptor\\n')
        execFileSync(process.execPath, ['-p', '"child"'], { stdio: 'inherit' })
        setImmediate(() => process.stdout.write('timer\\n'))
        process.on('exit', () => process.stdout.write('exit\\n'))
        export default ${SDL}`,
      'b.mjs': `await new Promise(setImmediate); export default ${SDL}`,
    })
    expect(await schemax(cwd, 'merge a.mjs b.mjs')).toEqual({
      status: 0,
      stdout: PRINTED,
      stderr: 'config\nconsole\nstream\ndescriptor\nchild\ntimer\nexit\n',
    })
  })

  describe('with a function of the config that prints when Schemax calls it', () => {
    const files = {
      'schemax.config.mjs': `import { writeSync } from 'node:fs'
        import { execFileSync } from 'node:child_process'
        export default { ignoreRules: /is taken whole/, fieldConflicts() {
          process.stdout.write('stream\\n'); writeSync(1, 'descriptor\\n')
          execFileSync(process.execPath, ['-p', '"child"'], { stdio: 'inherit' })
          return 'last'
        } }`,
      'a.graphql': 'type Query { a: Int } type Query { a: ID }',
    }
    const stderr = 'stream\ndescriptor\nchild\n'

    test.each([
      ['merge a.graphql', PRINTED],
      ['check a.graphql --json', '[]\n'],
    ])('%s prints only its result to standard output', async (args, stdout) => {
      expect(await schemax(project(files), args)).toEqual({ status: 0, stdout, stderr })
    })

    // Node writes to a file with `fs.writeSync(1, …)`, which must not be redirected.
    test('the result reaches standard output when that is a file', async () => {
      const cwd = project({
        ...files,
        'main.cjs': `require('node:child_process').execFileSync(
          process.execPath,
          [${JSON.stringify(resolve('dist/cli/bin.js'))}, 'merge', 'a.graphql'],
          { stdio: ['ignore', require('node:fs').openSync('out.txt', 'w'), 'inherit'] })`,
      })
      expect((await run(cwd, process.execPath, ['main.cjs'])).stderr).toBe(stderr)
      expect(readFileSync(join(cwd, 'out.txt'), 'utf8')).toBe(PRINTED)
    })
  })

  test.each([
    'process.exit(0)',
    'await new Promise(() => setTimeout(() => process.exit(0)))',
    'Promise.resolve().then(() => process.exit(0))',
    'setImmediate(() => process.exit(0))',
  ])('fails and writes nothing after %s', async (code) => {
    const cwd = project({
      'a.mjs': `${code}; export default ${SDL}`,
      'b.mjs': `await new Promise(setImmediate); export default ${SDL}`,
    })
    const { status, stderr } = await schemax(cwd, 'merge a.mjs b.mjs -o out.graphql')
    expect([status, existsSync(join(cwd, 'out.graphql'))]).toEqual([2, false])
    expect(stderr).toMatch(/The module a\.mjs (?:called process\.exit|ended the process)/)
  })

  test.each([
    ['process.exitCode = 3', SDL, 0],
    ['process.exitCode = 0', `'type Query { a: Nope }'`, 1],
    ['setImmediate(() => (process.exitCode = 3))', SDL, 0],
    [`process.on('exit', () => (process.exitCode = 0))`, `'type Query { a: Nope }'`, 1],
  ])('keeps its own exit status after %s', async (code, sdl, status) => {
    const cwd = project({ 'a.cjs': `${code}; module.exports = ${sdl}` })
    expect((await schemax(cwd, 'merge a.cjs --format')).status).toBe(status)
  })

  test.each([
    [{ 'schemax.config.mts': `export default { defs: ${SDL} as string }` }],
    [{ 'schemax.config.cts': `export = { defs: ${SDL} }` }],
    [{ 'Schemax.Config.JSON': '{ "defs": "type Query { a: ID }" }' }],
    [{ 'SCHEMAX.CONFIG.MJS': `export const defs = ${SDL}` }],
    [{ 'schemax.config.mts': 'throw 1', 'schemax.config.json': '{"defs":"type Query { a: ID }"}' }],
  ])('finds the config in %j', async (files) => {
    expect((await schemax(project(files), 'merge')).stdout).toBe(PRINTED)
  })
})

describe('the way that a file was saved', () => {
  const files = {
    'schemax.config.cjs': `module.exports = {\n  sources: require('./sources.json'),\n}`,
    'sources.json': '["a.mjs"]',
    'a.mjs': `#!/usr/bin/env node\nimport text from './b.cjs'\nexport default \`"""\n\${text}\n"""\ntype Query { a: ID }\``,
    'b.cjs': `// Café\nmodule.exports = 'café'`,
  }

  test.each(
    Object.entries({
      'a byte order mark': (text) => `\uFEFF${text}`,
      CRLF: (text) => text.replaceAll('\n', '\r\n'),
      'UTF-16': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
      'big-endian UTF-16': (text) => Buffer.from(text, 'utf16le').swap16(),
    }),
  )('makes no difference with %s', async (_, save) => {
    for (const [name, text] of Object.entries(files)) {
      const { stdout, stderr } = await schemax(project({ ...files, [name]: save(text) }), 'merge')
      expect([stdout, stderr], name).toEqual([`"""café"""\n${PRINTED}`, ''])
    }
  })

  test('is an error if a string would change, but not if only a comment would', async () => {
    const merge = (code) =>
      schemax(project({ ...files, 'b.cjs': Buffer.from(code, 'latin1') }), 'merge')
    const { status, stderr } = await merge(files['b.cjs'])
    expect([status, stderr]).toEqual([2, expect.stringContaining('b.cjs is not valid UTF-8')])
    expect((await merge(`// Café\nmodule.exports = 'cafe'`)).status).toBe(0)
  })
})
