import { Kind } from 'graphql/language/kinds'
import { placeNamed } from '../diagnostics/origin'
import type { Report } from '../diagnostics/report'
import { Speller } from '../../util/suggest'
import { quote } from '../../util/text'
import { memoize, once } from '../../util/collections'
import type { Merged } from '../model/block-group'
import { isType, membersOf, NONE, setMembers, type Definition } from '../model/nodes'
import { rootNamesOf } from '../model/roots'
import { forEachReference } from '../model/walk'
import { inPrintedOrder } from '../print/order'
import type { Run } from '../run'
import { matcherOf } from './pattern'

/** Leaves out the types and members that the option `omit` names, and notes each in the run. */
export function omit(merged: readonly Merged[], run: Run): readonly Merged[] {
  const { settings, report, omitted } = run
  if (settings.omit.length === 0) return merged
  const all = merged.map(({ node }) => node)
  const types = new Map(all.filter(isType).map((node) => [node.name.value, node]))
  const emptied = new Set<Definition>()

  for (const coordinate of coordinatesMatching(settings.omit, types, report))
    omitted.add(coordinate)
  for (const [name, node] of types) {
    const kept = membersOf(node).filter((member) => !omitted.has(`${name}.${member.name.value}`))
    if (kept.length === membersOf(node).length) continue
    setMembers(node, kept)
    if (kept.length === 0) emptied.add(node)
  }
  for (const root of rootNamesOf(all)) {
    const node = types.get(root)
    if (node && emptied.has(node)) omitted.add(root)
  }

  const kept = merged.filter(({ node }) =>
    node.kind === Kind.SCHEMA_DEFINITION
      ? keepRoots(node, omitted)
      : !isType(node) || !omitted.has(node.name.value),
  )
  // An inline type goes with the field that it was written in.
  const printed = new Set(inPrintedOrder(kept))
  for (const [name, node] of types) if (!printed.has(node)) omitted.add(name)
  for (const node of printed) checkRemains(node, emptied.has(node), run)
  return kept
}

function* coordinatesMatching(
  entries: readonly string[],
  types: ReadonlyMap<string, Definition>,
  report: Report,
): Generator<string> {
  const memberNamesOf = memoize(
    (node: Definition) => new Set(membersOf(node).map(({ name }) => name.value)),
  )
  const speller = once(
    () =>
      new Speller(
        [...types].flatMap(([name, node]) => [
          name,
          ...Array.from(memberNamesOf(node), (member) => `${name}.${member}`),
        ]),
      ),
  )
  for (const [index, entry] of entries.entries()) {
    const [ofType = '', ofMember] = entry.split('.')
    const found = namesMatching(ofType, types).flatMap((name) => {
      const node = types.get(name)
      if (ofMember === undefined || !node) return name
      return namesMatching(ofMember, memberNamesOf(node)).map((member) => `${name}.${member}`)
    })
    yield* found
    if (found.length > 0) continue
    report.warn({
      code: 'unused-rule',
      message: `${quote(entry)} in "omit" matches no ${ofMember === undefined ? 'type' : 'field'}, so it leaves nothing out.`,
      at: [placeNamed('the options', `omit.${index}`)],
      hint: speller().suggest(entry) ?? 'Correct it, or remove it. Names are those of the result.',
    })
  }
}

function namesMatching(
  pattern: string,
  names: Pick<ReadonlySet<string>, 'has'> & { keys(): Iterable<string> },
): string[] {
  if (pattern.includes('*')) return [...names.keys()].filter(matcherOf(pattern))
  return names.has(pattern) ? [pattern] : []
}

/** Says whether the `schema` block still says anything. */
function keepRoots(block: Definition, omitted: ReadonlySet<string>): boolean {
  block.operationTypes = block.operationTypes?.filter(({ type }) => !omitted.has(type.name.value))
  block.extension = !block.operationTypes?.length
  return !block.extension || (block.directives ?? NONE).length > 0
}

function checkRemains(node: Definition, isEmptied: boolean, { report, omitted }: Run): void {
  const owner = node.name.value
  if (isEmptied) {
    report.invalid({
      code: 'invalid-schema',
      message: `${owner} is left empty, since all that it held is omitted.`,
      at: [node],
      hint: `Omit ${owner} too, or less of it.`,
    })
  }
  forEachReference({ ...node, parents: undefined }, (type) => {
    const name = type.name.value
    if (!omitted.has(name)) return
    report.invalid({
      code: 'invalid-schema',
      message: `${name} is omitted, but ${owner} still refers to it.`,
      at: [type],
      hint: `Omit the field or type that refers to it too, or take ${name} out of "omit".`,
    })
  })
}
