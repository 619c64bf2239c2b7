import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { GraphQLFileLoader } from '@graphql-tools/graphql-file-loader'
import { loadSchemaSync } from '@graphql-tools/load'
import { parse, printSchema } from 'graphql'
import { Schemax } from 'schemax'
import { glue, loadDocument, loadFragments } from 'schemax/files'
import { describe, expect, test } from 'vitest'
import { project, schemax } from '../support/projects'
import { canonical, codesOf, compose, expectSchema, only, times } from '../support/schemas'

const DB = `type User { id: ID role: Role } enum Role { A } type Audit { id: ID }
  type Query { users: [User] audits: [Audit] } type Mutation { wipe: Int }`
const USER = 'type User { id: ID role: Role } enum Role { A }'

function load(files, sources = 'main.graphql', { ignore, ...options } = {}) {
  return compose(loadFragments.sync(sources, { cwd: project(files), ignore }), options)
}

/** Expects this schema, with no errors or warnings. */
function expectCleanSchema(schema, sdl) {
  expect(schema.check()).toEqual([])
  expectSchema(schema, sdl)
}

describe('importing whole files', () => {
  test.each([
    '#import parts/post.graphql',
    '#import "./parts/post.graphql"',
    "  # import './parts/post.graphql';",
    '#import parts/*.graphql',
    '#import **/*.graphql # everything',
    '# import * from "./parts/post.graphql"',
    '# import * from parts/post.graphql',
    '#import`./parts/post.graphql`',
    '#\u00a0import “./parts/post.graphql”',
    '#import "./parts/post.graphql"// see "other.graphql"',
    '#import "./parts/post.graphql" ; /* why */',
    '#import parts/*.graphql/* why */',
    '#import parts/post.graphql;#why',
    '#import parts/post.graphql -- why',
    '#import require:./parts/post.graphql',
  ])('%s', (line) => {
    const schema = load({
      'main.graphql': `${line}\r\ntype Query { me: ID }`,
      'parts/post.graphql': 'extend type Query { posts: [ID] }',
    })
    expectCleanSchema(schema, 'type Query { me: ID posts: [ID] }')
    expect(String(schema)).not.toContain('import')
  })

  test('each file is loaded once, as a fragment that comes after the sources', () => {
    const cwd = project({
      'a.graphql': '#import x/c.graphql\n#import b.graphql',
      'b.graphql': '#import x/c.graphql',
      'x/c.graphql': '#import ../a.graphql\n#import d.gqls',
      'x/d.gqls': '#import c.graphql',
    })
    const names = loadFragments.sync(['a.graphql', 'b.graphql'], { cwd }).map(({ name }) => name)
    expect(names).toEqual(['a.graphql', 'b.graphql', 'x/c.graphql', 'x/d.gqls'])
  })

  test('finds a file in a package, by its path or through the package exports', () => {
    const schema = load({
      'main.graphql': '#import "@shop/a/a.graphql"\n#import b/schema.graphql',
      'node_modules/@shop/a/a.graphql': 'type Query { a: ID }',
      'node_modules/b/package.json': '{ "exports": { "./schema.graphql": "./dist/b.graphql" } }',
      'node_modules/b/dist/b.graphql': 'type Query { b: ID }',
    })
    expectCleanSchema(schema, 'type Query { a: ID b: ID }')
  })

  test('resolves a path from the target of a symbolic link', () => {
    const cwd = project({
      'x/a.graphql': '#import b.graphql',
      'x/b.graphql': 'type Query { b: ID }',
    })
    symlinkSync('x/a.graphql', join(cwd, 'main.graphql'))
    expectCleanSchema(
      new Schemax(loadFragments.sync('main.graphql', { cwd })),
      'type Query { b: ID }',
    )
  })

  test('glue and loadDocument follow imports in the SDL of a module', () => {
    const cwd = project({
      's/a.cjs': `exports.schema = ['#import ../b.graphql\\ntype Query { a: ID }']`,
      'b.graphql': 'type Query { b: ID }',
    })
    const expected = 'type Query { a: ID b: ID }'
    expectSchema(glue('s', { cwd, pedantic: true }).schema, expected)
    expectCleanSchema(new Schemax(loadDocument.sync('s/a.cjs', { cwd })), expected)
  })

  test('the hint for a conflict that "import *" causes suggests importing by name', () => {
    const main = 'type Query { me: User } type User { id: ID! }'
    const schema = load({
      'main.graphql': `# import * from "./db.graphql"\n${main}`,
      'db.graphql': DB,
    })
    const { hint } = only(schema, 'type-conflict')
    expect(hint).toContain('by name')
    expect(hint).not.toContain('fieldConflicts')
  })
})

describe('importing by name', () => {
  const NODES = 'interface Node { id: ID } type Post implements Node { id: ID }'
  const SECRET = 'type Secret implements Node { id: ID }'

  test.each([
    ['a type and what it refers to', 'User', DB, USER],
    ['a name in braces', '{ User }', DB, USER],
    ["a name after TypeScript's type modifier", 'type { User }', DB, USER],
    ['names inside and outside braces', 'Role, { User, }', DB, USER],
    [
      'the extensions of a type',
      'A',
      'type A { a: ID } extend type A { b: B } scalar B scalar C',
      'type A { a: ID b: B } scalar B',
    ],
    [
      'the interface of a type, without its other implementations',
      'Post',
      `${NODES} ${SECRET}`,
      NODES,
    ],
    [
      'the implementations of an imported interface',
      'Node',
      `${NODES} ${SECRET}`,
      `${NODES} ${SECRET}`,
    ],
    [
      'the implementations of an interface that a field returns',
      'A',
      `type A { n: Node } ${NODES}`,
      `type A { n: Node } ${NODES}`,
    ],
    [
      'the members of a union',
      'U',
      'union U = A type A { a: ID } scalar C',
      'union U = A type A { a: ID }',
    ],
    [
      'the definitions of applied directives',
      'A',
      'type A { a(x: ID @d(e: X)): ID } directive @d(e: E) on ARGUMENT_DEFINITION enum E { X } directive @no on FIELD',
      'type A { a(x: ID @d(e: X)): ID } directive @d(e: E) on ARGUMENT_DEFINITION enum E { X }',
    ],
    [
      'a directive that is named without its @',
      'd',
      'directive @d on FIELD scalar C',
      'directive @d on FIELD',
    ],
    ['all fields of a root', 'Mutation.*', DB, 'type Mutation { wipe: Int }'],
  ])('imports %s', (_, names, db, expected) => {
    const main = `# import ${names} from "./db.graphql"\ntype Query { me: ID }`
    expectCleanSchema(
      load({ 'main.graphql': main, 'db.graphql': db }),
      `type Query { me: ID } ${expected}`,
    )
  })

  test('an imported field keeps its auth modes, even if it is in an extension', () => {
    const schema = load(
      {
        'main.graphql': '# import Query.a from "./db.graphql"\ntype Query @aws_api_key { me: ID }',
        'db.graphql': 'type Query @aws_iam { b: ID } extend type Query { a: ID c: ID }',
      },
      'main.graphql',
      { directiveConflicts: 'preserve-access' },
    )
    expect(schema.access().map(({ coordinate, modes }) => [coordinate, modes])).toEqual([
      ['Query.me', ['api_key']],
      ['Query.a', ['iam']],
    ])
  })

  test('a file that is imported in part follows its imports only for needed names', () => {
    const schema = load({
      'main.graphql': '# import Post from "./post.graphql"\ntype Query { top: Post }',
      'post.graphql': `# import User, Audit from "./db.graphql"\n# import Gone from "./gone.graphql"
        #import more.graphql\ntype Post { by: User } type Draft { a: Audit g: Gone }`,
      'more.graphql': 'extend type Post { likes: Int } type Mutation { like: Int }',
      'db.graphql': DB,
    })
    expectCleanSchema(schema, `type Query { top: Post } type Post { by: User likes: Int } ${USER}`)
  })

  test('a file that is also a source is used whole, with a warning that lists what was not imported', () => {
    const main = '# import User, Query.users from "./db.graphql"\ntype Query { me: User }'
    const schema = load({ 'main.graphql': main, 'db.graphql': DB }, '.', { strict: true })
    expect(only(schema, 'imported-in-part')).toMatchObject({
      severity: 'warning',
      message: expect.stringContaining('Audit, Query.audits and Mutation'),
      locations: [{ source: 'main.graphql', line: 1, column: 1 }],
    })
    expect(String(schema)).toContain('wipe')
  })

  test.each(['chain', 'cycle'])('a %s of 2,000 files does not overflow the stack', (shape) => {
    const files = times(2000, (index) => {
      const next = (index + 1) % 2000
      return next === 0 && shape === 'chain'
        ? [`${index}.gql`, `type T${index} { id: ID }`]
        : [
            `${index}.gql`,
            `# import T${next} from "${next}.gql"\ntype T${index} { next: T${next} }`,
          ]
    })
    const schema = load(Object.fromEntries(files), '0.gql', { ignoreRules: ['no-query-root'] })
    expect(schema.toDocument().definitions).toHaveLength(2000)
  })
})

describe('a local definition', () => {
  const GENERATED = `type Post { by: User } type Vault { key: ID }
    type User { id: ID password: String } extend type User { vault: Vault }`
  const POST = 'type Query { top: Post } type Post { by: User }'
  const importPost = (from) => `# import Post from "${from}"\ntype Query { top: Post }\n`

  test('wins over a dependency and its extensions, with advice that lists what is left out', () => {
    const main = `${importPost('gen.graphql')}type User { id: ID }`
    const schema = load({ 'main.graphql': main, 'gen.graphql': GENERATED }, undefined, {
      strict: true,
    })
    expectSchema(schema, `${POST} type User { id: ID }`)
    expect(only(schema, 'imported-in-part')).toMatchObject({
      severity: 'warning',
      message: expect.stringContaining(
        'gen.graphql. That leaves out User.password and User.vault.',
      ),
      locations: [{ source: 'main.graphql', line: 3 }],
    })
  })

  test.each([
    ['type X { a: ID }', 'type X { a(n: Int): ID @deprecated }', 'X.a(n:) and @deprecated on X.a'],
    ['enum X { A }', 'enum X { A B }', 'X.B'],
    ['union X = Post', 'union X = Post | B type B { a: ID }', 'the union member B'],
    ['type X { a: ID }', 'type X implements I { a: ID } interface I { a: ID }', 'the interface I'],
    ['type X { a: ID b: ID }', 'type X { a: ID! }', undefined],
    ['scalar X', 'scalar X', undefined],
  ])('%s wins over %s', (local, imported, leftOut) => {
    const schema = load({
      'main.graphql': importPost('gen.graphql') + local,
      'gen.graphql': `type Post { x: X } ${imported}`,
    })
    expectSchema(schema, `type Query { top: Post } type Post { x: X } ${local}`)
    expect(schema.check().map(({ message }) => message.split('leaves out ')[1])).toEqual(
      leftOut ? [`${leftOut}.`] : [],
    )
  })

  test.each([
    ['# import User from "gen.graphql"\ntype User { name: ID }', 'name id password vault'],
    ['#import gen.graphql\ntype User { name: ID }', 'name id password vault'],
    ['extend type User { name: ID }', 'name id password vault'],
    ['# import User.id from "gen.graphql"\ntype User { name: ID }', 'name id'],
  ])('merges with what is asked for in %j', (rest, fields) => {
    const schema = load({
      'main.graphql': importPost('gen.graphql') + rest,
      'gen.graphql': GENERATED,
    })
    expect(Object.keys(schema.toSchema().getType('User').getFields()).sort()).toEqual(
      fields.split(' ').sort(),
    )
  })

  test('does not repeat the warning about an unknown name', () => {
    const main = `# import Gone from "gen.graphql"\n${importPost('gen.graphql')}type User { id: ID }`
    const schema = load({ 'main.graphql': main, 'gen.graphql': GENERATED })
    expect(codesOf(schema)).toEqual(['unresolved-import', 'imported-in-part'])
  })

  test('of an interface keeps the implementations that an imported field may return', () => {
    const node = 'interface Node { id: ID }'
    const rest = 'type Post { about: Node } type Image implements Node { id: ID }'
    const schema = load({
      'main.graphql': importPost('gen.graphql') + node,
      'gen.graphql': `${node} ${rest}`,
    })
    expectCleanSchema(schema, `type Query { top: Post } ${node} ${rest}`)
  })

  test('wins in a file that is itself imported in part, and so do the types that it needs', () => {
    const schema = load({
      'main.graphql': importPost('blog.graphql'),
      'blog.graphql': `# import Post from "gen.graphql"\n# import Team from "teams.graphql"
        type User { team: Team } enum Plan { FREE } type Draft { id: ID }`,
      'teams.graphql': 'type Team { plan: Plan } enum Plan { FREE STAFF }',
      'gen.graphql': GENERATED,
    })
    expectSchema(
      schema,
      `${POST} type User { team: Team } type Team { plan: Plan } enum Plan { FREE }`,
    )
    expect(codesOf(schema)).toEqual(['imported-in-part', 'imported-in-part'])
  })

  test('wins in each of many files, and is only selected where it is needed', () => {
    const services = times(20, (n) => [
      `s${n}.graphql`,
      `# import Post from "gen.graphql"
      type Query { open${n}: Post hidden${n}: ID } type User { f${n}: ID }`,
    ])
    const schema = load({
      ...Object.fromEntries(services),
      'main.graphql': times(20, (n) => `# import Query.open${n} from "s${n}.graphql"`).join('\n'),
      'gen.graphql': GENERATED,
    })
    const fields = (name, type) => times(20, (n) => `${name}${n}: ${type}`).join(' ')
    expectSchema(
      schema,
      `type Query { ${fields('open', 'Post')} } type Post { by: User } type User { ${fields('f', 'ID')} }`,
    )
  })

  test('does not make the work grow with the number of import paths', () => {
    const layers = times(40, (n) =>
      ['a', 'b'].map((side) => [
        `${side}${n}.graphql`,
        `# import Post from "{a,b}${n + 1}.graphql"\n# import Post from "a${n + 1}.graphql"
        # import Post from "b${n + 1}.graphql"\nscalar S${side}${n}`,
      ]),
    ).flat()
    const scalars = layers.map(([name]) => `S${name.split('.')[0]}`)
    const schema = load({
      ...Object.fromEntries(layers),
      'main.graphql': importPost('{a,b}0.graphql'),
      'a40.graphql': scalars
        .map((name) => `scalar ${name} type Post { f${name}: ${name} }`)
        .join('\n'),
      'b40.graphql': 'type Post { id: ID }',
    })
    expect(schema.check()).toEqual([])
    expect(String(schema).match(/^scalar /gm)).toHaveLength(80)
  })

  test('cannot hide part of a source, and the advice lists only what the source adds', () => {
    const schema = load(
      {
        'main.graphql': `${importPost('gen.graphql')}type User { id: ID } scalar Date`,
        'gen.graphql': `${GENERATED} scalar Date extend type Post { at: Date }`,
      },
      '.',
    )
    expect(only(schema, 'imported-in-part').message).toContain(
      'That adds Vault, User.password and User.vault.',
    )
  })
})

describe('aliases and the require: prefix', () => {
  const aliases = (paths, rest) => JSON.stringify({ compilerOptions: { paths, ...rest } })
  const loadThrough = (path, files) =>
    load(
      {
        'api/main.graphql': `#import "${path}"`,
        'libs/a.graphql': 'type Query { right: ID }',
        'other/a.graphql': 'type Query { wrong: ID }',
        ...files,
      },
      'api/main.graphql',
    )

  test.each([
    ['a glob', '@/*.graphql', { 'tsconfig.json': aliases({ '@/*': ['libs/*'] }) }],
    [
      'an exact alias',
      '@a',
      { 'tsconfig.json': aliases({ '@*': ['other/*.graphql'], '@a': ['libs/a.graphql'] }) },
    ],
    [
      'the longest prefix',
      '@/x/a.graphql',
      { 'tsconfig.json': aliases({ '@/*': ['other/a.graphql'], '@/x/*': ['libs/*'] }) },
    ],
    [
      'the first target that exists',
      '@/a.graphql',
      { 'tsconfig.json': aliases({ '@/*': ['none/*', 'libs/*', 'other/*'] }) },
    ],
    ['baseUrl alone', 'a.graphql', { 'tsconfig.json': aliases(undefined, { baseUrl: 'libs' }) }],
    [
      'paths from baseUrl',
      '@/a.graphql',
      { 'tsconfig.json': aliases({ '@/*': ['./*'] }, { baseUrl: 'libs' }) },
    ],
    [
      'comments',
      '@/a.graphql',
      {
        'tsconfig.json':
          '\ufeff// Why\n{ "compilerOptions": { /* x */ "paths": { "@/*": ["libs/*",], } } }',
      },
    ],
    [
      'the nearest tsconfig',
      '@/a.graphql',
      {
        'tsconfig.json': aliases({ '@/*': ['other/*'] }),
        'api/tsconfig.json': aliases({ '@/*': ['../libs/*'] }),
      },
    ],
    [
      'the last extended file, from its own folder',
      '@/a.graphql',
      {
        'tsconfig.json': '{ "extends": ["./first.json", "./libs/base"] }',
        'first.json': aliases({ '@/*': ['other/*'] }),
        'libs/base.json': aliases({ '@/*': ['./*'] }),
      },
    ],
    [
      'an extended package, with ${configDir}',
      '@/a.graphql',
      {
        'tsconfig.json': '{ "extends": "@shop/config" }',
        'node_modules/@shop/config/tsconfig.json': aliases({ '@/*': ['${configDir}/libs/*'] }),
      },
    ],
    [
      'a tsconfig that extends itself and a missing package',
      '@/a.graphql',
      {
        'tsconfig.json':
          '{ "extends": ["./tsconfig.json", "gone"], "compilerOptions": { "paths": { "@/*": ["libs/*"] } } }',
      },
    ],
    [
      'a package before an alias',
      'kit/a.graphql',
      {
        'tsconfig.json': aliases({ 'kit/*': ['other/*'] }),
        'node_modules/kit/a.graphql': 'type Query { right: ID }',
      },
    ],
    [
      'require: to a package, and not to a folder of that name',
      'require:kit/a.graphql',
      {
        'api/kit/a.graphql': 'type Query { wrong: ID }',
        'node_modules/kit/a.graphql': 'type Query { right: ID }',
      },
    ],
    [
      "require: to a package's entry point",
      'require:kit',
      {
        'node_modules/kit/package.json': '{ "main": "a.graphql" }',
        'node_modules/kit/a.graphql': 'type Query { right: ID }',
      },
    ],
  ])('resolves %s', (_, path, files) => {
    expectCleanSchema(loadThrough(path, files), 'type Query { right: ID }')
  })

  test.each([
    ['@/b.graphql', aliases({ '@/*': ['libs/*'] }), 'api/@/b.graphql and libs/b.graphql'],
    ['@/a.graphql', '{ "extends": "gone" }', 'because tsconfig.json cannot be read'],
    ['@/a.graphql', '{ "compilerOptions": { "paths": 1, "baseUrl": [', 'not valid JSON'],
    ['@/a.graphql', aliases({ '@/*': ['code.js', 1] }), 'Check the path'],
    ['require:gone/a.graphql', '', 'looked in the installed packages'],
  ])('explains why %s is not found with %s', (path, tsconfig, expected) => {
    const schema = loadThrough(path, { 'tsconfig.json': tsconfig, 'code.js': 'throw new Error()' })
    expect(schema.check().find(({ code }) => code === 'unresolved-import').hint).toContain(expected)
  })
})

describe('a comment that resembles an import line', () => {
  test.each([
    ['# import Tag form "./tag.graphql"', 'Write'],
    ['# import Tag Label from tag.gql', 'Write'],
    ['# import { Tag as Label } from "./tag.graphql"', 'cannot rename'],
    ['# import * as tags from "./tag.graphql"', 'cannot rename'],
    ['#import "a.graphql", "b.graphql"', 'Write'],
    ['#import "./tag.graphql', 'Write'],
    ['#import("./tag.graphql")', 'Write'],
    ['# Import Tag from "./tag.graphql"', 'Write'],
    ['scalar S # import Tag from "./tag.graphql"', 'a line of its own'],
  ])('%s gets advice', (line, hint) => {
    const sdl = `type Query { a: ID }\n${line}`
    const options = { strict: true }
    for (const schema of [
      load({ 'main.graphql': sdl }, undefined, options),
      compose([parse(sdl)], options),
    ]) {
      expect(only(schema, 'unreadable-import')).toMatchObject({
        severity: 'warning',
        hint: expect.stringContaining(hint),
        locations: [{ line: 2, column: line.indexOf('#') + 1 }],
      })
    }
  })

  test.each([
    '# import the orders from the old system',
    '# import-jobs.graphql',
    '# import.graphql',
    '# import from api.graphql.org',
    '# Import jobs are in jobs.graphql.',
    '# #import "./tag.graphql"',
  ])('%s is only a comment', (line) => {
    const schema = load({ 'main.graphql': `${line}\ntype Query { a: ID }` })
    expect(schema.check()).toEqual([])
    expect(String(schema)).toContain(line)
  })
})

describe('imports that are not followed', () => {
  test.each([
    ['#import gone.graphql', 'matches no file'],
    ['#import none/*.graphql', 'matches no file'],
    ['#import "./code.js"', 'never runs code'],
    ['# import User from "./code"', 'never runs code'],
    ['# import Usr from "./db.graphql"', 'Did you mean "User"?'],
    ['# import Query.user from "./db.graphql"', 'Did you mean "Query.users"?'],
    ['# import Loop from "./loop.graphql"', 'has no Loop'],
  ])('%s', (line, expectedText) => {
    const [diagnostic] = load({
      'main.graphql': `type Query { me: ID }\n ${line}`,
      'db.graphql': DB,
      'loop.graphql': '# import Loop from "./main.graphql"',
      'code.js': 'throw new Error("It ran")',
    }).check()
    expect(diagnostic.code).toBe('unresolved-import')
    expect(diagnostic.locations).toEqual([{ source: 'main.graphql', line: 2, column: 2 }])
    expect(`${diagnostic.message} ${diagnostic.hint}`).toContain(expectedText)
  })

  test.each([
    ['# import duties are paid here\ntype Query { a: ID }', 'import duties'],
    ['# imports a.graphql\ntype Query { a: ID }', 'imports a.graphql'],
    ['type Query { a: ID #import a.graphql\n}', 'import a.graphql'],
    ['"""\n#import a.graphql\n"""\ntype Query { a: ID }', '#import a.graphql'],
  ])('%j has no import line', (sdl, kept) => {
    const schema = load({ 'main.graphql': sdl })
    expect(schema.check()).toEqual([])
    expect(String(schema)).toContain(kept)
  })

  test('an import line in a plain string gives a warning, and does not become a description', () => {
    const sdl = '#import "./post.graphql"\n# Entry points\ntype Query { me: ID }'
    for (const item of [sdl, parse(sdl)]) {
      const schema = compose([item], { style: 'descriptions' })
      expect(only(schema, 'unresolved-import').locations[0]).toMatchObject({ line: 1 })
      expectSchema(schema, '"Entry points" type Query { me: ID }')
    }
  })

  test('skips ignored files, and the imports in a file of operations', () => {
    const files = {
      'main.graphql': '#import db.graphql\ntype Query { me: ID }',
      'op.graphql': '#import "./db.graphql"\nquery { me }',
      'db.graphql': DB,
    }
    expectCleanSchema(
      load(files, 'main.graphql', { ignore: 'db.graphql' }),
      'type Query { me: ID }',
    )
    const schema = load({ ...files, 'main.graphql': 'type Query { me: ID }' }, [
      'main.graphql',
      'op.graphql',
    ])
    expect(codesOf(schema)).toEqual(['operation-skipped'])
    expectSchema(schema, 'type Query { me: ID }')
  })

  test('skips the output file, and the syntax command follows no imports', async () => {
    const cwd = project({
      'main.graphql': '#import *.graphql\n#import out.graphql\ntype Query { me: ID }',
      'out.graphql': 'type Query { stale: ID }',
    })
    const quiet = { status: 0, stderr: '' }
    expect(await schemax(cwd, 'merge main.graphql -o out.graphql --force')).toMatchObject(quiet)
    expect((await schemax(cwd, 'merge out.graphql')).stdout).not.toContain('stale')
    expect(await schemax(cwd, 'syntax main.graphql')).toEqual({
      ...quiet,
      stdout: '- main.graphql: OK\n',
    })
  })

  test("the syntax command does not warn about imports in a config's defs", async () => {
    const defs = ['#import "./gone.graphql"\ntype Query { me: ID }']
    const cwd = project({ 'schemax.config.json': JSON.stringify({ defs }) })
    expect(await schemax(cwd, 'syntax --pedantic')).toEqual({
      status: 0,
      stdout: '- schemax.config.json: OK\n',
      stderr: '',
    })
  })
})

describe("graphql-tools' loader gives the same schema", () => {
  const others = {
    'db.graphql': `# import Tag from "./tag.graphql"\n${DB} extend type User { tags(by: By): [Tag] } input By { a: ID }`,
    'tag.graphql': 'type Tag { name: String } type Unused { a: ID }',
    'shapes.graphql': `interface Shape { a: ID } type Disc implements Shape { a: ID } union Any = Disc type Holder { shape: Shape }`,
  }
  function loadBoth(main) {
    const cwd = project({ ...others, 'main.graphql': main })
    const theirs = loadSchemaSync(join(cwd, 'main.graphql'), { loaders: [new GraphQLFileLoader()] })
    return [new Schemax(loadFragments.sync('main.graphql', { cwd })).toSchema(), theirs]
  }

  test.each([
    ['#import "./tag.graphql"', 'a: Tag b: Unused }'],
    ['# import * from "./tag.graphql"', 'a: Tag b: Unused }'],
    ['# import User from "./db.graphql"', 'a: User }'],
    ['# import Role, Audit from "./db.graphql"', 'a: Role b: Audit }'],
    ['# import Query.audits, Mutation.* from "./db.graphql"', 'a: ID } type Mutation { b: ID }'],
    ['# import Shape from "./shapes.graphql"', 'a: Shape }'],
    ['# import Holder, Any from "./shapes.graphql"', 'a: Holder b: Any }'],
  ])('%s', (line, rest) => {
    const [ours, theirs] = loadBoth(`${line}\ntype Query { ${rest}`)
    expect(canonical(printSchema(ours))).toBe(canonical(printSchema(theirs)))
  })

  test('except that graphql-tools drops imported types that nothing refers to', () => {
    const schemas = loadBoth('#import "./tag.graphql"\ntype Query { a: Tag }')
    expect(schemas.map((schema) => schema.getType('Unused')?.name)).toEqual(['Unused', undefined])
  })
})
