import { Kind } from 'graphql/language/kinds'
import { memoize, once } from '../../util/collections'
import { NameSuggester } from '../../util/suggest'
import { quote } from '../../util/text'
import { createNamedLocation } from '../diagnostics/origin'
import type { Report } from '../diagnostics/report'
import type { MergedGroup } from '../model/block-group'
import { EMPTY, getMembers, isTypeDefinition, setMembers, type Definition } from '../model/nodes'
import { getRootNames } from '../model/roots'
import { forEachTypeReference } from '../model/walk'
import { inPrintedOrder } from '../print/order'
import type { Run } from '../run'
import { matcherOf } from './pattern'

/** Leaves out the types and members that the option `omit` names, and notes each in the run. */
export function omit(merged: readonly MergedGroup[], run: Run): readonly MergedGroup[] {
  const { settings, report, omitted } = run
  if (settings.omit.length === 0) return merged
  const all = merged.map(({ node }) => node)
  const types = new Map(all.filter(isTypeDefinition).map((node) => [node.name.value, node]))
  const emptied = new Set<Definition>()

  for (const coordinate of coordinatesMatching(settings.omit, types, report))
    omitted.add(coordinate)
  for (const [name, node] of types) {
    const kept = getMembers(node).filter((member) => !omitted.has(`${name}.${member.name.value}`))
    if (kept.length === getMembers(node).length) continue
    setMembers(node, kept)
    if (kept.length === 0) emptied.add(node)
  }
  for (const root of getRootNames(all)) {
    const node = types.get(root)
    if (node && emptied.has(node)) omitted.add(root)
  }

  const kept = merged.filter(({ node }) =>
    node.kind === Kind.SCHEMA_DEFINITION
      ? keepRoots(node, omitted)
      : !isTypeDefinition(node) || !omitted.has(node.name.value),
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
    (node: Definition) => new Set(getMembers(node).map(({ name }) => name.value)),
  )
  const speller = once(
    () =>
      new NameSuggester(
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
      at: [createNamedLocation('the options', `omit.${index}`)],
      hint:
        speller().suggestName(entry) ?? 'Correct it, or remove it. Names are those of the result.',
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
  return !block.extension || (block.directives ?? EMPTY).length > 0
}

function checkRemains(node: Definition, isEmptied: boolean, { report, omitted }: Run): void {
  const owner = node.name.value
  if (isEmptied) {
    report.ignorableError({
      code: 'invalid-schema',
      message: `${owner} is left empty, since all that it held is omitted.`,
      at: [node],
      hint: `Omit ${owner} too, or less of it.`,
    })
  }
  forEachTypeReference({ ...node, parents: undefined }, (type) => {
    const name = type.name.value
    if (!omitted.has(name)) return
    report.ignorableError({
      code: 'invalid-schema',
      message: `${name} is omitted, but ${owner} still refers to it.`,
      at: [type],
      hint: `Omit the field or type that refers to it too, or take ${name} out of "omit".`,
    })
  })
}
