import { Kind } from 'graphql/language/kinds'
import type { Fault } from '../../diagnostics/report'
import { Speller } from '../../../util/suggest'
import type { Dialect } from '../../dialect'
import { uniqueByName } from '../../../util/collections'
import { declareScalar, isType, KEYWORDS, type Definition, type NamedType } from '../../model/nodes'
import { extensionKindOf } from '../../model/slots'
import { STANDARD_TYPES } from '../../model/standard'
import { forEachReference } from '../../model/walk'
import { runNameRules } from './sdl-rules'

/** How many pairs of letters graphql may compare for its "Did you mean": about half a second. */
const COMPARISONS = 100_000_000
const LONGEST_NAME = 100

export function findUnknownTypes(definitions: readonly Definition[]): NamedType[] {
  const known = new Set(STANDARD_TYPES)
  for (const definition of definitions) if (isType(definition)) known.add(definition.name.value)
  // A set, as `extends` shares fields between types.
  const unknown = new Set<NamedType>()
  const check = (type: NamedType): void => {
    if (!known.has(type.name.value)) unknown.add(type)
  }
  for (const definition of definitions) forEachReference(definition, check)
  return [...unknown]
}

/** A fault for each unknown type and each extension of one, in graphql's words. */
export function unknownNameFaults(
  definitions: readonly Definition[],
  unknown: readonly NamedType[],
  orphans: readonly Definition[],
  dialect: Dialect,
): Fault[] {
  if (unknown.length === 0 && orphans.length === 0) return []
  const defined = definitions
    .filter((node) => isType(node) && !node.extension)
    .map(({ name }) => name.value)
  const messages = messagesOfGraphql(defined, unknown, orphans)
  const speller = new Speller(
    new Set([
      ...STANDARD_TYPES,
      ...defined,
      ...dialect.keysToSuggest().filter((key) => !key.startsWith('@')),
    ]),
  )
  const toFault = (at: NamedType | Definition, plain: string, fix: string): Fault => {
    const message = messages.get(at.name.value) ?? plain
    const hint = message.includes('Did you mean')
      ? `Correct the name, or add ${fix}`
      : (speller.suggest(at.name.value) ?? `Add ${fix}`)
    return { code: 'invalid-schema', message, at: [at], hint }
  }
  // An orphan can only have a defined name where the dialect declares it.
  const builtIns = new Set(defined)
  return [
    ...unknown.map((type) => {
      const name = type.name.value
      const fix = `the fragment that defines it. For a scalar, that is 'scalar ${name}'.`
      return toFault(type, `Unknown type "${name}".`, fix)
    }),
    ...orphans.map((orphan): Fault => {
      const name = orphan.name.value
      const head = `${KEYWORDS[orphan.kind]} ${name}`
      if (builtIns.has(name)) {
        const message = `${name} is a built-in scalar, so "extend ${head}" cannot extend it.`
        const hint = `Give your own type another name, and define it without "extend".`
        return { code: 'invalid-schema', message, at: [orphan], hint }
      }
      const fix = `the fragment that has "${head}". If another subgraph has it, add the ignore rule 'Cannot extend type'.`
      return toFault(orphan, `Cannot extend type "${name}" because it is not defined.`, fix)
    }),
  ]
}

/** Asks graphql about as many names as it can bear. The rest go without its suggestions. */
function messagesOfGraphql(
  defined: readonly string[],
  unknown: readonly NamedType[],
  orphans: readonly Definition[],
): Map<string, string> {
  const letters = [...defined, ...STANDARD_TYPES].reduce((sum, name) => sum + name.length, 0)
  const affordable = <T extends NamedType | Definition>(nodes: readonly T[]): T[] => {
    let left = COMPARISONS / 2
    return nodes.filter(({ name: { value } }) => {
      if (left <= 0 || value.length > LONGEST_NAME) return false
      left -= value.length * letters
      return true
    })
  }
  const errors = runNameRules([
    ...defined.map(declareScalar),
    { kind: Kind.SCHEMA_DEFINITION, operationTypes: affordable(uniqueByName(unknown)) },
    ...affordable(orphans).map(({ kind, name }) => ({ kind: extensionKindOf(kind), name })),
  ])
  const messages = new Map<string, string>()
  for (const { message, nodes: [node] = [] } of errors) {
    if (node?.kind === Kind.NAMED_TYPE) messages.set(node.name.value, message)
    if (node?.kind === Kind.NAME) messages.set(node.value, message)
  }
  return messages
}
