import { accessScopeOf } from '../../core/dialect'
import { memoize } from '../../util/collections'
import { isObjectGroup, isPreserving, type Group } from '../../core/model/block-group'
import { NONE } from '../../core/model/nodes'
import { differingCovers, type Cover } from '../../core/directives/scope'
import type { Run } from '../../core/run'
import type { AccessComparer } from './access-comparer'
import { writtenAuthLender, type SourceAuth } from './audit/claims'
import { isAuth, type Auth } from './auth'

/** Where that is asked for and the heads differ, moves their auth directives onto their fields. */
export function preserveAccess(
  groups: readonly Group[],
  { settings, dialect, moves }: Run,
  access: AccessComparer,
  sourceAuth: SourceAuth,
): void {
  for (const group of groups) {
    if (group.heads.length < 2 || !isPreserving(group, settings) || !isObjectGroup(group)) continue
    const scope = accessScopeOf(group, dialect)
    const covers = differingCovers(group, scope)
    if (covers)
      moves.lower(clarified(covers, group, access, sourceAuth), scope, { yieldsTo: isAuth })
  }
}

/** Definitions that a rule set apart, or that spell the same callers differently, give one answer. */
function clarified(
  covers: readonly Cover[],
  { parts }: Group,
  access: AccessComparer,
  sourceAuth: SourceAuth,
): readonly Cover[] {
  if (covers.every(({ answers }) => answers.length === 1)) return covers
  const asWritten = writtenAuthLender(parts)
  const settle = memoize((answers: readonly Auth[]) => {
    const [first = NONE] = answers
    return answers.some((other) => access.differ(first, other)) ? answers : [first]
  })
  return covers.map((cover) =>
    cover.answers.length > 1
      ? { ...cover, answers: settle(sourceAuth.get(cover.block) ?? asWritten(cover.block)) }
      : cover,
  )
}
