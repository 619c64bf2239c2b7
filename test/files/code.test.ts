import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join, resolve } from 'node:path'
import { parse, visit } from 'graphql'
import { Schemax } from 'schemax'
import { glue, loadFragments } from 'schemax/files'
import { executableSchemaFromModules } from 'schemax/server'
import { describe, expect, test } from 'vitest'
import { project, run, schemax } from '../support/projects'

const require = createRequire(import.meta.url)
const gql = require('graphql-tag')
const GQL = `const gql = require(${JSON.stringify(require.resolve('graphql-tag'))})`
const GRAPHQL = `require(${JSON.stringify(require.resolve('graphql'))})`

const load = (files, sources = '.', options = {}) =>
  new Schemax(loadFragments.sync(sources, { cwd: project(files), ...options }))
const flatten = (schema) =>
  String(schema).replace(/\s+/g, ' ').replace('schema { query: Query }', '').trim()
const summarize = (diagnostics) =>
  diagnostics.map(({ code, locations: [{ source, line, column }] }) =>
    [`${code} ${source}`, line, column].filter(Boolean).join(':'),
  )
function getDiagnostics(...args) {
  try {
    return summarize(load(...args).check())
  } catch (error) {
    return summarize(error.diagnostics)
  }
}

describe('pluck', () => {
  const pluck = (code, name = 'a.tsx') => [{ [name]: code }, '.', { pluck: true }]
  const ROOT = 'type Query { a: ID }'

  test.each([
    'gql`SDL`',
    'graphql(`SDL`)',
    'gql("SDL")',
    'Apollo.gql<A, B<C>>`SDL`',
    'x = /* GraphQL */ `SDL`',
    'gql(/* GraphQL */ `SDL`)',
    'x = `#graphql\nSDL`',
    'gql(other + `SDL`.length); gql("type Query {" + " a: ID }")',
    'gql`${a} SDL ${b.map((x) => `${x}`)}`',
    'gql`query ${name} { a(x: "${x}") ${more} }`; gql`SDL`; gql`{ a }`; gql`fragment F on ${T} { a }`',
    'gql`query type { a ${b} } SDL { a }`',
    '// gql`type No`\n"gql`type No`"; /gql`type No`/; gql`SDL`; graphql("/api"); sql`type No`',
    'const id = <T,>(x: T) => x, p = <List<Row> a="b">it`s</List>; gql`SDL`',
    "type F = <T>(x: T) => T; const p = <p>don't</p>, q = a! / 2; gql`SDL`",
  ])('reads %s', (code) => {
    const schema = load(...pluck(`process.exit(9);\n${code.replaceAll('SDL', ROOT)}`))
    expect([flatten(schema), schema.check()]).toEqual([ROOT, []])
  })

  test.each([
    'type Query { a: ID ${more} }',
    'type ${name} { a: ID }',
    'type Query ${auth} { a: ID }',
    'scalar Date${suffix}',
    'union U = A | ${b}',
    '"About ${it}" scalar A',
    '"About" ${it} scalar A',
    'extend ${it}',
    'enum E { A ${more}',
  ])('an interpolation inside a definition is an error: %s', (sdl) => {
    expect(getDiagnostics(...pluck(`gql\`\n${sdl}\``))).toEqual([
      `invalid-fragment a.tsx:2:${sdl.indexOf('${') + 1}`,
    ])
  })

  test('reports the right location after escapes, interpolations and CRLF', () => {
    const code = 'gql`\r\n${a(\r\n)} "\\`\\u0041"\\n type Query { a: Nope }`'
    const column = code.split('\n')[2].indexOf('Nope') + 1
    expect(getDiagnostics(...pluck(code))).toEqual([`invalid-schema a.tsx:3:${column}`])
  })

  test('handles deeply nested tags and many unclosed calls', () => {
    const nested = `${'gql`${'.repeat(30_000)}a${'}`'.repeat(30_000)}`
    const code = `gql\`${ROOT}\`; ${nested}; ${'gql("" + '.repeat(30_000)}`
    expect(flatten(load(...pluck(code)))).toBe(ROOT)
  })

  test('a folder includes code files except tests, and a glob includes JSX', () => {
    const tag = (name) => `gql\`extend type Query { ${name}: ID }\``
    const files = {
      'a.graphql': ROOT,
      'b.jsx': tag('b'),
      'c.test.ts': tag('c'),
      '__tests__/d.js': tag('d'),
      'e.js': Buffer.from('// café', 'latin1'),
    }
    const both = 'type Query { a: ID b: ID }'
    expect(flatten(load(files, '.', { pluck: true }))).toBe(both)
    expect(flatten(load(files, '{a,b}*', { pluck: true }))).toBe(both)
  })

  test('warns about a module that exports pairs, which cannot be plucked', () => {
    const files = { 'a.graphql': ROOT, 'b.js': `export default ['type B', { b: 'ID' }]` }
    for (const sources of ['.', '*'])
      expect(getDiagnostics(files, sources, { pluck: true })).toEqual(['skipped-file b.js'])
  })

  test('the command suggests --pluck, and a config can set the option', async () => {
    const cwd = project({
      'a.ts': `export const schema = gql\`${ROOT}\``,
      'c.json': '{"pluck":true}',
    })
    const [failed, ...plucked] = await Promise.all(
      ['a.ts', '--pluck .', '-c c.json a.ts'].map((args) => schemax(cwd, `merge ${args}`)),
    )
    expect(failed).toMatchObject({ status: 2, stderr: expect.stringContaining('pass --pluck') })
    expect(plucked.map(({ stdout }) => flatten(stdout))).toEqual([ROOT, ROOT])
  })
})

describe('the location of an error in a module', () => {
  // `§` marks the expected location. Without it, the error must have no line and column.
  test.each([
    `module.exports = ['type A', { a: 'ID' }, 'type Query', {\n §a: 'Nope' }]`,
    `module.exports = ['type Query', { a: { §'b': 'Nope', ':': 'ID' } }]`,
    `module.exports = ['type Query', { a: { ':': [{ §b: 'Nope' }] } }]`,
    `module.exports = ['type Query', { a: 'ID' }, 'enum E', ['A', §'1']]`,
    `module.exports = ['type Query', { a: 'ID' }, §'typ A', { a: 'ID' }]`,
    `const fields = { §a: 'Nope' }\nexports.defs = [...[], 'type Query', { ...fields, b: 'ID' }]`,
    `const old = ['type Query', { a: 'Nope' }]\nexports.schema = ['type Query', { §a: 'Nope' }]`,
    `const make = (type) => ['type Query', { §a: type }]\nmodule.exports = make('Nope')`,
    `module.exports = ['type Query', { a: 'ID' }, 'type Query', { §b: 'Nope' }]`,
    `// type Query { a: Nope }\nmodule.exports = 'type Query {\\n a: §Nope }'.trim()`,
    'const b = "scalar B"\nmodule.exports = `${b}\ntype Query { a: §Nope }\n${b}`',
    `${GQL}\nexports.typeDefs = gql\`\n  type Query { tagged: §Nope }\``,
    `const old = ['type Query', { a: 'Nope' }]\nmodule.exports = ['type ' + 'Query', { a: 'Nope' }]`,
    `module.exports = ['type Query', { ['a' + '']: 'Nope' }]`,
    `module.exports = ['type Query', { a: 'ID', ...JSON.parse('{"a":"Nope"}') }]`,
    `const body = { a: 'ID' }\nbody.a = 'Nope'\nmodule.exports = ['type Query', body]`,
    `module.exports = Date.now() ? ['type Query', { a: 'Nope' }] : ['type Query', { a: 'Nope' }]`,
    'module.exports = `type Query { a: ${"Nope"} }`',
  ])('%s', (marked) => {
    const lines = marked.split('§')[0].split('\n')
    const position = marked.includes('§') ? `:${lines.length}:${lines.at(-1).length + 1}` : ''
    const diagnostics = getDiagnostics({ 'a.cjs': marked.replace('§', '') }, 'a.cjs')
    expect(diagnostics.map((diagnostic) => diagnostic.split(' ')[1])).toEqual([`a.cjs${position}`])
  })
})

test('a pair from another file does not get the line of a similar pair', () => {
  const files = {
    'other.cjs': `module.exports = ['type Query', { a: 'Nope' }]`,
    'a.cjs': `module.exports = ['type Query', { a: 'Nope' }, require('./other.cjs'),
      'type Query', { a: String('ID') }]`,
  }
  const locations = load(files, 'a.cjs')
    .check()
    .flatMap((diagnostic) => diagnostic.locations)
  expect(new Set(locations.map(({ line }) => line))).toEqual(new Set([undefined]))
})

describe('the schema that a module exports', () => {
  const buildSchemaCode = (sdl) => `${GRAPHQL}.buildSchema('${sdl}')`
  test.each([
    [`{ schema: 'type Query { a: ID }', defs: ['type Query', { b: 'ID' }] }`, 'a b'],
    [`{ schema: { parse() {} }, typeDefs: 'type Query { a: ID }', defs: [{ id: 1 }] }`, 'a'],
    [
      `{ schema: ${buildSchemaCode('type Query { b: ID }')}, typeDefs: 'type Query { a: ID }' }`,
      'a',
    ],
    [`{ schema: ${buildSchemaCode('type Query { b: ID }')}, defs: 1 }`, 'b'],
  ])('is the same for the loaders, glue and the server: %#', async (exports, fields) => {
    const cwd = project({ 'a.cjs': `module.exports = ${exports}` })
    const served = await executableSchemaFromModules([require(join(cwd, 'a.cjs'))])
    const sdl = `type Query { ${fields.replace(/\w/g, '$&: ID')} }`
    expect(flatten(new Schemax(loadFragments.sync('a.cjs', { cwd })))).toBe(sdl)
    expect(flatten(glue('.', { cwd }).schema)).toBe(sdl)
    expect(Object.keys(served.getQueryType().getFields()).join(' ')).toBe(fields)
  })

  test('a gql document keeps its comments, and any changes that a program made', () => {
    const sdl = '# The root\ntype Query {\n  # Who\n  me: ID\n}\n# A date\nscalar Date'
    expect(String(new Schemax(gql(sdl)))).toBe(String(new Schemax(parse(sdl))))
    const changed = visit(gql(sdl), {
      Name: (node) => (node.value === 'me' ? { ...node, value: 'you' } : undefined),
    })
    expect(flatten(new Schemax(changed))).toBe('type Query { you: ID } # A date scalar Date')
  })
})

describe('running a module', () => {
  const PATHS = '{ "compilerOptions": { "paths": { "~/*": ["./lib/*"] } } }'
  const LOG = `process.stdout.write('ran ')`
  const SDL = `'type Query { a: ID }'`
  const modules = {
    'throws.cjs': `${LOG}; throw new Error('no')`,
    'throws.mjs': `${LOG}; JSON.parse('{')`,
    'throws.js': `${LOG}; throw new SyntaxError('no'); export default 1`,
    'throws.ts': `${LOG}; const a: number = 1; throw a`,
    'throws-plain.ts': `${LOG}; throw null`,
    'throws-missing.cjs': `${LOG}; require('nowhere')`,
    'typeless.js': `${LOG}; export default ${SDL}`,
    'plain.ts': `${LOG}; export default ${SDL}`,
    'dirname.mjs': `${LOG}; __dirname; export default ${SDL}`,
    'alias.ts': `import sdl from '~/sdl'; ${LOG}; export default sdl`,
    'alias.cjs': `${LOG}; module.exports = require('~/sdl').default`,
    'broken/a.ts': `${LOG}; export default ${SDL} as string`,
  }

  test.each(['', '.sync'])(
    'loadFragments%s runs each module once, with no warning',
    async (suffix) => {
      const cwd = project({
        ...modules,
        'package.json': '{}',
        'tsconfig.json': PATHS,
        'broken/tsconfig.json': '{ "extends": "missing" }',
        'lib/sdl.ts': `export default ${SDL} as string`,
      })
      const script = `(async () => {
      const { loadFragments } = require(${JSON.stringify(resolve('dist/files'))})
      for (const name of ${JSON.stringify(Object.keys(modules))}) {
        try { await loadFragments${suffix}(name); await loadFragments${suffix}(name); console.log(name) }
        catch (error) { console.log(name, error.diagnostics[0].code) }
      }
    })()`
      const { stdout, stderr } = await run(cwd, process.execPath, ['-e', script])
      expect(stdout.trim().split('\n')).toEqual(
        Object.keys(modules).map(
          (name) => `ran ${name}${name.startsWith('throws') ? ' unreadable-source' : ''}`,
        ),
      )
      expect(stderr).toBe('')
    },
  )
})

describe('files that a folder leaves out', () => {
  const ROOT = { 'a.graphql': 'type Query { a: ID }' }
  const PAIRS = `process.exit(9)\nexport default ['type Query', { b: 'ID' }]`

  test.each([
    ['b.mjs', PAIRS],
    ['b.cjs', 'module.exports = { typeDefs: gql`\n  # About\n  ${a}\n  extend type B { b: ID }` }'],
    ['b.ts', 'const a = `"""\nAbout\n"""\nenum ${name} { A }`\nexport { a as schema }'],
    ['b.js', `exports.defs = ['scalar Date']`],
    ['b.json', '// About\n{ "union U = A | B": null }'],
    ['b.json', '[["type B", {}]]'],
  ])('warns about %s: %s', (name, text) => {
    expect(getDiagnostics({ ...ROOT, [name]: text })).toEqual([`skipped-file ${name}`])
  })

  test.each([
    ['b.test.js', PAIRS],
    ['b.js', PAIRS + ' '.repeat(300_000)],
    ['b.js', PAIRS.replace('default', 'const other =')],
    ['b.js', `export default ['type your name here', 'input is required']`],
    ['b.ts', `// 'type A'\nexport default "a"\ninterface B {}`],
    ['package.json', '{ "type": "module" }'],
    ['b.json', '{ "schema": "./schema.graphql" }'],
  ])('does not warn about %s: %#', (name, text) => {
    expect(getDiagnostics({ ...ROOT, [name]: text })).toEqual([])
  })

  test('does not warn about other sources, ignored files or the output', async () => {
    const files = { ...ROOT, 'b.json': '["scalar B"]' }
    expect(getDiagnostics(files, ['.', '*.json'])).toEqual([])
    expect(getDiagnostics(files, '.', { ignore: 'b.json' })).toEqual([])
    const cwd = project(files)
    expect(await schemax(cwd, 'merge . -o b.json')).toMatchObject({ status: 0, stderr: '' })
    expect(readFileSync(join(cwd, 'b.json'), 'utf8')).toContain('Query')
  })
})
