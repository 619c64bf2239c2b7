// Finds and reports the types that are referred to or extended, but not defined.
//
// graphql-js has rules for both, but its search for "Did you mean" suggestions is too slow for a
// large schema with many unknown names. So Schemax finds the unknown names itself, and asks
// graphql-js only for the messages, which users' ignore rules match on.

import { Kind } from 'graphql/language/kinds'
import { uniqueByName } from '../../../util/collections'
import { NameSuggester } from '../../../util/suggest'
import { createHint, ignoreRule, type Hint } from '../../diagnostics/hint'
import type { Problem } from '../../diagnostics/report'
import type { Dialect } from '../../dialect'
import { toExtensionKind } from '../../model/node-children'
import {
  createScalarDefinition,
  isTypeDefinition,
  KEYWORD_BY_KIND,
  type Definition,
  type NamedType,
} from '../../model/nodes'
import { STANDARD_TYPES } from '../../model/standard'
import { forEachTypeReference } from '../../model/walk'
import { runUnknownNameRules } from './sdl-rules'

/** How many pairs of letters graphql-js may compare to find suggestions: about half a second. */
const MAX_LETTER_COMPARISONS = 100_000_000
/** graphql-js is not asked for suggestions for a longer name. */
const MAX_NAME_LENGTH = 100

/** Returns every reference to a type that neither the definitions nor GraphQL itself defines. */
export function findUnknownTypes(definitions: readonly Definition[]): NamedType[] {
  const knownNames = new Set(STANDARD_TYPES)
  for (const definition of definitions)
    if (isTypeDefinition(definition)) knownNames.add(definition.name.value)
  // A copied field shares its type node with the original, and the set keeps that node only once.
  const unknownTypes = new Set<NamedType>()
  const addIfUnknown = (type: NamedType): void => {
    if (!knownNames.has(type.name.value)) unknownTypes.add(type)
  }
  for (const definition of definitions) forEachTypeReference(definition, addIfUnknown)
  return [...unknownTypes]
}

/** Creates a problem for each reference to an unknown type, and for each orphan extension. */
export function createUnknownNameProblems(
  definitions: readonly Definition[],
  unknownTypes: readonly NamedType[],
  orphanExtensions: readonly Definition[],
  dialect: Dialect,
): Problem[] {
  if (unknownTypes.length === 0 && orphanExtensions.length === 0) return []
  const definedNames = definitions
    .filter((node) => isTypeDefinition(node) && !node.extension)
    .map(({ name }) => name.value)
  const messagesByName = getGraphqlMessages(definedNames, unknownTypes, orphanExtensions)
  const dialectNames = dialect.getSuggestedNames().filter((key) => !key.startsWith('@'))
  const suggester = new NameSuggester(
    new Set([...STANDARD_TYPES, ...definedNames, ...dialectNames]),
  )

  const createProblem = (
    node: NamedType | Definition,
    fallbackMessage: string,
    whatToAdd: Hint,
  ): Problem => {
    const message = messagesByName.get(node.name.value) ?? fallbackMessage
    // If the message already suggests a name, the hint does not repeat the suggestion.
    const hint = message.includes('Did you mean')
      ? createHint`Correct the name, or add ${whatToAdd}`
      : (suggester.suggestName(node.name.value) ?? createHint`Add ${whatToAdd}`)
    return { code: 'invalid-schema', message, at: [node], hint }
  }

  const referenceProblems = unknownTypes.map((type) => {
    const name = type.name.value
    // The AppSync dialect looks for the text `'scalar Name'` in this hint, and then replaces it.
    const whatToAdd = `the fragment that defines it. If it is a custom scalar, add 'scalar ${name}'.`
    return createProblem(type, `Unknown type "${name}".`, whatToAdd)
  })

  const definedNameSet = new Set(definedNames)
  const extensionProblems = orphanExtensions.map((extension): Problem => {
    const name = extension.name.value
    const head = `${KEYWORD_BY_KIND[extension.kind]} ${name}`
    // No fragment defines an orphan's name. If the name is defined, the dialect defines it.
    if (definedNameSet.has(name)) {
      return {
        code: 'invalid-schema',
        message: `${name} is a built-in scalar, so "extend ${head}" cannot extend it.`,
        at: [extension],
        hint: `Give your own type another name, and define it without "extend".`,
      }
    }
    const message = `Cannot extend type "${name}" because it is not defined.`
    const whatToAdd = createHint`the fragment that has "${head}". If another subgraph has it, add ${ignoreRule('Cannot extend type')}.`
    return createProblem(extension, message, whatToAdd)
  })
  return [...referenceProblems, ...extensionProblems]
}

/**
 * Returns the message of graphql-js for as many of the names as `MAX_LETTER_COMPARISONS` allows.
 * The references and the extensions each get half of that budget.
 */
function getGraphqlMessages(
  definedNames: readonly string[],
  unknownTypes: readonly NamedType[],
  orphanExtensions: readonly Definition[],
): Map<string, string> {
  const knownNames = [...definedNames, ...STANDARD_TYPES]
  const knownLetterCount = knownNames.reduce((sum, name) => sum + name.length, 0)
  const takeWithinBudget = <T extends NamedType | Definition>(nodes: readonly T[]): T[] => {
    let budget = MAX_LETTER_COMPARISONS / 2
    return nodes.filter(({ name }) => {
      if (budget <= 0 || name.value.length > MAX_NAME_LENGTH) return false
      budget -= name.value.length * knownLetterCount
      return true
    })
  }

  // The two rules look only at names, so a minimal document is enough. Each defined type becomes a
  // scalar, and a `schema` block serves as a container for the references.
  const references = takeWithinBudget(uniqueByName(unknownTypes))
  const extensions = takeWithinBudget(orphanExtensions)
  const errors = runUnknownNameRules([
    ...definedNames.map(createScalarDefinition),
    { kind: Kind.SCHEMA_DEFINITION, operationTypes: references },
    ...extensions.map(({ kind, name }) => ({ kind: toExtensionKind(kind), name })),
  ])

  const messagesByName = new Map<string, string>()
  for (const { message, nodes: [node] = [] } of errors) {
    if (node?.kind === Kind.NAMED_TYPE) messagesByName.set(node.name.value, message)
    if (node?.kind === Kind.NAME) messagesByName.set(node.value, message)
  }
  return messagesByName
}
