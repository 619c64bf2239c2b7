// Preserving access gives each field the callers that its own fragment declared. If the heads of a
// type have different auth directives, each head's directives move to the fields written under that
// head. A field that already has an auth directive is not changed.
//
//   type Query @aws_iam { payroll: Int, status: Int @aws_oidc }
//   type Query @aws_api_key { catalog: Int }
//
// becomes
//
//   type Query { payroll: Int @aws_iam, status: Int @aws_oidc, catalog: Int @aws_api_key }

import {
  createAccessScope,
  findDifferingBlockDirectives,
  type BlockDirectives,
} from '../../core/directives/scope'
import { isObjectGroup, shouldPreserveAccess, type BlockGroup } from '../../core/model/block-group'
import { EMPTY } from '../../core/model/nodes'
import type { Run } from '../../core/run'
import { memoize } from '../../util/collections'
import type { AccessComparer } from './access-comparer'
import { createInheritedAuthLookup, type SourceAuthByBlock } from './audit/declared-access'
import { isAuthDirective, type AuthDirectives } from './auth'

/** Preserves access in the object types for which an option or a type resolution asks for it. */
export function preserveAccess(
  groups: readonly BlockGroup[],
  { settings, dialect, directiveMoves }: Run,
  comparer: AccessComparer,
  sourceAuth: SourceAuthByBlock,
): void {
  for (const group of groups) {
    if (group.heads.length < 2 || !shouldPreserveAccess(group, settings) || !isObjectGroup(group))
      continue
    const scope = createAccessScope(group, { dialect, settings })
    const differing = findDifferingBlockDirectives(group, scope)
    if (!differing) continue
    const resolved = resolveAmbiguousBlocks(differing, group, comparer, sourceAuth)
    directiveMoves.moveToFields(resolved, scope, { isOverriddenBy: isAuthDirective })
  }
}

/**
 * An extension has several candidate lists of directives if its definitions seem to disagree. They
 * do not really disagree if they were written with the same callers, and differ only in their text
 * or because a type resolution changed one. Such an extension is left with a single candidate.
 *
 * If the default mode is IAM, `c` gets `@aws_iam` here, instead of being reported as ambiguous:
 *
 *   type Query @aws_iam { a: Int }
 *   type Query { b: Int }
 *   extend type Query { c: Int }
 */
function resolveAmbiguousBlocks(
  blockDirectives: readonly BlockDirectives[],
  { blocks }: BlockGroup,
  comparer: AccessComparer,
  sourceAuth: SourceAuthByBlock,
): readonly BlockDirectives[] {
  if (blockDirectives.every(({ candidates }) => candidates.length === 1)) return blockDirectives
  const findInheritedAuth = createInheritedAuthLookup(blocks)
  const collapseIfEquivalent = memoize((candidates: readonly AuthDirectives[]) => {
    const [first = EMPTY] = candidates
    return candidates.some((other) => comparer.areDifferent(first, other)) ? candidates : [first]
  })
  return blockDirectives.map((entry) => {
    if (entry.candidates.length <= 1) return entry
    const writtenCandidates = sourceAuth.get(entry.block) ?? findInheritedAuth(entry.block)
    return { ...entry, candidates: collapseIfEquivalent(writtenCandidates) }
  })
}
