// Runs in a consumer project. It tries each entry point, and each use of graphql's internals.
const assert = require('node:assert/strict')
const {
  buildASTSchema,
  buildSchema,
  graphql,
  parse,
  printSchema,
  subscribe,
  validateSchema,
} = require('graphql')
const { fragment, Schemax, SchemaxError } = require('schemax')
const { diff } = require('schemax/diff')
const { loadConfig, loadDocument, loadSchema } = require('schemax/files')
const loader = require('schemax/loader')
const { executableSchemaFromModules } = require('schemax/server')

async function main() {
  const schema = new Schemax(
    ['type Query @aws_iam', { a: { order: ['desc', 'asc'], ':': 'AWSURL' } }],
    '# Note\nextend type Query {} interface A { b: Int } interface B { b: Int } type T implements A, B { b: Int }',
    parse('extend type Query { t: T }'),
  )
  assert.match(
    schema.toString(),
    /^# Note\ntype Query @aws_iam \{\n\ta\(order: Enum_1894885946\): AWSURL\n\tt: T\n\}/,
  )
  assert.match(await schema.format(), /^ {2}t: T$/m)
  assert.deepEqual(validateSchema(schema.toSchema()), [])

  const faulty = new Schemax(fragment('f', 'type Query {\n  a: Strng @nope\n  b(q: Query): Int\n}'))
  assert.throws(() => faulty.toString(), SchemaxError)
  assert.deepEqual(
    faulty
      .check()
      .map(({ message, locations: [{ line, column }] }) => `${line}:${column} ${message}`),
    [
      '2:6 Unknown type "Strng". Did you mean "String"?',
      '2:12 Unknown directive "@nope".',
      '3:8 The type of Query.b(q:) must be Input Type but got: Query.',
    ],
  )

  assert.equal(
    printSchema(await loadSchema('services/*')),
    'type Query {\n  a: Int\n  b: Int\n  c: Int\n}',
  )
  assert.equal(loadDocument.sync('services').definitions[0].loc.source.name, 'services/a.graphql')

  assert.equal(
    printSchema(buildASTSchema(loader('all.config.ts'))),
    printSchema(await loadSchema('services/*')),
  )
  assert.deepEqual(
    diff(loadConfig.sync('all.config.ts'), 'type Query { a: Int b: Int }').map(({ code }) => code),
    ['field-removed'],
  )
  // Every entry point throws the same class.
  assert.throws(() => diff('type Query { a: Int }', 'type {'), SchemaxError)
  assert.throws(() => loader('missing.graphql'), SchemaxError)
  await assert.rejects(loadSchema('missing.graphql'), SchemaxError)
  await assert.rejects(executableSchemaFromModules({ schema: 'type {' }), SchemaxError)
  assert.ok(loadConfig.sync('all.config.ts') instanceof Schemax)

  assert.equal(require('schemax/config.schema.json').title, 'A Schemax config')
  assert.equal(require('schemax/fragment.schema.json').title, 'A Schemax fragment')

  const executable = await executableSchemaFromModules(
    {
      schema:
        'enum E { A } scalar S input I { e: E = A, s: S = "s" } type Query { a(i: I = {}): String } type Subscription { b: Int }',
      resolvers: {
        E: { A: 1 },
        S: { parseValue: (text) => text.toUpperCase() },
        Query: { a: (_, { i }) => `${i.e}${i.s}` },
        Subscription: {
          b: {
            async *subscribe() {
              yield* [{ b: 1 }, { b: 2 }]
            },
            filter: ({ b }) => b > 1,
          },
        },
      },
    },
    {
      hooks: {
        'post.query': (result) => `${result}!`,
        'post.subscription': (result) => result * 10,
      },
    },
  )
  assert.equal((await graphql({ schema: executable, source: '{ a }' })).data.a, '1S!')
  const events = await subscribe({ schema: executable, document: parse('subscription { b }') })
  assert.equal((await events.next()).value.data.b, 20)

  const resolvers = { S: { parseValue: () => JSON.parse('') } }
  for (const rest of [
    'type Query { a(s: [S] = [1]): Int }',
    'input I { s: S = 1 } type Query { a(i: I): Int }',
    'directive @d(s: S = 1) on FIELD type Query { a: Int }',
  ]) {
    await assert.rejects(
      executableSchemaFromModules({ schema: `scalar S ${rest}`, resolvers }),
      /The default of s/,
    )
  }
  const built = buildSchema('scalar S enum E { A } type Query { s: S e: E }')
  await executableSchemaFromModules({ schema: built })
  await assert.rejects(executableSchemaFromModules({ schema: executable }), /would be lost/)
  console.log(
    `Node ${parseInt(process.versions.node)}, graphql ${require('graphql').versionInfo.major}`,
  )
}

main()
