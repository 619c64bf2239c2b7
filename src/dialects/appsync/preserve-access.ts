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
import { writtenAuthLender, type SourceAuth } from './audit/claims'
import { isAuthDirective, type AuthDirectives } from './auth'

/** Where that is asked for and the heads differ, moves their auth directives onto their fields. */
export function preserveAccess(
  groups: readonly BlockGroup[],
  { settings, dialect, directiveMoves: moves }: Run,
  access: AccessComparer,
  sourceAuth: SourceAuth,
): void {
  for (const group of groups) {
    if (group.heads.length < 2 || !shouldPreserveAccess(group, settings) || !isObjectGroup(group))
      continue
    const scope = createAccessScope(group, dialect)
    const covers = findDifferingBlockDirectives(group, scope)
    if (covers)
      moves.moveToFields(clarified(covers, group, access, sourceAuth), scope, {
        isOverriddenBy: isAuthDirective,
      })
  }
}

/** Definitions that a rule set apart, or that spell the same callers differently, give one answer. */
function clarified(
  covers: readonly BlockDirectives[],
  { blocks }: BlockGroup,
  access: AccessComparer,
  sourceAuth: SourceAuth,
): readonly BlockDirectives[] {
  if (covers.every(({ candidates: answers }) => answers.length === 1)) return covers
  const asWritten = writtenAuthLender(blocks)
  const settle = memoize((answers: readonly AuthDirectives[]) => {
    const [first = EMPTY] = answers
    return answers.some((other) => access.differ(first, other)) ? answers : [first]
  })
  return covers.map((cover) =>
    cover.candidates.length > 1
      ? { ...cover, candidates: settle(sourceAuth.get(cover.block) ?? asWritten(cover.block)) }
      : cover,
  )
}
