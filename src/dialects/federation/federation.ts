import { Kind } from 'graphql/language/kinds'
import type { Problem } from '../../core/diagnostics/report'
import { type DialectPlugin } from '../../core/dialect-hooks'
import { EMPTY } from '../../core/model/nodes'
import { unknownDirectiveIn } from '../../core/validate/graphql-messages'
import { flatMapFast } from '../../util/collections'
import { checkImports } from './check-imports'
import { FEDERATION_DIRECTIVES } from './directives'
import { joinLinks } from './join-links'
import { LinkedNames } from './linked-names'
import { isFederation, linksOn } from './links'

/** Apollo Federation. It says nothing unless the schema links its spec, and so is a subgraph. */
export function federation(): DialectPlugin {
  let names: LinkedNames | undefined

  return {
    getDirectiveTraits: (directive) => names?.traitsOf(directive),
    isBuiltIn: (key) => names?.has(key) ?? false,
    getSuggestedNames: () => names?.importedKeys ?? EMPTY,
    allowsOrphanExtension: ({ directives = EMPTY }) =>
      directives.some(({ name }) => names?.federationKeyOf(name.value) === '@key'),
    checksQueryRoot: () => names !== undefined,
    getHint: (problem) => names && (hintToImport(problem, names) ?? hintForOrphan(problem, names)),

    prepare(blocks) {
      const links = flatMapFast(blocks, ({ node }) =>
        node.kind === Kind.SCHEMA_DEFINITION ? linksOn(node) : undefined,
      )
      if (links.some(isFederation)) names = new LinkedNames(links)
      return blocks
    },
    beforeMerge(groups, { report }) {
      const block =
        names && groups.find(({ blocks }) => blocks[0].node.kind === Kind.SCHEMA_DEFINITION)
      if (!block) return groups
      const links = block.heads.flatMap(({ node }) => linksOn(node))
      checkImports(links, report)
      joinLinks(block, links, report)
      return groups
    },
  }
}

function hintForOrphan({ message, hint }: Problem, names: LinkedNames): string | undefined {
  if (hint === undefined || !message.startsWith('Cannot extend type')) return undefined
  return `${hint} An extension of another subgraph's entity needs only its ${names.localKeyOf('@key') ?? '@key'}.`
}

function hintToImport({ message }: Problem, names: LinkedNames): string | undefined {
  const name = unknownDirectiveIn(message)
  const key = `@${name}`
  if (name === undefined || !FEDERATION_DIRECTIVES.has(key)) return undefined
  const localKey = names.localKeyOf(key)
  return localKey === undefined
    ? `It is one of Federation's, so import it: add "${key}" to the import list of its @link.`
    : `It is imported as ${localKey}, so write that.`
}
