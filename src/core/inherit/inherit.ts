import { Kind } from 'graphql/language/kinds'
import { getOrAdd, memoize, uniqueByName } from '../../util/collections'
import { sortDependenciesFirst } from '../../util/topological-sort'
import type { Report } from '../diagnostics/report'
import { mayReceiveCopiedFields } from '../model/block'
import type { MergedGroup } from '../model/block-group'
import {
  EMPTY,
  getDefinitionKey,
  getMembers,
  hasOutputFields,
  setMembers,
  type Definition,
  type Member,
  type NamedType,
} from '../model/nodes'
import { printBodyLine, printMember } from '../print/print'
import type { Run } from '../run'
import { checkParents, definitionsNamed } from './check-parents'
import { convertField, type Definitions } from './convert-field'
import { FieldCopier, firstOfEachName, withoutMoved } from './field-copier'

interface Inheriting extends Run {
  readonly definitions: Definitions
  /** Counts what is copied against the limit on copies. */
  readonly charge: (
    fields: readonly Member[],
    interfaces: readonly NamedType[],
    at: NamedType,
  ) => void
}

/** Copies fields for `extends` and `fill`, each from a type that is already complete. */
export function inherit(merged: readonly MergedGroup[], run: Run): void {
  const {
    settings: { fill },
    limits,
    report,
  } = run
  const heirs = merged.filter(({ node }) => mayReceiveCopiedFields(node, fill))
  if (heirs.length === 0) return
  const definitions = new Map(merged.map((entry) => [getDefinitionKey(entry.node), entry]))
  checkParents(heirs, definitions, report)
  if (report.hasFailed()) return

  const lengthOf = memoize((field: Member) => printBodyLine(field).length)
  const charge: Inheriting['charge'] = (fields, interfaces, at) => {
    limits.addCopies(
      [...fields.map(lengthOf), ...interfaces.map(({ name }) => name.value.length)],
      at,
    )
  }
  const inheriting = { ...run, definitions, charge }
  const sourcesOf = ({ node }: MergedGroup): MergedGroup[] => [
    ...definitionsNamed(node.parents, definitions),
    ...definitionsNamed(fill ? node.interfaces : EMPTY, definitions),
  ]
  for (const heir of sortDependenciesFirst(heirs, sourcesOf)) {
    const copier = new FieldCopier(heir, run)
    if (heir.node.parents) copyFromParents(heir, copier, inheriting)
    if (fill) fillFromInterfaces(heir, copier, inheriting)
    copier.returnUnusedMoves()
  }
}

function copyFromParents(heir: MergedGroup, copier: FieldCopier, inheriting: Inheriting): void {
  const { node } = heir
  const { definitions, charge, report } = inheriting
  const own = namesOfMembers(node)
  const offered = new Map<string, Member>()
  const copies: Member[] = []
  let interfaces: readonly NamedType[] = EMPTY
  for (const clause of node.parents ?? EMPTY) {
    const from = definitions.get(clause.name.value)?.node
    if (!from) continue
    for (const field of getMembers(from).filter(({ name }) => !own.has(name.value))) {
      const fitted = convertField(withoutMoved(field), node, clause, definitions, inheriting)
      if (!fitted) continue
      checkParentsAgree(
        node,
        getOrAdd(offered, field.name.value, () => fitted),
        fitted,
        report,
      )
      for (const copy of copier.copy(fitted, { by: 'extends', clause, from, field }))
        copies.push(copy)
    }
    charge(getMembers(from), from.interfaces ?? EMPTY, clause)
    interfaces = interfaces.concat(from.interfaces ?? EMPTY)
  }
  setMembers(node, [...firstOfEachName(copies, heir), ...getMembers(node)])
  if (hasOutputFields(node)) {
    const inherited = interfaces.filter(({ name }) => name.value !== node.name.value)
    node.interfaces = uniqueByName([...inherited, ...(node.interfaces ?? EMPTY)])
  }
  node.parents = undefined
}

/** Two heads of one type may each name a parent. */
function checkParentsAgree(
  { name }: Definition,
  first: Member,
  second: Member,
  report: Report,
): void {
  if (first === second || printMember(first) === printMember(second)) return
  report.error({
    code: 'invalid-extends',
    message: `The parents of ${name.value} disagree: one has \`${printMember(first)}\`, and another \`${printMember(second)}\`.`,
    at: [first, second],
    hint: `Override it, with a field ${first.name.value} in ${name.value} itself.`,
  })
}

function fillFromInterfaces(
  heir: MergedGroup,
  copier: FieldCopier,
  { definitions, charge }: Inheriting,
): void {
  const { node } = heir
  if (!node.interfaces?.length) return
  const own = namesOfMembers(node)
  const copies = node.interfaces.flatMap((clause): readonly Member[] => {
    const from = definitions.get(clause.name.value)?.node
    if (from?.kind !== Kind.INTERFACE_TYPE_DEFINITION) return EMPTY
    const fields = getMembers(from).filter(({ name }) => !own.has(name.value))
    charge(fields, EMPTY, clause)
    return fields.flatMap((field) =>
      copier.copy(withoutMoved(field), { by: 'fill', clause, from, field }),
    )
  })
  node.fields = [...getMembers(node), ...firstOfEachName(copies, heir)]
}

function namesOfMembers(node: Definition): Set<string> {
  return new Set(getMembers(node).map(({ name }) => name.value))
}
