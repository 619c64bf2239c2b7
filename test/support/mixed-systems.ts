import fc from 'fast-check'
import { nest, nestingDepths, REAL_ITEMS } from './nesting'
import { ruleKind } from './properties'

// A system is { fragments, rules, options, dialect, shareable }, and a fragment is
// { name, blocks, depth }, where `depth` is the number of nested instances around its blocks.
// A block is { form, kind, name, description, directives, interfaces, parent, types, members }, where
// `types` are a union's. A member is a field, an argument or an enum value:
// { name, type, value, description, directives, args }. Directives and default values are text.

/** A type reuses only those before it. */
const KINDS = {
  I: 'interface',
  J: 'interface',
  A: 'type',
  B: 'type',
  Query: 'type',
  In: 'input',
  More: 'input',
  E: 'enum',
  F: 'enum',
  U: 'union',
  S: 'scalar',
}
const NAMES = Object.keys(KINDS)
export const hasOutputFields = ({ kind }) => kind === 'type' || kind === 'interface'

const LOCATIONS =
  'SCHEMA | OBJECT | INTERFACE | UNION | SCALAR | ENUM | ENUM_VALUE | INPUT_OBJECT | ' +
  'FIELD_DEFINITION | ARGUMENT_DEFINITION | INPUT_FIELD_DEFINITION'
const DECLARATIONS = [
  `directive @note(a: Int, b: Int) repeatable on ${LOCATIONS}`,
  `directive @scopes(any: [[String]]) on ${LOCATIONS}`,
  'directive @guard(with: String) repeatable on OBJECT | INTERFACE | FIELD_DEFINITION',
].join(' ')

const sometimes = (count, arbitrary) =>
  fc.oneof({ weight: count - 1, arbitrary: fc.constant(undefined) }, { weight: 1, arbitrary })
const oneOf = (count, ...values) => sometimes(count, fc.constantFrom(...values))

/** Directives of every sort, of which `chooseDirectives` keeps those that fit the location and dialect. */
const randomDirectives = (rarity) =>
  fc.record({
    note: oneOf(rarity, '@note(a: 1)', '@note(a: 1, b: 2)', '@note(b: 2, a: 1)'),
    scopes: oneOf(rarity * 2, '@scopes(any: ["a", "b"])', '@scopes(any: [["a", "b"]])'),
    guard: oneOf(rarity - 2, '@guard', '@guard(with: "staff")'),
    deprecated: oneOf(8, '@deprecated', '@deprecated(reason: "Old")'),
    auth: oneOf(12, '@aws_iam'),
    federation: oneOf(
      2,
      '@shareable',
      '@shareable',
      '@external',
      '@tag(name: "t")',
      '@authenticated',
    ),
    key: oneOf(3, '@key(fields: "x")', '@key(fields: "y")'),
    mark: oneOf(4, '@canonical', '@hidden', '@renamed'),
  })
const description = oneOf(3, 'First', 'First', 'Second')
const member = {
  name: fc.constantFrom('x', 'x', 'y', 'z'),
  isOdd: oneOf(10, true),
  value: sometimes(2, fc.nat()),
  description,
  randomDirectives: randomDirectives(6),
}
const members = (record, lengths) =>
  fc.uniqueArray(fc.record(record), { ...lengths, selector: ({ name }) => name })
const field = { ...member, isOwn: fc.boolean(), args: members(member, { maxLength: 2 }) }

const block = fc.record({
  form: fc.constantFrom(
    'definition',
    'definition',
    'definition',
    'extension',
    'extension',
    'inline',
  ),
  pick: fc.nat(),
  description,
  randomDirectives: randomDirectives(5),
  interfaces: fc.subarray(['I', 'J']),
  parent: sometimes(2, fc.nat()),
  types: fc.subarray(['A', 'B', 'Query'], { minLength: 1 }),
  members: members(field, { minLength: 1, maxLength: 2 }),
  isEmpty: oneOf(8, true),
  asPair: fc.boolean(),
  home: fc.nat(2),
})
const rule = fc.record({
  kind: ruleKind,
  pick: fc.nat(),
  isLocal: oneOf(3, true),
  joins: fc.boolean(),
})
const settings = fc.record({
  // A few names at a time, so that blocks meet.
  names: fc.constantFrom(
    ['A', 'A', 'B'],
    ['Query', 'A'],
    ['I', 'A', 'B'],
    ['I', 'J', 'A', 'A'],
    ['In', 'More', 'E'],
    ['E', 'F', 'Query'],
    ['U', 'U', 'A', 'B', 'S'],
    NAMES,
  ),
  dialect: fc.constantFrom(
    'plain',
    'federation',
    'federation',
    'sourceApi',
    'mergedApi',
    'mergedApi',
  ),
  shareable: fc.constantFrom('@shareable', '@shareable', '@shared'),
  isTarget: oneOf(4, true),
  isScoped: fc.boolean(),
  authDirectives: fc.constantFrom([], ['scopes'], ['scopes', 'guard']),
  depths: nestingDepths,
  schemaDirectives: fc.array(oneOf(5, '@note(a: 1)', '@note(a: 2)'), {
    minLength: 3,
    maxLength: 3,
  }),
  directiveConflicts: fc.constantFrom('error', 'merge', 'preserve-access'),
  fieldConflicts: fc.constantFrom('error', 'first', 'last'),
  fill: fc.boolean(),
  validate: fc.boolean(),
  style: oneOf(2, 'default'),
})

function chooseDirectives(all, { isHead, kind, to }, { dialect, shareable }) {
  const isFederated = dialect === 'federation' && kind === 'type'
  const hasMarks = dialect.endsWith('Api') && to !== undefined
  return [
    all.note,
    all.scopes,
    hasOutputFields({ kind }) && all.guard,
    !isHead && all.deprecated,
    kind === 'type' && all.auth,
    isFederated && all.federation?.replace('@shareable', shareable),
    isFederated && isHead && all.key,
    hasMarks && all.mark?.replace('@renamed', `@renamed(to: "${to}")`),
  ].filter(Boolean)
}

const VALUES = {
  '[[Int]]': ['7', '[7]', '[[7]]', '[1, 2]', '[[1, 2]]', '[2, 1]'],
  Int: ['1', '1', 'null', '2'],
  ID: ['"a"'],
  E: ['x'],
}

function shapeMember(raw, kind, owner, index, context) {
  const name = raw.isOwn ? `${raw.name}${index}` : raw.name
  const isOutput = hasOutputFields({ kind })
  const reference = isOutput ? 'A' : 'E'
  const usual = {
    x: '[[Int]]',
    y: context.defined.includes(reference) ? reference : 'Int',
    z: 'Int',
  }
  const type = kind === 'enum' ? undefined : raw.isOdd ? 'ID' : usual[raw.name]
  const canMark = kind === 'type' || (kind === 'enum' && raw.randomDirectives.mark === '@renamed')
  return {
    name,
    type,
    value: isOutput ? undefined : VALUES[type]?.[raw.value % VALUES[type].length],
    description: raw.description && `${raw.description} of ${owner} ${name}`,
    directives: chooseDirectives(
      raw.randomDirectives,
      { kind, to: canMark ? `new${index}${name}` : undefined },
      context,
    ),
    args: isOutput ? raw.args.map((arg) => shapeMember(arg, 'argument', name, index, context)) : [],
  }
}

function shapeBlock(raw, index, context) {
  const { name } = raw
  const { defined, dialect, fill, validate } = context
  const kind = KINDS[name]
  const isOrphan = name !== 'Query' && !defined.includes(name) && dialect !== 'federation'
  const cannotBe = { extension: isOrphan, inline: kind !== 'type' || name === 'Query' }
  const form = cannotBe[raw.form] ? 'definition' : raw.form
  const isWritten = form !== 'inline'
  const earlier = defined.filter((other) => NAMES.indexOf(other) < NAMES.indexOf(name))
  const parents = earlier.filter((other) =>
    hasOutputFields({ kind }) ? hasOutputFields({ kind: KINDS[other] }) : KINDS[other] === kind,
  )
  const to = form === 'definition' && kind === 'type' && name !== 'Query' ? `New${name}` : undefined
  const directives = isWritten
    ? chooseDirectives(raw.randomDirectives, { isHead: true, kind, to }, context)
    : []
  const isEmpty = kind === 'union' || kind === 'scalar' || (raw.isEmpty && isWritten)
  const canImplement = hasOutputFields({ kind }) && isWritten && (fill || !validate)
  return {
    form,
    kind,
    name,
    description:
      form !== 'extension' && raw.description ? `${raw.description} of ${name}` : undefined,
    directives: isEmpty && form === 'extension' && directives.length === 0 ? ['@note'] : directives,
    interfaces: canImplement ? raw.interfaces.filter((other) => earlier.includes(other)) : [],
    parent: form === 'definition' ? parents[raw.parent % parents.length] : undefined,
    types: kind === 'union' ? raw.types.filter((it) => !validate || defined.includes(it)) : [],
    members: isEmpty ? [] : raw.members.map((one) => shapeMember(one, kind, name, index, context)),
    asPair: raw.asPair,
    home: raw.home,
  }
}

export const isMark = (directive) => /^@(canonical|hidden|renamed)\b/.test(directive)

/** Removes the marks whose meaning AWS does not define. It expects one copy of a name in each source API. */
function removeAmbiguousMarks({ blocks }, rules) {
  const unmark = (node) =>
    (node.directives = node.directives.filter((directive) => !isMark(directive)))
  for (const one of blocks) {
    const twins = blocks.filter((other) => other !== one && other.name === one.name)
    const isRuled = rules.some(
      ({ kind, name, newName }) => kind === 'to' && [name, newName].includes(one.name),
    )
    if (twins.length > 0 || isRuled) unmark(one)
    const taken = twins.flatMap((twin) => twin.members.map(({ name }) => name))
    one.members.filter(({ name }) => taken.includes(name)).forEach(unmark)
  }
}

function shapeRules(rules, fragments) {
  const targets = fragments.flatMap(({ name: home, blocks }) =>
    blocks.filter(({ form }) => form === 'definition').map(({ name }) => ({ name, home })),
  )
  return (targets.length > 0 ? rules : []).map(({ kind, pick, isLocal, joins }) => {
    const { name, home } = targets[pick % targets.length]
    const renames = kind === 'rename' && name !== 'Query'
    const sibling = joins && { A: 'B', In: 'More', E: 'F' }[name]
    return {
      kind: kind === 'rename' ? 'to' : kind,
      name,
      newName: renames ? sibling || `Other${name}` : name,
      in: isLocal && home,
    }
  })
}

/** Each fragment of a subgraph imports what it uses. */
function listImports(blocks, shareable) {
  const names = blocks
    .flatMap((one) => [one, ...one.members])
    .flatMap(({ directives }) => directives.map((directive) => directive.split('(')[0]))
  return ['@key', '@external', '@tag', '@authenticated', shareable]
    .filter((name) => name === '@key' || names.includes(name))
    .map((name) => (name === '@shared' ? '{name: "@shareable", as: "@shared"}' : `"${name}"`))
}

/**
 * An instance is composed by itself, and the outer marks and rules then see its merged types. So
 * the model only covers nested fragments for which that makes no difference.
 */
function canBeNested({ blocks }, rules) {
  const isRepeated = (one) => blocks.some((other) => other !== one && other.name === one.name)
  const hasRule = ({ name }) => rules.some((rule) => rule.name === name)
  const hasMark = (one) => [one, ...one.members].some(({ directives }) => directives.some(isMark))
  return blocks.every(
    (one) =>
      !one.parent &&
      !((isRepeated(one) || one.form === 'inline') && (hasRule(one) || hasMark(one))),
  )
}

export const mixedSystem = fc
  .tuple(
    fc.array(block, { minLength: 2, maxLength: 6, size: 'max' }),
    fc.array(rule, { maxLength: 1 }),
    settings,
  )
  .map(([rawBlocks, rawRules, all]) => {
    const {
      names,
      dialect,
      shareable,
      isTarget,
      isScoped,
      schemaDirectives,
      style,
      depths,
      ...plain
    } = all
    const named = rawBlocks.map((raw) => ({ ...raw, name: names[raw.pick % names.length] }))
    const defined = NAMES.filter((name) =>
      named.some((raw) => raw.name === name && raw.form === 'definition'),
    )
    const blocks = named.map((raw, index) => shapeBlock(raw, index, { ...all, defined }))
    const fragments = ['one', 'two', 'three']
      .map((name, at) => {
        const own = blocks.filter(({ home }) => home === at)
        const imports = dialect === 'federation' ? listImports(own, shareable) : []
        return {
          name,
          blocks: own,
          imports,
          schemaDirective: schemaDirectives[at],
          depth: depths[at],
        }
      })
      .filter((each) => each.blocks.length > 0)
    const rules = shapeRules(rawRules, fragments)
    for (const each of fragments) removeAmbiguousMarks(each, rules)
    for (const each of fragments) if (!canBeNested(each, rules)) each.depth = 0
    const hasTarget = isTarget && dialect !== 'federation'
    const options = {
      ...plain,
      ...(isScoped && { scopedDirectives: ['guard'] }),
      ...(dialect === 'mergedApi' && { appsync: { mergedApi: true } }),
      ...(hasTarget && { target: 'appsync' }),
      ...(hasTarget && style && { style }),
    }
    return { fragments, rules, options, dialect, shareable }
  })

// Writing a system as the constructor's arguments.

const words = (...list) => list.flat().filter(Boolean).join(' ')
const quoted = (text) => text && JSON.stringify(text)
const printTail = ({ type, value, directives }) => words(type, value && `= ${value}`, directives)

function memberSdl(one) {
  const args = one.args.length > 0 ? `(${one.args.map(memberSdl).join(', ')})` : ''
  return words(quoted(one.description), `${one.name}${args}${one.type ? ':' : ''}`, printTail(one))
}

function memberEntry(one) {
  if (!one.type) return [memberSdl(one), null]
  if (one.args.length === 0) return [words(quoted(one.description), one.name), printTail(one)]
  return [one.name, { ...toBody(one.args, one.description), ':': printTail(one) }]
}

const toBody = (list, description) => ({
  ...(description && { __description: description }),
  ...Object.fromEntries(list.map(memberEntry)),
})

function toItems(one, holder) {
  const body = toBody(one.members, one.description)
  if (one.form === 'inline')
    return [`type ${holder}`, { id: 'ID', held: { ':': { __name: one.name, ...body } } }]
  const head = words(
    one.form === 'extension' && 'extend',
    one.kind,
    one.name,
    one.interfaces.length > 0 && `implements ${one.interfaces.join(' & ')}`,
    one.parent && `extends ${one.parent}`,
    one.directives,
  )
  if (one.parent || (one.asPair && one.members.length > 0)) return [head, body]
  const sdl = words(
    quoted(one.description),
    head,
    one.types.length > 0 && `= ${one.types.join(' | ')}`,
    one.members.length > 0 && `{ ${words(one.members.map(memberSdl))} }`,
  )
  return one.asPair ? [sdl, null] : [sdl]
}

function toTypeResolution({ kind, name, newName, in: home }) {
  const values = {
    to: `${KINDS[name]} ${newName}`,
    reduce: (_, head) => head.replace(/^extend /, ''),
  }
  const def = new RegExp(`${KINDS[name]} ${name}\\b`)
  return { def, [kind]: values[kind] ?? true, ...(home && { in: home }) }
}

export function toOptions({ fragments, rules, options }, create = REAL_ITEMS) {
  const defs = fragments.map(({ name, blocks, imports, schemaDirective, depth }) => {
    const url = 'https://specs.apollo.dev/federation/v2.5'
    const link = imports.length > 0 && `@link(url: "${url}", import: [${imports.join(', ')}])`
    const items = blocks.flatMap((one, at) => toItems(one, `Holder_${name}${at}`))
    return create.fragment(
      name,
      ...(link || schemaDirective ? [words('extend schema', link, schemaDirective)] : []),
      ...nest(items, depth, { fieldConflicts: options.fieldConflicts }, create),
    )
  })
  const hasRoot = fragments.some(({ blocks }) => blocks.some(({ name }) => name === 'Query'))
  const common = words(DECLARATIONS, !hasRoot && 'type Query { up: Int }')
  return { defs: [...defs, common], typeResolutions: rules.map(toTypeResolution), ...options }
}
