import fc from 'fast-check'
import {
  getNamedType,
  isAbstractType,
  isCompositeType,
  isEnumType,
  isInputObjectType,
  isListType,
  isNonNullType,
  isRequiredArgument,
  doTypesOverlap,
} from 'graphql'

/** A function that picks one item of a list. */
export const picker = fc
  .infiniteStream(fc.noBias(fc.nat()))
  .map((numbers) => (options) => options[numbers.next().value % options.length])

/**
 * Two versions of what `build` makes. It asks `choose(label, options)` for each of its decisions, and
 * the second version decides a few of them otherwise.
 */
export function twoVersions(build, pick) {
  const decisions = new Map()
  const choose = (label, options) => {
    if (!decisions.has(label)) decisions.set(label, { options, value: pick(options) })
    return decisions.get(label).value
  }
  const before = build(choose)
  for (let count = pick([1, 1, 2, 4]); count > 0; count--) {
    const decision = pick([...decisions.values()])
    decision.value = pick(decision.options.filter((option) => option !== decision.value))
  }
  return [before, build(choose)]
}

const MOSTLY = [true, true, true, false]
const FORMS = ['_', '_', '_', '_!', '[_]', '[_!]!']
/** `Json` may be a scalar or an enum, and J suits both. */
const LITERALS = { Int: '1', ID: '"x"', Kind: 'A', Json: 'J' }

/** The SDL of a schema that has every kind of type. Most are valid. */
export function buildSdl(choose) {
  const nameOf = (type) =>
    ['Int', 'ID'].includes(type) ? type : `${type}${choose(`${type} name`, ['', '', '2'])}`
  const some = (label, items) => items.filter((item) => choose(`${label} ${item}`, MOSTLY))
  const typeAt = (at, type) => choose(`${at} form`, FORMS).replace('_', nameOf(type))
  const input = (at, name, types = ['Int', 'ID', 'Kind', 'Json', 'Filter']) => {
    const type = choose(`${at}.${name} type`, types)
    const hasDefault = type in LITERALS && choose(`${at}.${name} default`, [false, true])
    return `${name}: ${typeAt(`${at}.${name}`, type)}${hasDefault ? ` = ${LITERALS[type]}` : ''}`
  }
  const argumentsAt = (at) => (choose(`${at} takes`, [false, true]) ? `(${input(at, 'x')})` : '')
  const field = (at, name, types) =>
    `${name}${argumentsAt(`${at}.${name}`)}: ${typeAt(`${at}.${name}`, choose(`${at}.${name} type`, types))}`
  const fields = (at) =>
    some(at, ['a', 'b']).map((name) =>
      field(at, name, ['Int', 'Int', 'Kind', 'Van', 'Bus', 'Node', 'Hit']),
    )
  const id = field('Node', 'id', ['ID', 'Int'])
  const object = (name) => {
    const head = choose(`${name} is a node`, MOSTLY) ? `implements ${nameOf('Node')}` : ''
    return `type ${nameOf(name)} ${head} { ${id} ${fields(name).join(' ')} }`
  }
  const members = ['Van', ...some('Hit', ['Bus'])].map(nameOf)
  const filter = choose('Filter takes one', [false, false, true])
    ? '@oneOf { p: Int q: Int }'
    : `{ ${input('Filter', 'p', ['Int', 'Kind'])} ${some('Filter', ['q']).map((name) => input('Filter', name, ['Int', 'ID']))} }`
  return [
    `schema { query: ${nameOf('Query')} }`,
    `type ${nameOf('Query')} { ${field('Query', 'top', ['Node', 'Hit', 'Van'])} ${fields('Query').join(' ')} }`,
    object('Van'),
    object('Bus'),
    `${choose('Node kind', ['interface', 'interface', 'interface', 'type'])} ${nameOf('Node')} { ${id} }`,
    choose('Hit is a union', MOSTLY)
      ? `union ${nameOf('Hit')} = ${members.join(' | ')}`
      : `type ${nameOf('Hit')} { a: Int }`,
    `input ${nameOf('Filter')} ${filter}`,
    `enum ${nameOf('Kind')} { A ${some('Kind', ['B']).join(' ')} }`,
    `${choose('Json kind', ['scalar _', 'scalar _', 'enum _ { J }']).replace('_', nameOf('Json'))}`,
    ...some('directive', ['live']).map(
      (name) =>
        `directive @${name}${argumentsAt(name)} ${choose('live repeats', ['', 'repeatable'])} on ${['OBJECT', ...some(name, ['FIELD'])].join(' | ')}`,
    ),
  ].join('\n')
}

/** An operation named Random, and its fragments, as one text each. Most are valid. */
export function randomOperation(schema, pick) {
  const variables = []
  const fragments = []
  const maybe = () => pick([true, false])
  const valueOf = (type, mayVary = true) => {
    if (mayVary && pick([false, false, true]))
      return `$v${variables.push(`$v${variables.length + 1}: ${type}`)}`
    if (isNonNullType(type)) return valueOf(type.ofType, false)
    if (isListType(type)) return `[${valueOf(type.ofType)}]`
    if (isEnumType(type)) return pick(type.getValues()).name
    return isInputObjectType(type) ? `{ ${entriesOf(Object.values(type.getFields()))} }` : '1'
  }
  const entriesOf = (inputs) =>
    inputs
      .filter((input) => isRequiredArgument(input) || maybe())
      .map(({ name, type }) => `${name}: ${valueOf(type)}`)
      .join(', ')
  const argumentsOf = ({ args }) => `(${entriesOf(args)})`.replace(/^\(\)$/, '')
  const live = schema.getDirective('live')
  const uses = () =>
    Array.from(
      {
        length: live?.locations.includes('FIELD') ? pick([0, 0, 0, live.isRepeatable ? 2 : 1]) : 0,
      },
      () => `@live${argumentsOf(live)}`,
    ).join(' ')
  const composites = Object.values(schema.getTypeMap()).filter(
    (type) => isCompositeType(type) && !type.name.startsWith('__'),
  )
  const selectionsOf = (type, depth) => {
    const fields = Object.values(type.getFields?.() ?? {}).flatMap((field) => {
      const result = getNamedType(field.type)
      if ((depth === 0 && isCompositeType(result)) || !pick(MOSTLY)) return []
      const alias = field.args.length > 0 ? `n${pick([...Array(99).keys()])}: ` : ''
      const inner = isCompositeType(result) ? selectionsOf(result, depth - 1) : ''
      return `${alias}${field.name}${argumentsOf(field)} ${uses()} ${inner}`
    })
    const spreads = composites
      .filter((other) => other !== type && depth > 0 && doTypesOverlap(schema, type, other))
      .filter(() => (isAbstractType(type) ? maybe() : maybe() && maybe()))
      .map((other) => {
        const rest = `on ${other} ${selectionsOf(other, depth - 1)}`
        return maybe()
          ? `... ${rest}`
          : `...F${fragments.push(`fragment F${fragments.length + 1} ${rest}`)}`
      })
    return `{ __typename ${[...fields, ...spreads].join(' ')} }`
  }
  const body = selectionsOf(schema.getQueryType(), 2)
  return [
    `query Random${variables.length > 0 ? `(${variables.join(', ')})` : ''} ${body}`,
    ...fragments,
  ]
}
