// Valid schemas that use every feature of SDL, and small random changes to them.

const fc = require('fast-check')

const field = (name, type, more) => ({ name, type, directives: [], args: [], ...more })
const define = (keyword, name, more) => ({
  ...{ keyword, name, directives: [], members: [], listed: [] },
  ...more,
})

const soundSchema = () => [
  define('directive', '@field', {
    members: [field('n', 'Int!'), field('in', 'In', { value: '{ need: 1 }' })],
    listed: ['FIELD_DEFINITION'],
  }),
  define('directive', '@any', {
    members: [field('j', 'J')],
    repeatable: true,
    listed: ['OBJECT', 'INTERFACE', 'UNION', 'ENUM', 'SCALAR', 'INPUT_OBJECT', 'ENUM_VALUE'].concat(
      ['FIELD_DEFINITION', 'ARGUMENT_DEFINITION', 'INPUT_FIELD_DEFINITION'],
    ),
  }),
  define('scalar', 'J', { directives: ['@specifiedBy(url: "u")'] }),
  define('enum', 'E', { members: [field('X'), field('Y', undefined, { directives: ['@any'] })] }),
  define('union', 'U', { listed: ['A', 'B'] }),
  define('input', 'In', {
    members: [field('need', 'Int!'), field('e', '[E!]', { value: 'X' }), field('one', 'One')],
  }),
  define('input', 'One', {
    directives: ['@oneOf'],
    members: [field('in', 'In'), field('one', 'One')],
  }),
  define('input', 'Opt', { members: [field('s', 'String!', { value: '"s"' }), field('o', 'Opt')] }),
  define('interface', 'N', { members: [field('id', 'ID', { args: [field('x', '[Int]')] })] }),
  define('interface', 'M', {
    listed: ['N'],
    members: [field('id', 'ID', { args: [field('x', '[Int]')] }), field('next', '[N]')],
  }),
  define('interface', 'H', { members: [field('held', 'U', { directives: ['@deprecated'] })] }),
  define('type', 'A', {
    listed: ['N', 'M'],
    members: [
      field('id', 'ID!', { args: [field('x', '[Int]'), field('y', 'Int!', { value: '1' })] }),
      field('next', '[A!]!', { directives: ['@field(n: 1)'] }),
    ],
  }),
  define('type', 'B', { listed: ['H'], members: [field('held', 'A'), field('e', 'E')] }),
  define('type', 'Query', {
    members: [
      field('a', 'U', {
        args: [field('o', 'Opt!', { value: '{}', directives: ['@deprecated(reason: "r")'] })],
      }),
      field('b', 'J', { args: [field('one', 'One', { value: '{ in: { need: 2 } }' })] }),
    ],
  }),
]

const NAMES = ['Int', 'Float', 'ID', 'String', 'J', 'E', 'U', 'In', 'One', 'Opt', 'N', 'M', 'H']
  .concat(['A', 'B', 'Query'])
  .concat(['Nope', '__Type', '__TypeKind'])
const VALUES = ['1', '-2147483649', '1.5', '"s"', 'true', 'null', 'X', 'Z', '[]', '[null]', '[1]']
  .concat(['{}', '{ need: 1 }', '{ need: null }', '{ need: 1, need: 1 }', '{ o: {} }', '{ z: 1 }'])
  .concat(['{ in: null }', '{ one: {}, in: { need: 1 } }', '[{ need: 1, one: { one: {} } }]'])
const USES = ['@any', '@any(j: { a: 1 })', '@any(j: [{ a: 1, a: 2 }])', '@any(x: 1)', '@nope']
  .concat(['@deprecated', '@deprecated(reason: null)', '@deprecated(reason: 1)', '@oneOf'])
  .concat(['@field', '@field(n: 1)', '@field(n: "s")', '@field(n: 1, in: {})', '@skip(if: true)'])
  .concat(['@specifiedBy', '@specifiedBy(url: "u")', '@specifiedBy(url: 1)', '@any(j: 1, j: 1)'])
const EXTRAS = [
  'schema { query: Query mutation: Query }',
  'schema { query: Query mutation: A subscription: B }',
  'schema { query: Query mutation: In }',
  'schema @any { query: Query }',
  'extend type Nope { a: Int }',
  'type __Own { a: Int }',
  'directive @__own on FIELD',
  'directive @specifiedBy(spec: String) on SCALAR | OBJECT',
  'directive @deprecated(reason: Int) on OBJECT | FIELD_DEFINITION | ARGUMENT_DEFINITION',
]

const pick = (list, at) => list[at % list.length]
const membersIn = (schema) =>
  schema.flatMap(({ members = [] }) => members.flatMap((member) => [member, ...member.args]))
const holdersIn = (schema) => schema.filter(({ members }) => members?.length)
const inputsIn = (schema) =>
  holdersIn(schema).flatMap(({ keyword, members }) =>
    keyword === 'input' || keyword === 'directive' ? members : members.flatMap(({ args }) => args),
  )
const typedIn = (schema) => membersIn(schema).filter(({ type }) => type)
const fieldsIn = (schema) =>
  schema.filter(({ keyword }) => /^(type|interface)$/.test(keyword)).flatMap((d) => d.members)
const listersIn = (schema) =>
  schema.filter(({ keyword }) => /^(type|interface|union)$/.test(keyword))
const addOnce = (list, item, keyOf = (entry) => entry) =>
  list.some((entry) => keyOf(entry) === keyOf(item)) || list.push(item)
const nameOfUse = (use) => use.split('(')[0]

const MUTATIONS = [
  (schema, a, b) => {
    const member = pick(typedIn(schema), a)
    member.type = member.type.replace(/\w+/, pick(NAMES, b))
  },
  (schema, a, b) => {
    const member = pick(typedIn(schema), a)
    const shape = pick(['T', 'T!', '[T]', '[T!]', '[T]!', '[[T]]'], b)
    member.type = shape.replace('T', /\w+/.exec(member.type)[0])
  },
  (schema, a, b) => (pick(inputsIn(schema), a).value = pick([undefined, ...VALUES], b)),
  (schema, a, b) => addOnce(pick(membersIn(schema), a).directives, pick(USES, b), nameOfUse),
  (schema, a) => addOnce(pick(membersIn(schema), a).directives, '@deprecated', nameOfUse),
  (schema, a, b) => addOnce(pick(schema.slice(2, 14), a).directives, pick(USES, b), nameOfUse),
  (schema, a, b) => {
    const { members } = pick(holdersIn(schema), a)
    members.splice(b % members.length, 1)
  },
  (schema, a, b) => (pick(membersIn(schema), a).name = pick(['__a', '_b'], b) + a),
  (schema, a, b) =>
    addOnce(pick(fieldsIn(schema), a).args, field('z', pick(['Int', 'Int!'], b)), (m) => m.name),
  (schema, a) => pick(fieldsIn(schema), a).args.pop(),
  (schema, a, b) => addOnce(pick(listersIn(schema), a).listed, pick(NAMES, b)),
  (schema, a) => pick(listersIn(schema), a).listed.shift(),
  (schema, a) => schema.some(({ text }) => text) || schema.push({ text: pick(EXTRAS, a) }),
]

const enclose = (open, items, close, joint = ' ') =>
  items.length > 0 ? `${open}${items.join(joint)}${close}` : ''

function printMember({ name, args, type, value, directives }) {
  const typed = `${type ? `: ${type}` : ''}${value ? ` = ${value}` : ''}`
  return `${name}${enclose('(', args.map(printMember), ')')}${typed} ${directives.join(' ')}`
}

function printDefinition({ text, keyword, name, directives, members, listed, repeatable }) {
  if (text) return text
  const body = members.map(printMember)
  if (keyword === 'directive')
    return `directive ${name}${enclose('(', body, ')')} ${repeatable ? 'repeatable' : ''} on ${listed.join(' | ')}`
  if (keyword === 'union')
    return `union ${name} ${directives.join(' ')} ${enclose('= ', listed, '', ' | ')}`
  return `${keyword} ${name} ${enclose('implements ', listed, '', ' & ')} ${directives.join(' ')} ${enclose('{ ', body, ' }')}`
}

const number = fc.noBias(fc.nat(9999))

exports.mutatedSchema = fc
  .array(fc.tuple(number, number, number), { minLength: 1, maxLength: 3 })
  .map((changes) => {
    const schema = soundSchema()
    for (const [kind, a, b] of changes) pick(MUTATIONS, kind)(schema, a, b)
    return schema.map(printDefinition).join('\n')
  })
