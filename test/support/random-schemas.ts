import fc from 'fast-check'
import { anyText } from './properties'

// A schema here is a list of { head, description, members }, and a member is
// { name, args, type, description }, where `type` also holds any default and directives.

const description = fc.option(anyText, { nil: undefined, freq: 2 })
const wrapped = (names) =>
  fc
    .tuple(fc.constantFrom(...names), fc.constantFrom('_', '_!', '[_]', '[_!]!', '[[_]!]'))
    .map(([name, form]) => form.replace('_', name))

const inputType = fc.oneof(
  wrapped(['Int', 'ID', 'Kind', 'Json']),
  fc.constantFrom(
    'Filter',
    '[Filter!]',
    'Int = 7',
    '[Kind] = [B, A]',
    'Json = {b: null, a: [1.5]}',
    'ID @tag(name: "x")',
  ),
  anyText.map((text) => `String = ${JSON.stringify(text)}`),
)
const outputType = fc
  .tuple(
    wrapped(['Int', 'Kind', 'AWSURL', 'User', 'Query', 'Node', 'Hit']),
    fc.constantFrom('', ' @deprecated', ' @aws_iam', ' @tag(name: "b") @tag(name: "a")'),
  )
  .map((pieces) => pieces.join(''))

const members = (record, minLength = 1) =>
  fc.uniqueArray(
    fc.record({
      name: fc.constantFrom('a', 'b', 'Z', '_c', 'type', 'constructor'),
      description,
      ...record,
    }),
    { minLength, selector: ({ name }) => name },
  )
const fields = members({ type: outputType, args: members({ type: inputType }, 0) })
const definition = (heads, list) =>
  fc.record({ head: fc.constantFrom(...heads), description, members: list })
const withId = (list) => list.map((all) => [...all, { name: 'id', type: 'ID!' }])

export const randomSchema = fc.tuple(
  definition(['type Query', 'type Query @aws_api_key'], fields),
  definition(
    ['type User implements Node', 'type User implements Node @tag(name: "u")'],
    withId(fields),
  ),
  definition(['interface Node'], withId(fc.constant([]))),
  definition(['input Filter'], members({ type: inputType })),
  definition(
    ['enum Kind'],
    members({}, 0).map((all) => [...all, { name: 'A' }, { name: 'B' }]),
  ),
  definition(['union Hit = User | Query'], fc.constant([])),
  definition(['scalar Json'], fc.constant([])),
  definition(
    [
      'directive @tag(name: String!) repeatable on OBJECT | FIELD_DEFINITION | ARGUMENT_DEFINITION | INPUT_FIELD_DEFINITION',
    ],
    fc.constant([]),
  ),
)

const doc = (text) => (text === undefined ? '' : `${JSON.stringify(text)} `)

function memberSdl({ name, args = [], type, description }) {
  const list = args.length > 0 ? `(${args.map(memberSdl).join(', ')})` : ''
  return `${doc(description)}${name}${list}${type ? `: ${type}` : ''}`
}

export function toSdl(definitions) {
  const body = (list) => (list.length > 0 ? ` {\n${list.map(memberSdl).join('\n')}\n}` : '')
  return definitions
    .map(({ head, description, members }) => `${doc(description)}${head}${body(members)}`)
    .join('\n')
}

function memberEntry({ name, args = [], type = null, description }) {
  if (args.length === 0) return [`${doc(description)}${name}`, type]
  return [
    name,
    { ...Object.fromEntries(args.map(memberEntry)), ':': type, __description: description },
  ]
}

export function toPairs(definitions) {
  return definitions.flatMap(({ head, description, members }) =>
    members.length === 0
      ? [`${doc(description)}${head}`, null]
      : [head, { __description: description, ...Object.fromEntries(members.map(memberEntry)) }],
  )
}

/** Deals every member and argument to one or more of four fragments. `next` gives natural numbers. */
export function cut(definitions, next) {
  const fragments = [[], [], [], []]
  const hands = () => {
    const mask = (next() % 15) + 1
    return fragments.filter((_, index) => mask & (1 << index))
  }
  for (const { members, ...rest } of definitions) {
    const pieces = members.flatMap((member) =>
      member.args?.length ? member.args.map((arg) => ({ ...member, args: [arg] })) : member,
    )
    for (const piece of pieces.length > 0 ? pieces : [undefined]) {
      for (const hand of hands())
        hand.splice(next() % (hand.length + 1), 0, { ...rest, members: piece ? [piece] : [] })
    }
  }
  return fragments
}
