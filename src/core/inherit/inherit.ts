import { Kind } from 'graphql/language/kinds'
import type { Report } from '../diagnostics/report'
import { getOrAdd, memoize, uniqueByName } from '../../util/collections'
import { dependenciesFirst } from '../../util/topological-sort'
import type { Merged } from '../model/block-group'
import {
  hasOutputFields,
  keyOf,
  membersOf,
  NONE,
  setMembers,
  type Definition,
  type Member,
  type NamedType,
} from '../model/nodes'
import { asksForFields } from '../model/block'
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
export function inherit(merged: readonly Merged[], run: Run): void {
  const {
    settings: { fill },
    budget,
    report,
  } = run
  const heirs = merged.filter(({ node }) => asksForFields(node, fill))
  if (heirs.length === 0) return
  const definitions = new Map(merged.map((entry) => [keyOf(entry.node), entry]))
  checkParents(heirs, definitions, report)
  if (report.hasFailed()) return

  const lengthOf = memoize((field: Member) => printBodyLine(field).length)
  const charge: Inheriting['charge'] = (fields, interfaces, at) => {
    budget.addCopies(
      [...fields.map(lengthOf), ...interfaces.map(({ name }) => name.value.length)],
      at,
    )
  }
  const inheriting = { ...run, definitions, charge }
  const sourcesOf = ({ node }: Merged): Merged[] => [
    ...definitionsNamed(node.parents, definitions),
    ...definitionsNamed(fill ? node.interfaces : NONE, definitions),
  ]
  for (const heir of dependenciesFirst(heirs, sourcesOf)) {
    const copier = new FieldCopier(heir, run)
    if (heir.node.parents) copyFromParents(heir, copier, inheriting)
    if (fill) fillFromInterfaces(heir, copier, inheriting)
    copier.returnUnusedMoves()
  }
}

function copyFromParents(heir: Merged, copier: FieldCopier, inheriting: Inheriting): void {
  const { node } = heir
  const { definitions, charge, report } = inheriting
  const own = namesOfMembers(node)
  const offered = new Map<string, Member>()
  const copies: Member[] = []
  let interfaces: readonly NamedType[] = NONE
  for (const clause of node.parents ?? NONE) {
    const from = definitions.get(clause.name.value)?.node
    if (!from) continue
    for (const field of membersOf(from).filter(({ name }) => !own.has(name.value))) {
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
    charge(membersOf(from), from.interfaces ?? NONE, clause)
    interfaces = interfaces.concat(from.interfaces ?? NONE)
  }
  setMembers(node, [...firstOfEachName(copies, heir), ...membersOf(node)])
  if (hasOutputFields(node)) {
    const inherited = interfaces.filter(({ name }) => name.value !== node.name.value)
    node.interfaces = uniqueByName([...inherited, ...(node.interfaces ?? NONE)])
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
  heir: Merged,
  copier: FieldCopier,
  { definitions, charge }: Inheriting,
): void {
  const { node } = heir
  if (!node.interfaces?.length) return
  const own = namesOfMembers(node)
  const copies = node.interfaces.flatMap((clause): readonly Member[] => {
    const from = definitions.get(clause.name.value)?.node
    if (from?.kind !== Kind.INTERFACE_TYPE_DEFINITION) return NONE
    const fields = membersOf(from).filter(({ name }) => !own.has(name.value))
    charge(fields, NONE, clause)
    return fields.flatMap((field) =>
      copier.copy(withoutMoved(field), { by: 'fill', clause, from, field }),
    )
  })
  node.fields = [...membersOf(node), ...firstOfEachName(copies, heir)]
}

function namesOfMembers(node: Definition): Set<string> {
  return new Set(membersOf(node).map(({ name }) => name.value))
}
