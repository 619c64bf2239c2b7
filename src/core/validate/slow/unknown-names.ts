import { Kind } from 'graphql/language/kinds'
import { uniqueByName } from '../../../util/collections'
import { NameSuggester } from '../../../util/suggest'
import { createHint, ignoreRule, type Hint } from '../../diagnostics/hint'
import type { Problem } from '../../diagnostics/report'
import type { Dialect } from '../../dialect'
import {
  createScalarDefinition,
  isTypeDefinition,
  KEYWORD_BY_KIND,
  type Definition,
  type NamedType,
} from '../../model/nodes'
import { extensionKindOf } from '../../model/slots'
import { STANDARD_TYPES } from '../../model/standard'
import { forEachTypeReference } from '../../model/walk'
import { runNameRules } from './sdl-rules'

/** How many pairs of letters graphql may compare for its "Did you mean": about half a second. */
const COMPARISONS = 100_000_000
const LONGEST_NAME = 100

export function findUnknownTypes(definitions: readonly Definition[]): NamedType[] {
  const known = new Set(STANDARD_TYPES)
  for (const definition of definitions)
    if (isTypeDefinition(definition)) known.add(definition.name.value)
  // A set, as `extends` shares fields between types.
  const unknown = new Set<NamedType>()
  const check = (type: NamedType): void => {
    if (!known.has(type.name.value)) unknown.add(type)
  }
  for (const definition of definitions) forEachTypeReference(definition, check)
  return [...unknown]
}

/** A fault for each unknown type and each extension of one, in graphql's words. */
export function unknownNameProblems(
  definitions: readonly Definition[],
  unknown: readonly NamedType[],
  orphans: readonly Definition[],
  dialect: Dialect,
): Problem[] {
  if (unknown.length === 0 && orphans.length === 0) return []
  const defined = definitions
    .filter((node) => isTypeDefinition(node) && !node.extension)
    .map(({ name }) => name.value)
  const messages = messagesOfGraphql(defined, unknown, orphans)
  const speller = new NameSuggester(
    new Set([
      ...STANDARD_TYPES,
      ...defined,
      ...dialect.getSuggestedNames().filter((key) => !key.startsWith('@')),
    ]),
  )
  const toProblem = (at: NamedType | Definition, plain: string, fix: Hint): Problem => {
    const message = messages.get(at.name.value) ?? plain
    const hint = message.includes('Did you mean')
      ? createHint`Correct the name, or add ${fix}`
      : (speller.suggestName(at.name.value) ?? createHint`Add ${fix}`)
    return { code: 'invalid-schema', message, at: [at], hint }
  }
  // An orphan can only have a defined name where the dialect declares it.
  const builtIns = new Set(defined)
  return [
    ...unknown.map((type) => {
      const name = type.name.value
      const fix = `the fragment that defines it. For a scalar, that is 'scalar ${name}'.`
      return toProblem(type, `Unknown type "${name}".`, fix)
    }),
    ...orphans.map((orphan): Problem => {
      const name = orphan.name.value
      const head = `${KEYWORD_BY_KIND[orphan.kind]} ${name}`
      if (builtIns.has(name)) {
        const message = `${name} is a built-in scalar, so "extend ${head}" cannot extend it.`
        const hint = `Give your own type another name, and define it without "extend".`
        return { code: 'invalid-schema', message, at: [orphan], hint }
      }
      const fix = createHint`the fragment that has "${head}". If another subgraph has it, add ${ignoreRule('Cannot extend type')}.`
      return toProblem(orphan, `Cannot extend type "${name}" because it is not defined.`, fix)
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
    ...defined.map(createScalarDefinition),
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
