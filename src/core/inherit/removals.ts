// A member can be removed before `extends` and `fill` run: by a dialect's directive, or by a nested
// instance. This file remembers those members, so that they are not copied back in:
//
//   type Account { id: ID pin: Int }
//   'type Card extends Account', { pin: 'Int @hidden' }    =>   type Card { id: ID }

import { getOrAdd } from '../../util/collections'
import { getEnclosingFragments } from '../diagnostics/origin'
import type { MergedGroup } from '../model/block-group'
import { getDefinitionKey, type Block, type Member } from '../model/nodes'
import type { Removal, RemovalRecord, Run } from '../run'

/** Call this just before the type resolutions, which may rename the types that lost members. */
export function rememberTypeNames(blocks: readonly Block[], { removals }: Run): void {
  if (removals.list.length === 0) return
  for (const block of blocks) removals.typeNamesBeforeRules.set(block, getDefinitionKey(block.node))
}

/** Whether a member of a parent type or an interface was removed from the child type. */
export type RemovalTest = (childName: string, member: Member) => boolean

/** Adds the recorded removals to `run.removedMembers`, under the final name of each type. */
export function resolveRemovals(merged: readonly MergedGroup[], run: Run): RemovalTest {
  const record = run.removals
  if (record.list.length === 0) return () => false
  const getFinalName = createFinalNameLookup(merged, record)
  for (const removal of record.list) {
    const names = getOrAdd(run.removedMembers, getFinalName(removal), () => new Set<string>())
    for (const name of removal.memberNames) names.add(name)
  }
  return (childName, { name }) => {
    const removedNames = run.removedMembers.get(childName)
    if (!removedNames) return false
    // The child may have removed the member under the name that it had before it was renamed.
    const writtenName = record.writtenMemberNames.get(name) ?? name.value
    return removedNames.has(name.value) || removedNames.has(writtenName)
  }
}

/**
 * A removal may have no block left that a type resolution could rename. So it takes the name that a
 * block in its fragment would get: the rule for the innermost fragment wins.
 */
function createFinalNameLookup(
  merged: readonly MergedGroup[],
  { typeNamesBeforeRules }: RemovalRecord,
): (removal: Removal) => string {
  // The inner key is the `in` of a rule, which is undefined if the rule applies to all fragments.
  const newNamesByType = new Map<string, Map<string | undefined, string>>()
  for (const { node, blocks, matchedRules } of merged) {
    for (const block of blocks) {
      const rule = matchedRules.get(block)
      const oldName = typeNamesBeforeRules.get(block)
      if (!rule || oldName === undefined || oldName === getDefinitionKey(node)) continue
      const newNames = getOrAdd(
        newNamesByType,
        oldName,
        () => new Map<string | undefined, string>(),
      )
      newNames.set(rule.in, node.name.value)
    }
  }
  return ({ source, typeName }) => {
    const newNames = newNamesByType.get(typeName)
    const fragment = getEnclosingFragments(source).find(({ name }) => newNames?.has(name))
    return newNames?.get(fragment?.name) ?? typeName
  }
}
