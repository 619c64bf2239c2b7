// Generates SDL by making up to three random changes to a valid schema that uses every feature of
// SDL. Some of the results are still valid, and the others break a validation rule.

const fc = require('fast-check')

const field = (name, type, properties) => ({ name, type, directives: [], args: [], ...properties })
// `listed` holds a type's interfaces, a union's members or a directive's locations.
const define = (keyword, name, properties) => ({
  ...{ keyword, name, directives: [], members: [], listed: [] },
  ...properties,
})

const createValidSchema = () => [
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

const TYPE_NAMES = [
  'Int',
  'Float',
  'ID',
  'String',
  'J',
  'E',
  'U',
  'In',
  'One',
  'Opt',
  'N',
  'M',
  'H',
]
  .concat(['A', 'B', 'Query'])
  .concat(['Nope', '__Type', '__TypeKind'])
const VALUES = ['1', '-2147483649', '1.5', '"s"', 'true', 'null', 'X', 'Z', '[]', '[null]', '[1]']
  .concat(['{}', '{ need: 1 }', '{ need: null }', '{ need: 1, need: 1 }', '{ o: {} }', '{ z: 1 }'])
  .concat(['{ in: null }', '{ one: {}, in: { need: 1 } }', '[{ need: 1, one: { one: {} } }]'])
const DIRECTIVES = ['@any', '@any(j: { a: 1 })', '@any(j: [{ a: 1, a: 2 }])', '@any(x: 1)', '@nope']
  .concat(['@deprecated', '@deprecated(reason: null)', '@deprecated(reason: 1)', '@oneOf'])
  .concat(['@field', '@field(n: 1)', '@field(n: "s")', '@field(n: 1, in: {})', '@skip(if: true)'])
  .concat(['@specifiedBy', '@specifiedBy(url: "u")', '@specifiedBy(url: 1)', '@any(j: 1, j: 1)'])
const EXTRA_DEFINITIONS = [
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

const pick = (list, index) => list[index % list.length]
const getMembers = (schema) =>
  schema.flatMap(({ members = [] }) => members.flatMap((member) => [member, ...member.args]))
const getDefinitionsWithMembers = (schema) => schema.filter(({ members }) => members?.length)
const getInputValues = (schema) =>
  getDefinitionsWithMembers(schema).flatMap(({ keyword, members }) =>
    keyword === 'input' || keyword === 'directive' ? members : members.flatMap(({ args }) => args),
  )
const getTypedMembers = (schema) => getMembers(schema).filter(({ type }) => type)
const getOutputFields = (schema) =>
  schema.filter(({ keyword }) => /^(type|interface)$/.test(keyword)).flatMap((d) => d.members)
const getCompositeTypes = (schema) =>
  schema.filter(({ keyword }) => /^(type|interface|union)$/.test(keyword))
const addOnce = (list, item, getKey = (entry) => entry) =>
  list.some((entry) => getKey(entry) === getKey(item)) || list.push(item)
const getDirectiveName = (directive) => directive.split('(')[0]

// Each mutation takes two random numbers. `a` chooses what to change, and `b` chooses the change.
const MUTATIONS = [
  (schema, a, b) => {
    const member = pick(getTypedMembers(schema), a)
    member.type = member.type.replace(/\w+/, pick(TYPE_NAMES, b))
  },
  (schema, a, b) => {
    const member = pick(getTypedMembers(schema), a)
    const shape = pick(['T', 'T!', '[T]', '[T!]', '[T]!', '[[T]]'], b)
    member.type = shape.replace('T', /\w+/.exec(member.type)[0])
  },
  (schema, a, b) => (pick(getInputValues(schema), a).value = pick([undefined, ...VALUES], b)),
  (schema, a, b) =>
    addOnce(pick(getMembers(schema), a).directives, pick(DIRECTIVES, b), getDirectiveName),
  (schema, a) => addOnce(pick(getMembers(schema), a).directives, '@deprecated', getDirectiveName),
  (schema, a, b) =>
    addOnce(pick(schema.slice(2, 14), a).directives, pick(DIRECTIVES, b), getDirectiveName),
  (schema, a, b) => {
    const { members } = pick(getDefinitionsWithMembers(schema), a)
    members.splice(b % members.length, 1)
  },
  (schema, a, b) => (pick(getMembers(schema), a).name = pick(['__a', '_b'], b) + a),
  (schema, a, b) =>
    addOnce(
      pick(getOutputFields(schema), a).args,
      field('z', pick(['Int', 'Int!'], b)),
      (m) => m.name,
    ),
  (schema, a) => pick(getOutputFields(schema), a).args.pop(),
  (schema, a, b) => addOnce(pick(getCompositeTypes(schema), a).listed, pick(TYPE_NAMES, b)),
  (schema, a) => pick(getCompositeTypes(schema), a).listed.shift(),
  (schema, a) =>
    schema.some(({ text }) => text) || schema.push({ text: pick(EXTRA_DEFINITIONS, a) }),
]

const enclose = (open, items, close, separator = ' ') =>
  items.length > 0 ? `${open}${items.join(separator)}${close}` : ''

function printMember({ name, args, type, value, directives }) {
  const typeAndDefault = `${type ? `: ${type}` : ''}${value ? ` = ${value}` : ''}`
  return `${name}${enclose('(', args.map(printMember), ')')}${typeAndDefault} ${directives.join(' ')}`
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

const randomIndex = fc.noBias(fc.nat(9999))

exports.mutatedSchema = fc
  .array(fc.tuple(randomIndex, randomIndex, randomIndex), { minLength: 1, maxLength: 3 })
  .map((changes) => {
    const schema = createValidSchema()
    for (const [kind, a, b] of changes) pick(MUTATIONS, kind)(schema, a, b)
    return schema.map(printDefinition).join('\n')
  })
