// The Apollo Federation dialect. Schemax composes the fragments of one subgraph, so this dialect only
// needs to know which names the subgraph's links provide, and how Federation's directives merge.

import { Kind } from 'graphql/language/kinds'
import { createHint, type Hint } from '../../core/diagnostics/hint'
import type { Problem } from '../../core/diagnostics/report'
import type { DialectPlugin } from '../../core/dialect-hooks'
import { EMPTY, type Block } from '../../core/model/nodes'
import { getUnknownDirectiveName } from '../../core/validate/graphql-messages'
import { flatMapFast } from '../../util/collections'
import { checkImports } from './check-imports'
import { FEDERATION_DIRECTIVES } from './directives'
import { joinLinks } from './join-links'
import { LinkedNames } from './linked-names'
import { isFederationLink, parseLinks } from './links'

/** Creates the Federation dialect for one run. It has no effect unless the schema is a subgraph. */
export function createFederationDialect(): DialectPlugin {
  // `prepare` sets this if the schema links Federation's spec.
  let names: LinkedNames | undefined

  return {
    getDirectiveTraits: (name) => names?.getDirectiveTraits(name),
    isBuiltIn: (key) => names?.has(key) ?? false,
    getSuggestedNames: () => names?.localKeys ?? EMPTY,
    // An extension with a `@key` extends an entity that another subgraph defines.
    allowsOrphanExtension: ({ directives = EMPTY }) =>
      directives.some(({ name }) => names?.getFederationKey(name.value) === '@key'),
    // A subgraph needs no query root, so the core must not ask for one.
    checksQueryRoot: () => names !== undefined,
    getHint: (problem) =>
      names && (getImportHint(problem, names) ?? getOrphanExtensionHint(problem, names)),

    prepare(blocks) {
      names = findLinkedNames(blocks)
      return blocks
    },
    beforeMerge(groups, { report }) {
      const schemaGroup =
        names && groups.find(({ blocks }) => blocks[0].node.kind === Kind.SCHEMA_DEFINITION)
      if (!schemaGroup) return groups
      const links = schemaGroup.heads.flatMap(({ node }) => parseLinks(node))
      checkImports(links, report)
      joinLinks(schemaGroup, links, report)
      return groups
    },
  }
}

/** Returns the names that the links provide, or `undefined` if the schema is not a subgraph. */
export function findLinkedNames(blocks: readonly Block[]): LinkedNames | undefined {
  const links = flatMapFast(blocks, ({ node }) =>
    node.kind === Kind.SCHEMA_DEFINITION ? parseLinks(node) : undefined,
  )
  return links.some(isFederationLink) ? new LinkedNames(links) : undefined
}

/** Adds to the core's hint for an extension of a type that no fragment defines. */
function getOrphanExtensionHint({ message, hint }: Problem, names: LinkedNames): Hint | undefined {
  if (hint === undefined || !message.startsWith('Cannot extend type')) return undefined
  return createHint`${hint} An extension of another subgraph's entity needs only its ${names.findLocalKey('@key') ?? '@key'}.`
}

/** Returns a hint for an unknown directive, if Federation has a directive with that name. */
function getImportHint({ message }: Problem, names: LinkedNames): string | undefined {
  const name = getUnknownDirectiveName(message)
  const key = `@${name}`
  if (name === undefined || !FEDERATION_DIRECTIVES.has(key)) return undefined
  const localKey = names.findLocalKey(key)
  return localKey === undefined
    ? `This is a Federation directive. To use it, add "${key}" to the import list of Federation's @link.`
    : `This directive is imported as ${localKey}, so use that name.`
}
