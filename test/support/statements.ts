import { Kind, parse, parseValue, print, valueFromASTUntyped } from 'graphql'
import { hasOutputFields, isMark } from './mixed-systems'

// What a system says, and what a result says, in one form. It shares no code with the product.
// A statement is { at, part, text }, as in { at: 'A.x(y:)', part: 'default', text: '7' }.

/** The same text for equal values: 7, [7] and [[7]] are one, and object fields have no order. */
function normal(value) {
  const only = [value].flat(Infinity)
  if (only.length === 1 && (typeof only[0] !== 'object' || only[0] === null)) return only[0]
  if (Array.isArray(value)) return value.map(normal)
  const keys = Object.keys(value).sort()
  return Object.fromEntries(keys.map((key) => [key, normal(value[key])]))
}
const valueText = (node) => JSON.stringify(normal(valueFromASTUntyped(node)))

function printDirective({ name, arguments: args }) {
  const list = args.map((arg) => `${arg.name.value}: ${valueText(arg.value)}`).sort()
  return `@${name.value}${list.length > 0 ? `(${list.join(', ')})` : ''}`
}
const normalizeDirective = (text) =>
  printDirective(parse(`scalar S ${text}`).definitions[0].directives[0])
export const getDirectiveName = (directive) => directive.split('(')[0]

function statementsAt(at, parts) {
  return Object.entries({ presence: '', ...parts }).flatMap(([part, texts]) =>
    [texts ?? []].flat().map((text) => ({ at, part, text })),
  )
}

const importsIn = ({ arguments: args }) =>
  args
    .filter(({ name }) => name.value === 'import')
    .flatMap(({ value }) => value.values.map(valueText))

function nodeStatements(node, at) {
  const links = (node.directives ?? []).filter(({ name }) => name.value === 'link')
  const members = [...(node.fields ?? []), ...(node.values ?? [])]
  return [
    ...statementsAt(at, {
      type: node.type && print(node.type),
      default: node.defaultValue && valueText(node.defaultValue),
      description: node.description?.value,
      directive: node.directives?.map(printDirective),
      interface: node.interfaces?.map(print),
      member: node.types?.map(print),
      import: links.flatMap(importsIn),
    }),
    ...members.flatMap((one) => nodeStatements(one, `${at}.${one.name.value}`)),
    ...(node.arguments ?? []).flatMap((arg) => nodeStatements(arg, `${at}(${arg.name.value}:)`)),
  ]
}

/** Gives the texts that a result has for one part of one coordinate. */
export function readResult(sdl) {
  const all = parse(sdl)
    .definitions.filter(({ kind }) => kind !== Kind.DIRECTIVE_DEFINITION)
    .flatMap((node) => nodeStatements(node, node.name?.value ?? 'schema'))
  return (at, part) => all.filter((it) => it.at === at && it.part === part).map(({ text }) => text)
}

/**
 * The blocks of a system under the names that they end with. Under `mergedApi` the marks are applied:
 * what is hidden is left out, with its fragment's references to it, and so are the marks themselves.
 */
export function listFinalBlocks({ fragments, rules, dialect }) {
  const isMerged = dialect === 'mergedApi'
  const has = (node, mark) => isMerged && node.directives.includes(mark)
  const renamed = (node) =>
    isMerged && node ? /@renamed\(to: "(\w+)"/.exec(node.directives.join())?.[1] : undefined
  const common = (node) => ({
    isCanonical: has(node, '@canonical'),
    directives: node.directives
      .filter((directive) => !(isMerged && isMark(directive)))
      .map(normalizeDirective),
  })

  const copiesOfValue = (value, blocks) =>
    blocks
      .filter((one) => one.name === 'E' && !has(one, '@hidden'))
      .flatMap(({ members }) => members)
      .filter((one) => one.name === value && !has(one, '@hidden'))
  /** A value that only other fragments define follows if all of them rename it alike. */
  const agreedName = (value) => {
    const names = fragments
      .map(({ blocks }) => copiesOfValue(value, blocks))
      .filter((copies) => copies.length > 0)
      .map((copies) => copies.map(renamed).find(Boolean))
    return new Set(names).size === 1 ? names[0] : undefined
  }

  const removed = new Set()
  return fragments.flatMap(({ name: home, blocks }) => {
    const called = (name) => blocks.filter((one) => one.name === name)
    const isVisible = (name) => !called(name).some((one) => has(one, '@hidden'))
    const ruleFor = (name) => rules.find((rule) => rule.name === name && (rule.in ?? home) === home)
    const finalName = (name) => renamed(called(name)[0]) ?? ruleFor(name)?.newName ?? name
    const finalValue = (value) => {
      const own = copiesOfValue(value, blocks)
      const newName = own.length > 0 ? own.map(renamed).find(Boolean) : agreedName(value)
      return valueText(parseValue(newName ?? value))
    }
    const toFinalMembers = (list) =>
      list
        .filter((one) => !has(one, '@hidden') && isVisible(one.type))
        .map((one) => ({
          ...one,
          ...common(one),
          name: renamed(one) ?? one.name,
          type: one.type && finalName(one.type),
          value: one.value && finalValue(one.value),
          args: toFinalMembers(one.args),
        }))
    for (const one of blocks)
      for (const member of one.members)
        if (!isVisible(one.name) || toFinalMembers([member]).length === 0)
          removed.add(`${finalName(one.name)}.${member.name}`)
    return blocks
      .filter(({ name }) => isVisible(name))
      .map((one) => ({
        ...one,
        ...common(one),
        home,
        removed,
        rule: one.form === 'inline' ? undefined : ruleFor(one.name)?.kind,
        name: finalName(one.name),
        nameBeforeRules: renamed(called(one.name)[0]) ?? one.name,
        parent: one.parent && finalName(one.parent),
        interfaces: one.interfaces.map(finalName),
        types: one.types.filter(isVisible).map(finalName),
        members: toFinalMembers(one.members),
        isEmptied: one.members.length > 0 && toFinalMembers(one.members).length === 0,
      }))
  })
}

/**
 * Every copy of every member of a type, as { member, block, coordinates, source, isFilled }. A copied
 * field belongs to the block that received it, and `coordinates` also lists where it was copied from.
 */
export function listCopies(name, blocks, fillsFrom, below = []) {
  if (below.includes(name)) return []
  const siblings = blocks.filter((block) => block.name === name)
  const written = siblings.flatMap((block) =>
    block.members.map((member) => ({ member, block, coordinates: [`${name}.${member.name}`] })),
  )
  const add = (present, sourcesOf, isFilled) => [
    ...present,
    ...siblings.flatMap((block) =>
      sourcesOf(block).flatMap((source) =>
        listCopies(source, blocks, fillsFrom, [...below, name])
          // A field of its own overrides a copied one.
          .filter((copy) => !present.some(({ member }) => member.name === copy.member.name))
          .filter((copy) => !block.removed.has(`${name}.${copy.member.name}`))
          .map((copy) => ({
            ...copy,
            block,
            source,
            isFilled,
            original: copy,
            coordinates: [`${name}.${copy.member.name}`, ...copy.coordinates],
          })),
      ),
    ),
  ]
  const inherited = add(written, ({ parent }) => (parent ? [parent] : []), false)
  return add(inherited, (block) => (hasOutputFields(block) ? fillsFrom(block) : []), true)
}

export const memberStatements = ({ type, value, description, directives, args }, at) => [
  ...statementsAt(at, { type, default: value, description, directive: directives }),
  ...args.flatMap((arg) => memberStatements(arg, `${at}(${arg.name}:)`)),
]

export const headStatements = ({ name, description, directives, interfaces, types }) =>
  statementsAt(name, { description, directive: directives, interface: interfaces, member: types })

export const schemaStatements = ({ fragments }) =>
  fragments
    .flatMap(({ imports, schemaDirective }) =>
      statementsAt('schema', {
        directive: schemaDirective && normalizeDirective(schemaDirective),
        import: imports.map((text) => valueText(parseValue(text))),
      }),
    )
    .filter(({ part }) => part !== 'presence')
