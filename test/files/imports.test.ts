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
    expect(await schemax(cwd, 'merge main.graphql -o out.graphql')).toMatchObject(quiet)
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
