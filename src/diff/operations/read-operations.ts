// Reads the clients' operations, and joins each one with the fragments that it spreads. In this
// folder, "fragment" means a GraphQL query fragment.

import {
  Kind,
  print,
  visit,
  type ASTNode,
  type ExecutableDefinitionNode,
  type FragmentSpreadNode,
  type Source,
} from 'graphql'
import type { DiagnosticLocation } from '../../core/diagnostics/diagnostic'
import { createHint, optionName } from '../../core/diagnostics/hint'
import {
  createNamedLocation,
  toDiagnosticLocation,
  type Located,
} from '../../core/diagnostics/origin'
import { Report } from '../../core/diagnostics/report'
import { SourceText, UNNAMED_SOURCE } from '../../core/diagnostics/source-text'
import { createLoadedFragment } from '../../core/model/items'
import { LimitTracker } from '../../core/model/limits'
import { readBlocks } from '../../core/read/read'
import { groupBy, memoize, uniqueBy } from '../../util/collections'
import { NameSuggester } from '../../util/suggest'
import type { ParsedGuess, SortedGuesses } from './guesses'

/** An operation, or a fragment that no operation spreads. */
export interface Operation {
  readonly name: string
  readonly at: Located
  /** The definition itself, followed by every fragment that it spreads, directly or indirectly. */
  readonly nodes: readonly ExecutableDefinitionNode[]
  /** Whether the text was only guessed to be an operation, so it must not cause an error. */
  readonly isGuess: boolean
}

/** One operation or fragment, as the client wrote it. */
interface ClientDefinition {
  readonly node: ExecutableDefinitionNode
  readonly spreads: readonly FragmentSpreadNode[]
  /** Identifies the entry of `operations` that contains the definition, such as `operation 2`. */
  readonly itemName: string
  /** Returns the location of the definition's node, or of a node inside it. */
  readonly locate: (node: ASTNode) => Located
  readonly isGuess: boolean
  readonly revision?: string | undefined
}

const FRAGMENT_NAME = /\b(?<=\bfragment\s{1,80})\w+(?=\s+on\b)/g

/**
 * Throws if there are no operations, or if a fragment is missing. In both cases, a change that
 * breaks a client could be lowered to dangerous by mistake.
 */
export function readOperations(
  items: readonly unknown[],
  { parsed, unread }: SortedGuesses,
): Operation[] {
  const report = new Report()
  const known = report.runOrThrow(() =>
    items.flatMap((item, index) => readItem(item, `operation ${index + 1}`, report)),
  )
  const definitions = [...known, ...parsed.flatMap(readGuess)]
  const fragmentsByName = groupBy(definitions.filter(isFragment), getName)
  report.runOrThrow(() => {
    if (definitions.length === 0 && unread.length === 0) reportNoOperations(report)
    // A fragment in an unread text is not missing, because that text is searched for names.
    const unreadNames = unread.flatMap(({ text }) => text.match(FRAGMENT_NAME) ?? [])
    reportUnknownFragments(known, new Set([...fragmentsByName.keys(), ...unreadNames]), report)
  })

  const spreadNames = new Set(
    definitions.flatMap(({ spreads }) => spreads.map(({ name }) => name.value)),
  )
  const entryPoints = definitions.filter(
    (definition) => !isFragment(definition) || !spreadNames.has(getName(definition)),
  )
  const getOperationName = createOperationNamer(definitions)
  const { resolveSpread, getIdentity } = createFragmentResolver(fragmentsByName)
  const included = new Set<unknown>()
  // All definitions follow the entry points, to pick up any fragment that is still not included,
  // such as a cycle of fragments that only spread each other.
  return [...entryPoints, ...definitions].flatMap((start) => {
    if (included.has(getIdentity(start))) return []
    const reached = new Set([start])
    for (const definition of reached) {
      included.add(getIdentity(definition))
      for (const { name } of definition.spreads)
        for (const fragment of resolveSpread(name.value, definition)) reached.add(fragment)
    }
    return {
      name: getOperationName(start),
      at: start.locate(start.node),
      nodes: Array.from(reached, ({ node }) => node),
      isGuess: start.isGuess,
    }
  })
}

function isFragment({ node }: ClientDefinition): boolean {
  return node.kind === Kind.FRAGMENT_DEFINITION
}

function getName({ node }: ClientDefinition): string {
  return node.name?.value ?? ''
}

/** Type definitions are ignored, because a client may define local types next to its operations. */
function readItem(item: unknown, itemName: string, report: Report): ClientDefinition[] {
  const operations: ExecutableDefinitionNode[] = []
  readBlocks([[createLoadedFragment(itemName, [item])]], {
    report,
    limits: new LimitTracker(),
    operations,
    namesAreLocal: false,
  })
  const getSourceText = memoize(
    ({ body, locationOffset }: Source) => new SourceText(body, locationOffset),
  )
  // A node that Schemax parsed has an `origin`. A node that graphql-js parsed may have a `loc`.
  const locate = (node: ASTNode & Located): Located => {
    if (node.origin) return node
    if (!node.loc) return createNamedLocation(itemName)
    const { source, start } = node.loc
    const name = source.name === UNNAMED_SOURCE ? itemName : source.name
    return { origin: { source: { name }, text: getSourceText(source) }, offset: start }
  }
  return operations.map((node) => ({
    node,
    spreads: findSpreads(node),
    itemName,
    locate,
    isGuess: false,
  }))
}

function readGuess({ nodes, at, revision }: ParsedGuess, index: number): ClientDefinition[] {
  const itemName = `guess ${index + 1}`
  return nodes.map((node) => ({
    node,
    spreads: findSpreads(node),
    itemName,
    locate: () => at,
    isGuess: true,
    revision,
  }))
}

function findSpreads(node: ExecutableDefinitionNode): FragmentSpreadNode[] {
  const spreads: FragmentSpreadNode[] = []
  visit(node, { FragmentSpread: (spread) => void spreads.push(spread) })
  return spreads
}

function reportNoOperations(report: Report): void {
  report.error({
    code: 'invalid-operation',
    message: 'No operation was found, so Schemax cannot tell which changes affect your clients.',
    at: [createNamedLocation('the options', 'operations')],
    hint: createHint`Pass your clients' operations in ${optionName('operations')}, or leave it out.`,
  })
}

function reportUnknownFragments(
  definitions: readonly ClientDefinition[],
  knownNames: ReadonlySet<string>,
  report: Report,
): void {
  const suggester = new NameSuggester(knownNames)
  const unknownSpreads = definitions.flatMap(({ spreads, locate }) =>
    spreads
      .filter(({ name }) => !knownNames.has(name.value))
      .map((spread) => ({ name: spread.name.value, at: locate(spread) })),
  )
  for (const [name, spreads] of groupBy(unknownSpreads, (spread) => spread.name)) {
    report.error({
      code: 'invalid-operation',
      message: `The fragment ${name} is spread, but it is not defined in any of the given operations.`,
      at: spreads.map(({ at }) => at),
      hint:
        suggester.suggestName(name) ??
        createHint`Add the text that defines it to ${optionName('operations')}.`,
    })
  }
}

interface FragmentResolver {
  /**
   * Returns the fragments that a spread may refer to. A fragment in the same item as the spread
   * wins. If that item has none, every distinct fragment with the name counts.
   */
  readonly resolveSpread: (name: string, parent: ClientDefinition) => readonly ClientDefinition[]
  /** Returns a value that is the same for identical copies of a fragment. */
  readonly getIdentity: (definition: ClientDefinition) => unknown
}

/**
 * Fragment names are not unique across items. Generated documents often carry their own copy of each
 * fragment, and two clients may use the same name for different fragments.
 */
function createFragmentResolver(
  fragmentsByName: ReadonlyMap<string, readonly ClientDefinition[]>,
): FragmentResolver {
  // Printing is slow, so only the fragments that share a name are compared by their text.
  const getIdentity = memoize((definition: ClientDefinition) => {
    const sharesName =
      isFragment(definition) && fragmentsByName.get(getName(definition))?.length !== 1
    return sharesName ? print(definition.node) : definition
  })
  const getCandidates = memoize((name: string) => {
    const fragments = fragmentsByName.get(name) ?? []
    return {
      distinct: uniqueBy(fragments, getIdentity),
      byItem: groupBy(fragments, ({ itemName }) => itemName),
    }
  })
  const resolveSpread: FragmentResolver['resolveSpread'] = (name, parent) => {
    const { distinct, byItem } = getCandidates(name)
    return byItem.get(parent.itemName) ?? distinct
  }
  return { resolveSpread, getIdentity }
}

/**
 * An anonymous operation is named after its source, as in `app.graphql`. If the source has several
 * anonymous operations, the line is added, as in `app.graphql:12`.
 */
function createOperationNamer(
  definitions: readonly ClientDefinition[],
): (definition: ClientDefinition) => string {
  const getLocation = ({ node, locate }: ClientDefinition): DiagnosticLocation | undefined =>
    toDiagnosticLocation(locate(node))
  const anonymousBySource = groupBy(
    definitions.filter(({ node }) => !node.name),
    (definition) => getLocation(definition)?.source,
  )
  return (definition) => {
    const { node, revision } = definition
    if (node.name) return revision ? `${node.name.value} (in ${revision})` : node.name.value
    const { source = '', line } = getLocation(definition) ?? {}
    const isOnlyAnonymous = anonymousBySource.get(source)?.length === 1
    return isOnlyAnonymous || line === undefined ? source : `${source}:${line}`
  }
}
