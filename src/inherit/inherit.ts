import { Kind } from 'graphql'
import { settleCopiedAccess } from '../appsync/copied-access'
import type { Report } from '../diagnostics/report'
import { memoize, uniqueByName } from '../model/collections'
import type { Budget } from '../model/limits'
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
import type { Merged } from '../model/part'
import { dependenciesFirst } from '../model/walk'
import type { Settings } from '../options/settings'
import { printBodyLine, printMember } from '../print/print'
import { checkParents, definitionsNamed } from './check-parents'
import { convertField, type Definitions } from './convert'

interface Context {
  readonly definitions: Definitions
  readonly settings: Settings
  /** Counts what is copied against the limit on copies. */
  readonly charge: (
    fields: readonly Member[],
    interfaces: readonly NamedType[],
    at: NamedType,
  ) => void
  readonly report: Report
}

/** Copies fields for `extends` and `fill`, each from a type that is already complete. */
export function inherit(
  merged: readonly Merged[],
  settings: Settings,
  budget: Budget,
  report: Report,
): void {
  const heirs = merged.filter(
    ({ node }) => node.parents ?? (settings.fill && node.interfaces?.length),
  )
  if (heirs.length === 0) return
  const definitions = new Map(merged.map((entry) => [keyOf(entry.node), entry]))
  checkParents(heirs, definitions, report)
  if (report.hasFailed()) return

  const lengthOf = memoize((field: Member) => printBodyLine(field).length)
  const charge: Context['charge'] = (fields, interfaces, at) => {
    budget.addCopies(
      [...fields.map(lengthOf), ...interfaces.map(({ name }) => name.value.length)],
      at,
    )
  }
  const context = { definitions, settings, charge, report }
  const sourcesOf = ({ node }: Merged): Merged[] => [
    ...definitionsNamed(node.parents, definitions),
    ...definitionsNamed(settings.fill ? node.interfaces : NONE, definitions),
  ]
  for (const heir of dependenciesFirst(heirs, sourcesOf)) {
    if (heir.node.parents) copyFromParents(heir, context)
    if (settings.fill) fillFromInterfaces(heir, context)
  }
}

function copyFromParents(into: Merged, { definitions, settings, charge, report }: Context): void {
  const { node } = into
  const own = new Set(membersOf(node).map(({ name }) => name.value))
  const copied = new Map<string, Member>()
  let interfaces: readonly NamedType[] = NONE
  for (const clause of node.parents ?? NONE) {
    const from = definitions.get(clause.name.value)?.node
    if (!from) continue
    charge(membersOf(from), from.interfaces ?? NONE, clause)
    const fields = membersOf(from)
      .filter(({ name }) => !own.has(name.value))
      .flatMap((field) => convertField(field, node, clause, definitions, report))
    for (const field of settleCopiedAccess(
      { from, into, by: 'extends', clause, fields },
      settings.appsync.defaultAuth,
      report,
    )) {
      const earlier = copied.get(field.name.value)
      if (earlier) checkParentsAgree(node, earlier, field, report)
      else copied.set(field.name.value, field)
    }
    interfaces = interfaces.concat(from.interfaces ?? NONE)
  }
  setMembers(node, [...copied.values(), ...membersOf(node)])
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
  into: Merged,
  { definitions, settings, charge, report }: Context,
): void {
  if (!into.node.interfaces?.length) return
  const filled = [...membersOf(into.node)]
  const present = new Set(filled.map(({ name }) => name.value))
  for (const clause of into.node.interfaces) {
    const from = definitions.get(clause.name.value)?.node
    if (from?.kind !== Kind.INTERFACE_TYPE_DEFINITION) continue
    const fields = membersOf(from).filter(({ name }) => !present.has(name.value))
    charge(fields, NONE, clause)
    for (const field of settleCopiedAccess(
      { from, into, by: 'fill', clause, fields },
      settings.appsync.defaultAuth,
      report,
    )) {
      present.add(field.name.value)
      filled.push(field)
    }
  }
  into.node.fields = filled
}
