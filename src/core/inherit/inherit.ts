// The inherit stage copies fields between merged definitions, for two features.
//
// The head of a pair can name parent types with `extends`. The parents' fields come first:
//
//   type User { id: ID! }
//   'type Admin extends User', { level: 'Int' }    =>   type Admin { id: ID! level: Int }
//
// The `fill` option adds the interface fields that a type lacks. Those fields come last:
//
//   interface Node { id: ID! }
//   type Post implements Node { title: String }    =>   type Post … { title: String id: ID! }
//
// In both cases, a field that the type defines itself is never replaced, and a field that was
// removed from the type is never copied (see removals.ts).
//
// In this file, a "child" is a type that receives fields from either feature. A `clause` is one name
// after `extends` or `implements`, such as `User` or `Node` above.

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
import { convertField } from './convert-field'
import { FieldCopier, mergeCopiedFields, removeHeadDirectives } from './field-copier'
import { checkParents, findGroups, type GroupsByKey } from './parents'
import { resolveRemovals, type RemovalTest } from './removals'

interface InheritContext extends Run {
  readonly groupsByKey: GroupsByKey
  readonly wasRemovedFrom: RemovalTest
  /** Counts what one clause copies, and throws if the run exceeds its limit on copies. */
  readonly countCopies: (
    fields: readonly Member[],
    interfaces: readonly NamedType[],
    clause: NamedType,
  ) => void
}

/** Adds the copied fields to the merged definitions, in place. */
export function inherit(merged: readonly MergedGroup[], run: Run): void {
  const { fill } = run.settings
  // This comes before the early return, because an outer instance needs the removals too.
  const wasRemovedFrom = resolveRemovals(merged, run)
  const children = merged.filter(({ node }) => mayReceiveCopiedFields(node, fill))
  if (children.length === 0) return
  const context = createInheritContext(merged, run, wasRemovedFrom)
  checkParents(children, context.groupsByKey, run.report)
  if (run.report.hasFailed()) return

  // A type must have received its own copied fields before other types copy from it.
  const getDependencies = ({ node }: MergedGroup): MergedGroup[] => [
    ...findGroups(node.parents, context.groupsByKey),
    ...findGroups(fill ? node.interfaces : EMPTY, context.groupsByKey),
  ]
  for (const child of sortDependenciesFirst(children, getDependencies)) {
    const copier = new FieldCopier(child, run)
    if (child.node.parents) copyFromParents(child, copier, context)
    if (fill) copyFromInterfaces(child, copier, context)
    copier.restoreUnusedDirectives()
  }
}

function createInheritContext(
  merged: readonly MergedGroup[],
  run: Run,
  wasRemovedFrom: RemovalTest,
): InheritContext {
  const getPrintedLength = memoize((field: Member) => printBodyLine(field).length)
  return {
    ...run,
    wasRemovedFrom,
    groupsByKey: new Map(merged.map((group) => [getDefinitionKey(group.node), group])),
    countCopies: (fields, interfaces, clause) => {
      const nameLengths = interfaces.map(({ name }) => name.value.length)
      run.limits.addCopies([...fields.map(getPrintedLength), ...nameLengths], clause)
    },
  }
}

/** Copies the fields and the interfaces of each parent type, and removes the `extends` clause. */
function copyFromParents(child: MergedGroup, copier: FieldCopier, context: InheritContext): void {
  const { node } = child
  const { groupsByKey, countCopies, report } = context
  const shouldCopy = createCopyTest(node, context)
  const firstFieldByName = new Map<string, Member>()
  const copies: Member[] = []
  let parentInterfaces: readonly NamedType[] = EMPTY

  for (const clause of node.parents ?? EMPTY) {
    const parent = groupsByKey.get(clause.name.value)?.node
    if (!parent) continue
    for (const field of getMembers(parent)) {
      if (!shouldCopy(field)) continue
      // An input type can extend an output type, or the reverse, so the field's kind may change.
      const converted = convertField(
        removeHeadDirectives(field),
        node,
        clause,
        groupsByKey,
        context,
      )
      if (!converted) continue
      const firstField = getOrAdd(firstFieldByName, field.name.value, () => converted)
      checkParentsAgree(node, firstField, converted, report)
      for (const copy of copier.copy(converted, { by: 'extends', clause, from: parent, field }))
        copies.push(copy)
    }
    countCopies(getMembers(parent), parent.interfaces ?? EMPTY, clause)
    parentInterfaces = parentInterfaces.concat(parent.interfaces ?? EMPTY)
  }

  setMembers(node, [...mergeCopiedFields(copies, child), ...getMembers(node)])
  if (hasOutputFields(node)) {
    // An interface may extend a type that implements it, but it must not implement itself.
    const inherited = parentInterfaces.filter(({ name }) => name.value !== node.name.value)
    node.interfaces = uniqueByName([...inherited, ...(node.interfaces ?? EMPTY)])
  }
  node.parents = undefined
}

/** If several parent types have a field with the same name, those fields must be identical. */
function checkParentsAgree(child: Definition, first: Member, second: Member, report: Report): void {
  if (first === second || printMember(first) === printMember(second)) return
  report.error({
    code: 'invalid-extends',
    message: `The parents of ${child.name.value} disagree: one has \`${printMember(first)}\`, and another has \`${printMember(second)}\`.`,
    at: [first, second],
    hint: `Override the field by defining ${first.name.value} in ${child.name.value} itself.`,
  })
}

/** Implements `fill`: copies each interface field that the child does not have yet. */
function copyFromInterfaces(
  child: MergedGroup,
  copier: FieldCopier,
  context: InheritContext,
): void {
  const { groupsByKey, countCopies } = context
  const { node } = child
  if (!node.interfaces?.length) return
  const shouldCopy = createCopyTest(node, context)
  const copies = node.interfaces.flatMap((clause): readonly Member[] => {
    const iface = groupsByKey.get(clause.name.value)?.node
    // Validation reports a name that is not an interface.
    if (iface?.kind !== Kind.INTERFACE_TYPE_DEFINITION) return EMPTY
    const missingFields = getMembers(iface).filter(shouldCopy)
    countCopies(missingFields, EMPTY, clause)
    return missingFields.flatMap((field) =>
      copier.copy(removeHeadDirectives(field), { by: 'fill', clause, from: iface, field }),
    )
  })
  node.fields = [...getMembers(node), ...mergeCopiedFields(copies, child)]
}

/** A field is copied unless the child already has it, or it was removed from the child. */
function createCopyTest(
  child: Definition,
  { wasRemovedFrom }: InheritContext,
): (field: Member) => boolean {
  const ownNames = new Set(getMembers(child).map(({ name }) => name.value))
  return (field) => !ownNames.has(field.name.value) && !wasRemovedFrom(child.name.value, field)
}
