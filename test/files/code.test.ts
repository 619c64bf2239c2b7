import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join, resolve } from 'node:path'
import { parse, visit } from 'graphql'
import { Schemax } from 'schemax'
import { glue, loadFragments } from 'schemax/files'
import { executableSchemaFromModules } from 'schemax/server'
import { describe, expect, test } from 'vitest'
import { readCode } from '../../src/files/code/read-code'
import { BIN, project, run, schemax } from '../support/projects'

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
    'gql(other + `a b`.length); gql("type Query {" + " a: ID }")',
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

  test.each([
    ['a.ts', "import { gql as g } from '@apollo/client'; g`SDL`"],
    ['a.js', "import tag, { disableFragmentWarnings } from 'graphql-tag'; tag(`SDL`)"],
    ['a.js', "import { default as tag } from 'graphql-tag'; tag`SDL`"],
    ['a.js', "import * as tags from 'graphql-tag'; tags.default`SDL`"],
    ['a.js', "import ql from 'babel-plugin-relay/macro'; ql`SDL`"],
    ['a.cts', "import tag = require('graphql-tag'); tag`SDL`"],
    ['a.cjs', "const { gql: sdl } = require('apollo-server'); sdl`SDL`"],
    ['a.cjs', "const sdl = require('urql').gql, same = sdl; same`SDL`"],
    ['a.mjs', "const { default: tag } = await import('graphql-tag'); tag`SDL`"],
    ['a.js', "const t_1 = __importDefault(require('graphql-tag')); (0, t_1.default)`SDL`"],
    ['a.js', "(0, client_1.gql)`SDL`; client['gql']`{ a }`"],
    ['a.js', "import { gql as g } from 'urql'; g`SDL`; const f = (g) => g`Hello {you}`"],
    ['a.js', "const { graphql: log } = loggers; log('has started'); gql`SDL`"],
    ['a.js', "graphql(host + '/users/{id}'); gql(`SDL`.trim())"],
    ['a.ts', 'gql(`SDL` as const); const size = <number>input'],
    ['a.js', "x = /* GraphQL */ '' + /* GraphQL */ `SDL`"],
    ['a.ts', 'function f(): void {}\n/`/.test(a); gql`SDL`'],
    ['a.ts', "import a from 'a' assert { type: 'json' }; using b = c(); gql`SDL`"],
    ['a.ts', '@A() export class B { constructor(@C() private d: D) {} accessor e = gql`SDL` }'],
    ['a.js', 'export @a class B { @c [d]() {} }; gql`SDL`'],
    ['a.js', 'opaque type A = {| b: ?string |}; (gql`SDL`: any)'],
    ['a.js', 'let a, a; with (a) { return 010 }; gql`SDL`'],
    ['a.js', "gql`SDL`; throw ['input is required', `input ${name}`, 'type Error']"],
    ['a.vue', '<script>export default {} // a</script><script setup>gql`SDL`</script>'],
    ['a.vue', '<script setup lang="ts" generic="T extends A<B>">gql`SDL`</script>'],
    [
      'a.vue',
      '<!-- <script>gql`scalar No`</script> --><script src="a" /><script>gql`SDL`</script>',
    ],
    [
      'a.svelte',
      '<script type="application/ld+json">{"a":1,"b":2}</script><script>$: gql`SDL`</script>',
    ],
    ['a.astro', '---\nif (a) return b\ngql`SDL`\n---\n<p>it`s</p>'],
    ['a.astro', '---\n---\n<script>gql`SDL`</script>'],
    ['a.gts', '// A <template>\nclass A { @b c: D = gql`SDL`\n<template>it`s</template> }'],
    ['a.gjs', 'const A = <template>"</template>\ngql`SDL`\n<template><A /></template>'],
  ])('reads %s: %s', (name, code) => {
    const schema = load(...pluck(code.replace('SDL', ROOT), name))
    expect([flatten(schema), schema.check()]).toEqual([ROOT, []])
  })

  test.each([
    ['a.ts', '// é\n\nTAG'],
    ['a.vue', '<template>é</template>\n<script>\nTAG\n</script>'],
    ['a.svelte', '<p>é</p>\n<script lang="ts">\nTAG\n</script>'],
    ['a.astro', '---\n// é\nTAG\n---\n<p />'],
    ['a.gts', '<template>é\n</template>\nTAG'],
  ])('gives the same location however %s was saved', (name, template) => {
    const code = template.replace('TAG', 'gql`type Query {\n  a: Nope }`')
    const utf16 = Buffer.from(`\ufeff${code}`, 'utf16le')
    const lineEnds = ['\n', '\r\n', '\r'].map((end) => code.replaceAll('\n', end))
    for (const saved of [...lineEnds, `\ufeff${code}`, utf16, Buffer.from(utf16).swap16()])
      expect(getDiagnostics(...pluck(saved, name))).toEqual([`invalid-schema ${name}:4:6`])
    const upperCase = name.toUpperCase()
    expect(getDiagnostics(...pluck(code, upperCase))).toEqual([`invalid-schema ${upperCase}:4:6`])
  })

  // `§` marks the expected location.
  test.each([
    ['a.js', 'const a = `§type A { a: ID }`'],
    ['a.js', 'other`${a} §extend type A { a: ID }`'],
    ['a.js', "const a = '§type ' + name + ' { a: ID }'"],
    ['a.js', "gql(['§type A {', 'a: ID', '}'].join(' '))"],
    ['a.js', "const a = 'Schema: ' + '§scalar Date'"],
    ['a.js', "schemax.add('§type A', fields)"],
    ['a.svelte', '</script>{gql`§type A { a: ID }`}<script>'],
  ])('warns about SDL beside a tag in %s: %s', (name, marked) => {
    const script = `gql\`${ROOT}\`;\n${marked.replace('§', '')}`
    const args = pluck(name === 'a.js' ? script : `<script>${script}</script>`, name)
    expect(flatten(load(...args))).toBe(ROOT)
    expect(getDiagnostics(...args)).toEqual([`skipped-file ${name}:2:${marked.indexOf('§') + 1}`])
  })

  test.each([
    ['SDL that is not exported', 'register(`type B { b: ID }`)', 'b.js', 'no SDL in a tag'],
    ['an unclosed comment', '\n/* gql`scalar B`', 'b.js:2:1', 'Unterminated comment.'],
    ['nested tags', `${'gql`${'.repeat(30_000)}a${'}`'.repeat(30_000)}`, 'b.js:1:1', 'too deeply'],
    ['unclosed calls', 'gql("" + '.repeat(30_000), 'b.js:1:1', 'too deeply'],
    ['huge code', `gql\`scalar B\`${';a'.repeat(1_000_000)}`, 'b.js:1:1', 'too large'],
  ])('gives advice for %s', (_, code, location, reason) => {
    const schema = load({ 'a.graphql': ROOT, 'b.js': code }, '.', { pluck: true })
    expect(summarize(schema.check())).toEqual([`skipped-file ${location}`])
    expect(schema.check()[0].message).toContain(reason)
  })

  test('reads a tag after a very long chain of calls', () => {
    expect(flatten(load(...pluck(`a${'.b()'.repeat(30_000)}; gql\`${ROOT}\``)))).toBe(ROOT)
  })

  test('ignores broken code that has no GraphQL', () => {
    expect(getDiagnostics({ 'a.graphql': ROOT, 'b.js': '/*' }, '*', { pluck: true })).toEqual([])
  })

  test('the reader returns the strings that are not tags', () => {
    const code = [
      'gql`{ a }`',
      'const b = `query B($id: ID) { b }`',
      "const c = 'mutation { ' + name + ' }'",
      "const d = ['fragment D on T {', 'd }'].join(' ')",
      "const e = 'id name'",
    ].join('\n')
    const { tags, untagged, joined, others } = readCode('a.js', code)
    const describeAll = (strings) =>
      strings.map(({ text, getPosition }) => `${getPosition(0).line} ${flatten(text)}`)
    expect([tags, untagged, joined, others].map(describeAll)).toEqual([
      ['1 { a }'],
      ['2 query B($id: ID) { b }'],
      ['3 mutation { }', '4 fragment D on T { d }'],
      ['4 ', '5 id name'],
    ])
  })

  test('diff reads operations in components, and fails for a file that it cannot parse', async () => {
    const cwd = project({
      'old.graphql': 'type Query { a: ID b: ID }',
      'new.graphql': ROOT,
      'app/A.vue': "<script>import { gql as g } from 'urql'; g`query B { b }`</script>",
      'broken/a.js': 'gql`{ a }`; /*',
    })
    const diff = (folder) => schemax(cwd, `diff old.graphql new.graphql --operations ${folder}`)
    expect(await diff('app')).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('operations: B'),
    })
    expect(await diff('broken')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('cannot be parsed'),
    })
  })

  test('the command loads Babel only for code that may contain GraphQL', async () => {
    const cwd = project({
      'spy.cjs': `process.on('exit', () => console.error(Object.keys(require.cache).some((path) => path.includes('@babel'))))`,
      'api/a.graphql': ROOT,
      'api/b.ts': 'export default 1',
      'c.ts': 'gql`scalar C`',
    })
    const loadsBabel = async (...args) =>
      (await run(cwd, process.execPath, ['-r', './spy.cjs', BIN, 'merge', ...args])).stderr.trim()
    expect(await loadsBabel('api')).toBe('false')
    expect(await loadsBabel('api', '--pluck')).toBe('false')
    expect(await loadsBabel('api', 'c.ts', '--pluck')).toBe('true')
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

  test.each([
    ['Cart.vue', (sdl) => `<script>const local = gql\`${sdl}\`</script>`],
    ['Cart.tsx', (sdl) => `const local = gql\`${sdl}\``],
  ])('warns about %s only if a tag has SDL', (name, wrap) => {
    const getWarnings = (text) => getDiagnostics({ ...ROOT, [name]: wrap(text) }, '.')
    expect(getWarnings('extend type Query { cart: ID }')).toEqual([`skipped-file ${name}`])
    expect(getWarnings('query Cart { cart }')).toEqual([])
  })

  test('suggests --pluck for a component that is named as a source', async () => {
    const cwd = project({ 'Cart.vue': '<script>gql`type Query { cart: ID }`</script>' })
    const { status, stderr } = await schemax(cwd, 'check Cart.vue')
    expect([status, stderr]).toEqual([1, expect.stringContaining('pass --pluck')])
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
