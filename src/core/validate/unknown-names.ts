import { Kind } from 'graphql/language/kinds'
import { Speller } from '../diagnostics/nearest'
import type { Fault } from '../diagnostics/report'
import type { Dialect } from '../dialect'
import { uniqueByName } from '../model/collections'
import { declareScalar, isType, KEYWORDS, type Definition, type NamedType } from '../model/nodes'
import { extensionKindOf } from '../model/shapes'
import { STANDARD_TYPES } from '../model/standard'
import { forEachReference } from '../model/walk'
import { runNameRules } from './sdl-rules'

/** How many pairs of names graphql may compare for its "Did you mean": about half a second. */
const COMPARISONS = 500_000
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
      ...dialect.keysToSuggest(definitions).filter((key) => !key.startsWith('@')),
    ]),
  )
  return [
    ...unknown.map((type): Fault => {
      const name = type.name.value
      const hint =
        speller.suggest(name) ??
        `Add the fragment that defines it. For a scalar, that is 'scalar ${name}'.`
      return {
        code: 'invalid-schema',
        message: messages.get(name) ?? `Unknown type "${name}".`,
        at: [type],
        hint,
      }
    }),
    ...orphans.map((orphan): Fault => {
      const name = orphan.name.value
      return {
        code: 'invalid-schema',
        message: messages.get(name) ?? `Cannot extend type "${name}" because it is not defined.`,
        at: [orphan],
        hint:
          speller.suggest(name) ??
          `Add the fragment that has "${KEYWORDS[orphan.kind]} ${name}". If another subgraph has it, add the ignore rule 'Cannot extend type'.`,
      }
    }),
  ]
}

/** Asks graphql about as many names as it can bear. The rest go without its suggestions. */
function messagesOfGraphql(
  defined: readonly string[],
  unknown: readonly NamedType[],
  orphans: readonly Definition[],
): Map<string, string> {
  const affordable = <T extends NamedType | Definition>(nodes: readonly T[]): T[] => {
    const short = nodes.filter(({ name }) => name.value.length <= LONGEST_NAME)
    return short.slice(0, Math.ceil(COMPARISONS / (defined.length + STANDARD_TYPES.size) / 2))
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
