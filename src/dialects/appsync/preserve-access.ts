import { accessScopeOf } from '../../core/dialect'
import { isObjectGroup, isPreserving, type Group } from '../../core/model/group'
import { NONE } from '../../core/model/nodes'
import { differingCovers } from '../../core/model/scope'
import type { Run } from '../../core/run'
import { isAuth } from './auth'

/** Where that is asked for and the heads differ, moves their auth directives onto their fields. */
export function preserveAccess(groups: readonly Group[], { settings, dialect, moves }: Run): void {
  for (const group of groups) {
    if (group.heads.length < 2 || !isPreserving(group, settings) || !isObjectGroup(group)) continue
    const scope = accessScopeOf(group, dialect)
    moves.lower(differingCovers(group, scope) ?? NONE, scope, { yieldsTo: isAuth })
  }
}
