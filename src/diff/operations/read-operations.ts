import {
  Kind,
  print,
  visit,
  type ASTNode,
  type ExecutableDefinitionNode,
  type FragmentSpreadNode,
} from 'graphql'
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
import { read } from '../../core/read/read'
import { groupBy, memoize, uniqueBy } from '../../util/collections'
import { NameSuggester } from '../../util/suggest'

/** An operation, or a fragment that nothing spreads. */
export interface Operation {
  readonly name: string
  readonly at: Located
  /** Itself, and every fragment that it spreads. */
  readonly nodes: readonly ExecutableDefinitionNode[]
}

interface Written {
  readonly node: ExecutableDefinitionNode
  readonly placeOf: (node: ASTNode) => Located
  readonly spreads: readonly FragmentSpreadNode[]
  /** Which of the given texts or documents holds it. */
  readonly position: string
}

/** Throws if there is no operation, or a fragment is missing: either would lower real breaks. */
export function readOperations(items: readonly unknown[]): Operation[] {
  const report = new Report()
  const all = report.runOrThrow(() =>
    items.flatMap((item, index) => readItem(item, `operation ${index + 1}`, report)),
  )
  const fragments = groupBy(all.filter(isFragment), ({ node }) => node.name?.value ?? '')
  report.runOrThrow(() => {
    checkComplete(all, new Set(fragments.keys()), report)
  })

  const spreadNames = new Set(all.flatMap(({ spreads }) => spreads.map(({ name }) => name.value)))
  const isStart = (one: Written): boolean =>
    !isFragment(one) || !spreadNames.has(one.node.name?.value ?? '')
  const nameOf = namer(all)
  const { meantBy, identityOf } = resolver(fragments)
  const covered = new Set<unknown>()
  // Fragments that only spread one another come last, so that they count too.
  return [...all.filter(isStart), ...all].flatMap((start) => {
    if (covered.has(identityOf(start))) return []
    const parts = new Set([start])
    for (const part of parts) {
      covered.add(identityOf(part))
      for (const { name } of part.spreads)
        for (const fragment of meantBy(name.value, part)) parts.add(fragment)
    }
    return {
      name: nameOf(start),
      at: start.placeOf(start.node),
      nodes: Array.from(parts, ({ node }) => node),
    }
  })
}

interface Resolver {
  /** The fragments that a spread may mean: the one beside it, or else any of that name. */
  readonly meantBy: (name: string, spreader: Written) => readonly Written[]
  /** The same for the copies of one fragment. */
  readonly identityOf: (one: Written) => unknown
}

/** A document often has its own copy of each fragment, and two clients may use one name differently. */
function resolver(fragments: ReadonlyMap<string, readonly Written[]>): Resolver {
  const hasNamesakes = (one: Written): boolean =>
    isFragment(one) && fragments.get(one.node.name?.value ?? '')?.length !== 1
  const identityOf = memoize((one: Written) => (hasNamesakes(one) ? print(one.node) : one))
  const named = memoize((name: string) => {
    const copies = fragments.get(name) ?? []
    return {
      distinct: uniqueBy(copies, identityOf),
      byPosition: groupBy(copies, ({ position }) => position),
    }
  })
  return {
    meantBy: (name, { position }) => named(name).byPosition.get(position) ?? named(name).distinct,
    identityOf,
  }
}

function isFragment({ node }: Written): boolean {
  return node.kind === Kind.FRAGMENT_DEFINITION
}

/** Definitions of types are passed over, since clients have some of their own. */
function readItem(item: unknown, position: string, report: Report): Written[] {
  const operations: ExecutableDefinitionNode[] = []
  read([[createLoadedFragment(position, [item])]], {
    report,
    limits: new LimitTracker(),
    operations,
    namesAreLocal: false,
  })
  const textOf = memoize(
    ({ body, locationOffset }: NonNullable<ASTNode['loc']>['source']) =>
      new SourceText(body, locationOffset),
  )
  const placeOf = (node: ASTNode & Located): Located => {
    if (node.origin) return node
    if (!node.loc) return createNamedLocation(position)
    const { source, start } = node.loc
    const name = source.name === UNNAMED_SOURCE ? position : source.name
    return { origin: { source: { name }, text: textOf(source) }, offset: start }
  }
  return operations.map((node) => {
    const spreads: FragmentSpreadNode[] = []
    visit(node, { FragmentSpread: (spread) => void spreads.push(spread) })
    return { node, placeOf, spreads, position }
  })
}

function checkComplete(all: readonly Written[], known: ReadonlySet<string>, report: Report): void {
  if (all.length === 0) {
    report.error({
      code: 'invalid-operation',
      message: 'No operation was found, so no change would seem to touch a client.',
      at: [createNamedLocation('the options', 'operations')],
      hint: createHint`Give your clients' operations in ${optionName('operations')}, or leave it out.`,
    })
  }
  const speller = new NameSuggester(known)
  const unknown = all.flatMap(({ spreads, placeOf }) =>
    spreads
      .filter(({ name }) => !known.has(name.value))
      .map((spread) => ({ name: spread.name.value, at: placeOf(spread) })),
  )
  for (const [name, uses] of groupBy(unknown, (use) => use.name)) {
    report.error({
      code: 'invalid-operation',
      message: `The fragment ${name} is spread, but none of the operations' texts defines it.`,
      at: uses.map(({ at }) => at),
      hint:
        speller.suggestName(name) ??
        createHint`Add the text that defines it to ${optionName('operations')}.`,
    })
  }
}

/** An operation with no name goes by its source and, if that has several such, its line. */
function namer(all: readonly Written[]): (written: Written) => string {
  const placeOf = ({ node, placeOf }: Written): ReturnType<typeof toDiagnosticLocation> =>
    toDiagnosticLocation(placeOf(node))
  const unnamed = groupBy(
    all.filter(({ node }) => !node.name),
    (one) => placeOf(one)?.source,
  )
  return (written) => {
    if (written.node.name) return written.node.name.value
    const { source = '', line } = placeOf(written) ?? {}
    return unnamed.get(source)?.length === 1 || line === undefined ? source : `${source}:${line}`
  }
}
