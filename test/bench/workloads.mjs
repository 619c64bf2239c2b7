import { readFileSync } from 'node:fs'

export const github = readFileSync(
  new URL('../../node_modules/@octokit/graphql-schema/schema.graphql', import.meta.url),
  'utf8',
)

/** GitHub's schema with a comment on the line of every type's head. */
export const commentedGithub = github.replace(
  /^(?:type|interface|input|enum|union|scalar) (\w+)(?: [^\n]*)?$/gm,
  (head, name) => `# About ${name}\n${head}`,
)

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index))

/** Services that each own two types, and add to Query, Mutation and User. */
export function sdlServices(count, authOf = () => '') {
  return times(
    count,
    (n) => `
type Item${n} {
  id: ID!
  title${n}: String
  price: Float
  tags: [String!]
  owner: User
}

input Item${n}Input {
  title${n}: String!
  price: Float
  tags: [String!]
}

type Query ${authOf(n)} {
  item${n}(id: ID!): Item${n}
  items${n}(first: Int = 20, after: String): [Item${n}!]
}

type Mutation ${authOf(n)} {
  saveItem${n}(input: Item${n}Input!): Item${n}
}

type User {
  id: ID!
  items${n}: [Item${n}!]
}`,
  )
}

const MODES = ['@aws_iam', '@aws_api_key', '', '@aws_cognito_user_pools(cognito_groups: ["staff"])']

export const securedServices = (count) => sdlServices(count, (n) => MODES[n % MODES.length])

/** The same services as pairs. Both of a service's types are inline, and one has a hashed name. */
export function pairServices(count) {
  return times(count, (n) => {
    const fields = { [`title${n}`]: 'String', price: 'Float', tags: '[String!]' }
    const item = { __name: `Item${n}`, id: 'ID!', ...fields, owner: 'User' }
    const input = { ...fields, [`title${n}`]: 'String!', __required: true }
    return [
      'type Query',
      {
        [`item${n}`]: { id: 'ID!', ':': item },
        [`items${n}`]: { first: 'Int = 20', after: 'String', ':': `[Item${n}!]` },
      },
      'type Mutation',
      { [`saveItem${n}`]: { input, ':': `Item${n}` } },
      'type User',
      { id: 'ID!', [`items${n}`]: `[Item${n}!]` },
    ]
  })
}

const SCALARS = ['ID!', 'String', 'String!', 'Int', 'Float', 'Boolean', '[String!]', '[Int]']
const createEightFields = (prefix) =>
  Object.fromEntries(SCALARS.map((type, index) => [`${prefix}${index}`, type]))
const printFields = (fields) =>
  Object.entries(fields)
    .map(([name, type]) => `  ${name}: ${type}`)
    .join('\n')

/**
 * Services that each define a type of eight fields, and add to User, Query and Mutation. A query and
 * a mutation each spell out the same unnamed input of eight fields.
 */
export function inlinePairServices(count) {
  return times(count, (n) => [
    `type Item${n}`,
    createEightFields('field'),
    'type User',
    { id: 'ID!', [`items${n}`]: `[Item${n}!]` },
    'type Query',
    { [`find${n}`]: { where: createEightFields(`item${n}Field`), ':': `[Item${n}!]` } },
    'type Mutation',
    { [`save${n}`]: { input: createEightFields(`item${n}Field`), ':': `Item${n}` } },
  ])
}

/** The schema of `inlinePairServices` as SDL, in which each service names its input once. */
export function namedInputServices(count) {
  return times(
    count,
    (n) => `
type Item${n} {
${printFields(createEightFields('field'))}
}

input Item${n}Input {
${printFields(createEightFields(`item${n}Field`))}
}

type User {
  id: ID!
  items${n}: [Item${n}!]
}

type Query {
  find${n}(where: Item${n}Input): [Item${n}!]
}

type Mutation {
  save${n}(input: Item${n}Input): Item${n}
}`,
  )
}
