import fc from 'fast-check'
import { nest, nestingDepths, REAL_ITEMS } from './nesting'
import { ruleKind } from './properties'

// A system is { fragments, rules, options }, and a fragment is { name, blocks, depth }, where
// `depth` is the number of nested instances around its blocks. A block is
//
//   form        'definition', 'extension' or 'inline'
//   name        of its type, where I and J are interfaces
//   auth        the auth directives of its head, as text
//   other       whether the head has `@other`, which is not AppSync's
//   interfaces  the names after `implements`
//   parent      the name after `extends`
//   mark        'canonical', 'hidden' or 'renamed', with the new name in `to`
//   fields      each { name, type, auth, mark, to }
//
// A block that appears in two fragments is one object, and so is the inline type made from it.

/** A type reuses only those before it, so that there is no cycle unless a rename makes one. */
const NAMES = ['I', 'A', 'J', 'B', 'C', 'Query']
export const isInterface = (name) => name === 'I' || name === 'J'
const getKeyword = (name) => (isInterface(name) ? 'interface' : 'type')

const often = (weight, usual, rare) =>
  fc.oneof({ weight, arbitrary: fc.constant(usual) }, { weight: 1, arbitrary: rare })
const oneIn = (count) => often(count - 1, false, fc.constant(true))

const groups = (directive, ...names) => `@${directive}(cognito_groups: ${JSON.stringify(names)})`
const someAuth = fc.oneof(
  { weight: 5, arbitrary: fc.constantFrom(['@aws_iam'], ['@aws_api_key']) },
  { weight: 1, arbitrary: fc.shuffledSubarray(['@aws_iam', '@aws_api_key', '@aws_oidc']) },
  {
    weight: 2,
    arbitrary: fc.constantFrom(
      ['@aws_cognito_user_pools'],
      [groups('aws_cognito_user_pools', 'admin')],
      [groups('aws_cognito_user_pools', 'admin', 'staff')],
      [groups('aws_cognito_user_pools', 'staff', 'admin')],
      [groups('aws_cognito_user_pools', 'staff'), '@aws_iam'],
      [groups('aws_auth', 'admin')],
      [groups('aws_auth', 'admin'), '@aws_cognito_user_pools'],
      [groups('aws_auth', 'staff'), '@aws_cognito_user_pools'],
    ),
  },
)
const mark = often(5, undefined, fc.constantFrom('canonical', 'hidden', 'renamed'))
const typeName = fc.constantFrom(...NAMES, 'A', 'B', 'B', 'Query')

const field = fc.record({
  name: often(2, undefined, fc.constantFrom('x', 'y')),
  type: often(9, 'Int', fc.constant('ID')),
  auth: often(3, [], someAuth),
  mark,
})
const block = fc.record({
  form: fc.constantFrom(
    'definition',
    'definition',
    'definition',
    'extension',
    'extension',
    'inline',
  ),
  name: typeName,
  // With no auth of its own choosing, a head has the system's usual auth, or none.
  auth: fc.oneof(fc.constant('usual'), fc.constant([]), someAuth),
  other: oneIn(10),
  interfaces: fc.subarray(['I', 'J']),
  parent: fc.option(fc.nat(), { nil: undefined, freq: 2 }),
  mark,
  fields: fc.oneof(
    { weight: 1, arbitrary: fc.constant([]) },
    { weight: 4, arbitrary: fc.array(field, { minLength: 1, maxLength: 2 }) },
  ),
  asPair: fc.boolean(),
  home: fc.nat(2),
  secondHome: fc.nat(2),
})
const rule = fc.record({
  kind: ruleKind,
  target: fc.nat(),
  reach: fc.constantFrom('definitions', 'all', 'all', 'iam'),
  isLocal: oneIn(3),
  newName: fc.constantFrom('A', 'B', 'Z'),
  auth: fc.oneof(fc.constant([]), someAuth),
})
const mode = fc.constantFrom('iam', 'api_key', 'cognito_user_pools')
const settings = fc.record({
  directiveConflicts: fc.constantFrom('error', 'merge', 'preserve-access', 'preserve-access'),
  fieldConflicts: fc.constantFrom('error', 'first', 'last'),
  fill: fc.boolean(),
  validate: fc.boolean(),
  defaultAuth: often(2, undefined, mode),
  mergedApi: oneIn(4),
  depths: nestingDepths,
  authDirectives: fc.constantFrom([], ['other']),
  sourceAuth: fc.array(often(1, undefined, mode), { minLength: 3, maxLength: 3 }),
})

/** Gives a random block names that exist, and takes from it what its form cannot have. */
function shape(raw, index, all, usual, { fill, validate, mergedApi }) {
  const defined = NAMES.filter((name) =>
    all.some((other) => other.name === name && other.form === 'definition'),
  )
  const earlier = defined.filter((name) => NAMES.indexOf(name) < NAMES.indexOf(raw.name))
  const isOrphan = raw.name !== 'Query' && !defined.includes(raw.name)
  const cannotBe = { extension: isOrphan, inline: isInterface(raw.name) || raw.name === 'Query' }
  const form = cannotBe[raw.form] ? 'definition' : raw.form
  const isInline = form === 'inline'
  const fields = raw.fields
    .map((own, at) => ({
      ...own,
      name: own.name ?? `f${index}${'ab'[at]}`,
      mark: mergedApi && !isInterface(raw.name) ? own.mark : undefined,
      to: own.name === 'x' ? 'y' : `r${index}${'ab'[at]}`,
    }))
    .filter(({ name }, at, list) => list.findIndex((other) => other.name === name) === at)
  if (isInline && fields.length === 0) fields.push({ name: `f${index}a`, type: 'Int', auth: [] })
  const auth = raw.auth === 'usual' ? usual : raw.auth
  const canMark = mergedApi && form === 'definition' && !isInterface(raw.name)
  return {
    form,
    name: raw.name,
    auth,
    other: !isInline && (raw.other || (form === 'extension' && fields.length + auth.length === 0)),
    interfaces: raw.interfaces.filter(
      (name) => earlier.includes(name) && !isInline && (fill || !validate),
    ),
    parent: form === 'definition' ? earlier[raw.parent % earlier.length] : undefined,
    mark: canMark && (raw.name !== 'Query' || raw.mark === 'canonical') ? raw.mark : undefined,
    to: raw.name === 'C' ? 'B' : 'R',
    fields,
    asPair: raw.asPair,
    homes: isInline ? [raw.home, raw.secondHome] : [raw.home],
  }
}

function shapeRules(rules, fragments) {
  const targets = fragments.flatMap(({ name: home, blocks }) =>
    blocks
      .filter(({ form, name }) => form === 'definition' || name === 'Query')
      .map(({ name }) => ({ name, home })),
  )
  if (targets.length === 0) return []
  return rules
    .map(({ kind, target, reach, isLocal, newName, auth }) => {
      const { name, home } = targets[target % targets.length]
      const renames = kind === 'rename' && !isInterface(name) && name !== 'Query'
      return {
        kind: kind === 'rename' ? 'to' : kind,
        name,
        reach: renames && reach === 'iam' ? 'all' : reach,
        in: isLocal ? home : undefined,
        newName: renames ? newName : name,
        auth,
      }
    })
    .filter(({ name }, at, list) => list.findIndex((other) => other.name === name) === at)
}

/** Removes the marks whose meaning AWS does not define. It expects one copy of a name in each source API. */
function removeAmbiguousMarks({ blocks }, rules) {
  for (const one of blocks) {
    const twins = blocks.filter((other) => other !== one && other.name === one.name)
    const isRenamedByRule = rules.some(
      ({ name, newName }) =>
        name !== newName && [name, newName].some((it) => it === one.name || it === one.to),
    )
    const isRuled = rules.some(({ name }) => name === one.name || name === one.to)
    const hasRival = twins.some(({ form }) => one.mark === 'canonical' || form !== 'extension')
    if (hasRival || isRenamedByRule || (one.mark === 'renamed' && isRuled)) one.mark = undefined
    const taken = twins.flatMap(({ fields }) => fields.map(({ name }) => name))
    for (const own of one.fields) if (taken.includes(own.name)) own.mark = undefined
  }
}

/**
 * An instance is composed by itself, and the outer marks and rules then see its merged types. So
 * the model only covers nested fragments for which that makes no difference.
 */
function canBeNested({ blocks }, rules) {
  const isRepeated = (one) => blocks.some((other) => other !== one && other.name === one.name)
  const isRenamed = ({ name }) => rules.some((rule) => rule.name === name && rule.newName !== name)
  // Without the definition, an instance cannot tell whether two copies of a field agree.
  const sharesFieldWithoutDefinition = (one) => {
    const siblings = blocks.filter(({ name }) => name === one.name)
    const names = siblings.flatMap(({ fields }) => fields.map(({ name }) => name))
    return new Set(names).size < names.length && siblings.every(({ form }) => form !== 'definition')
  }
  return blocks.every(
    (one) =>
      !one.parent &&
      !sharesFieldWithoutDefinition(one) &&
      !(isRepeated(one) && (isRenamed(one) || [one, ...one.fields].some(({ mark }) => mark))),
  )
}

export const accessSystem = fc
  .tuple(
    fc.array(block, { minLength: 2, maxLength: 7, size: 'max' }),
    fc.oneof(fc.constant([]), fc.array(rule, { minLength: 1, maxLength: 2 })),
    fc.oneof(fc.constant([]), someAuth),
    settings,
  )
  .map(
    ([rawBlocks, rawRules, usual, { defaultAuth, mergedApi, sourceAuth, depths, ...options }]) => {
      const blocks = rawBlocks.map((raw, index) =>
        shape(raw, index, rawBlocks, usual, { ...options, mergedApi }),
      )
      const fragments = ['one', 'two', 'three']
        .map((name, at) => ({
          name,
          blocks: blocks.filter(({ homes }) => homes.includes(at)),
          depth: depths[at],
        }))
        .filter((each) => each.blocks.length > 0)
      const rules = shapeRules(rawRules, fragments)
      for (const each of fragments) removeAmbiguousMarks(each, rules)
      for (const each of fragments) if (!canBeNested(each, rules)) each.depth = 0
      const sources = fragments
        .map(({ name }, at) => [name, sourceAuth[at]])
        .filter(([, given]) => mergedApi && given)
      const appsync = {
        ...(defaultAuth && { defaultAuth }),
        ...(mergedApi && { mergedApi }),
        ...(sources.length > 0 && { sourceAuth: Object.fromEntries(sources) }),
      }
      return { fragments, rules, options: { ...options, appsync } }
    },
  )

// Writing a system as the constructor's arguments.

const words = (...list) => list.flat().filter(Boolean).join(' ')
const printMark = ({ mark, to }) =>
  mark && (mark === 'renamed' ? `@renamed(to: "${to}")` : `@${mark}`)

export const printHead = (one) =>
  words(
    one.form === 'extension' && 'extend',
    getKeyword(one.name),
    one.name,
    one.interfaces.length > 0 && `implements ${one.interfaces.join(' & ')}`,
    one.parent && `extends ${one.parent}`,
    one.auth,
    one.other && '@other',
    printMark(one),
  )

function toItems(one, holder, inlineTypes) {
  const entries = one.fields.map((own) => [own.name, words(own.type, own.auth, printMark(own))])
  const body = Object.fromEntries(entries)
  if (one.form === 'inline') {
    const directives = one.auth.length > 0 && { __directives: words(one.auth) }
    if (!inlineTypes.has(one)) inlineTypes.set(one, { __name: one.name, ...directives, ...body })
    return [`type ${holder}`, { id: 'ID', held: { ':': inlineTypes.get(one) } }]
  }
  if (one.asPair || one.parent) return [printHead(one), body]
  const lines = entries.map(([name, rest]) => `${name}: ${rest}`)
  return [words(printHead(one), lines.length > 0 && `{ ${words(lines)} }`)]
}

/** The types that exist only to hold an inline type. */
export const isHolder = (name) => name.startsWith('Holder')

function toTypeResolution({ kind, name, reach, newName, auth, in: home }) {
  const start = reach === 'definitions' ? '^' : ''
  const def = new RegExp(
    `${start}${getKeyword(name)} ${name}\\b${reach === 'iam' ? '.*@aws_iam' : ''}`,
  )
  const values = {
    to: words(getKeyword(name), newName, auth),
    reduce: (_, head) => head.replace(/^extend /, ''),
  }
  return { def, [kind]: values[kind] ?? true, ...(home && { in: home }) }
}

export function toOptions({ fragments, rules, options }, create = REAL_ITEMS) {
  const inlineTypes = new Map()
  const defs = fragments.map(({ name, blocks, depth }) => {
    const items = blocks.flatMap((one, at) => toItems(one, `Holder_${name}${at}`, inlineTypes))
    const { fieldConflicts } = options
    return create.fragment(name, ...nest(items, depth, { fieldConflicts }, create))
  })
  if (fragments.some(({ blocks }) => blocks.some(({ other }) => other)))
    defs.push('directive @other on OBJECT | INTERFACE')
  return { defs, typeResolutions: rules.map(toTypeResolution), ...options }
}
