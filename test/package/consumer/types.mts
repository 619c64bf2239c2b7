import { GraphQLScalarType, parse, type DocumentNode, type GraphQLSchema } from 'graphql'
import { fragment, Schemax, SchemaxError, type Diagnostic, type Item } from 'schemax'
import { glue, loadDocument, loadFragments, loadSchema } from 'schemax/files'
import { executableSchemaFromModules, type Hooks, type Module } from 'schemax/server'

// Fragments need no annotation.
const users = [
  'type Query',
  {
    users: { where: { id: 'ID', __required: true }, ':': [{ id: 'ID!', '!0': true }] },
    '@aws_iam': null,
  },
  'type User',
  { id: 'ID!', roles: [['A', 'B']] },
  'enum Role',
  ['A', 'B'],
  'scalar Date',
  null,
]
const frozen = ['type A', { a: ['X', 'Y'], b: { ':': { __name: 'B', c: 'Int' } } }] as const
const field: string = 'a'
const built: Record<string, string> = { [field]: 'Int' }
const computed = ['type A', built, 'type B', { b: { ':': { [field]: 'Int', __required: true } } }]
const annotated: Item[] = [users, frozen, parse('scalar B'), fragment('users', ...users)]

export const schemas: Schemax[] = [
  new Schemax(),
  new Schemax(users),
  new Schemax(computed),
  new Schemax(...users),
  new Schemax(...frozen),
  new Schemax(...annotated),
  new Schemax(annotated[0]),
  new Schemax('scalar A'),
  new Schemax(parse('scalar A')),
  new Schemax(fragment('a', users)),
  new Schemax('type A', { a: 'Int' }, users, frozen)
    .add(...users)
    .addIgnoreRules(['a', /b/, (text) => text.includes('c')]),
  new Schemax(await loadFragments(['a', 'b'], { ignore: 'c' })),
  new Schemax({ defs: users, style: 'bare', appsync: { defaultAuth: 'iam' } }),
  new Schemax({ typeResolutions: [{ def: /A/, reduce: (current, head) => current + head }] }),
  new Schemax({ sort: true }).addTypeResolutions([
    {
      def: /A/,
      reduce: (_: string, head: string, context: { seen?: number }) => head + context.seen,
    },
  ]),
]

export const diagnostics: Diagnostic[] = new SchemaxError([]).diagnostics
export const document: DocumentNode = loadDocument.sync('a')
export const schema: GraphQLSchema = loadSchema.sync('a', { fill: true })
loadSchema('a', (error, loaded) => error?.message ?? loaded?.description)

// @ts-expect-error a misspelt option
new Schemax({ defs: users, stirct: true })
// @ts-expect-error a wrong value of an option
new Schemax({ style: 'fancy' })
// @ts-expect-error a number as a type
new Schemax('type A', { a: 1 })
// @ts-expect-error a marker of the wrong type
new Schemax('type A', { a: { ':': { b: 'Int', __required: 'yes' } } })
// @ts-expect-error undefined as an item
new Schemax(users, undefined)
// @ts-expect-error a misspelt rule
new Schemax().addTypeResolutions([{ def: 'type A', keepLongst: true }])

interface Context {
  user: string
}
interface Dependencies {
  db: { find(id: string): string }
}

const orders: Module<Context, Dependencies> = ({ db }) => ({
  schema: users,
  resolvers: {
    Day: new GraphQLScalarType({ name: 'Day' }),
    Role: { A: 1, B: { level: 2 } },
    Node: { __resolveType: (value, context) => value.kind ?? context.user },
    Query: {
      order: { meta: { scope: 'a' }, resolve: (_, { id }, { user }) => db.find(id) + user },
      // @ts-expect-error the context has its own type
      other: (_root, _args, context) => context.usr,
    },
  },
})
const plain = ({ db }: Dependencies) => ({
  schema: users,
  resolvers: { Query: { a: () => db.find('a') } },
})
class Queries {
  #id = 'a'
  order() {
    return this.#id
  }
}
export const withInstance: Module<Context> = { resolvers: { Query: new Queries() } }
const hooks: Hooks<Context> = {
  'pre.query': [({ context, meta, done }) => done(context.user + meta.scope)],
}

await executableSchemaFromModules([orders, [plain, Promise.resolve(glue('a'))]], {
  context: { db: { find: String } },
  hooks,
  logger: console,
})
await executableSchemaFromModules<Context>([{ schema: users }], {
  hooks: { 'post.query': (result, { context }) => result ?? context.user },
})
// @ts-expect-error a misspelt hook
await executableSchemaFromModules([], { hooks: { 'pre.qeury': () => {} } })
