import { sourceOf } from '../diagnostics/origin'
import type { Report } from '../diagnostics/report'
import { list } from '../diagnostics/wording'
import { keyOfUseIn } from '../dialect'
import { groupByName, type Group, type Ruling } from '../model/group'
import { hasOutputFields, NONE, type Definition } from '../model/nodes'
import { asksForFields, hadMembers, isHeadless, type Part } from '../model/part'
import { differingCovers, type Cover, type Scope } from '../model/scope'
import { printDirectives } from '../print/print'
import { isScoped, type Run } from '../run'

/** Keeps each scoped directive to the fields that it was written for. Returns whether any moved. */
export function moveScopedDirectives(parts: readonly Part[], ruling: Ruling, run: Run): boolean {
  const names = new Set<string>()
  for (const { node } of parts) if (scopedNamesOn(node, run).length > 0) names.add(node.name.value)
  if (names.size === 0) return false
  const named = parts.filter(({ node }) => names.has(node.name.value))
  return groupByName(named, ruling).filter((group) => moveScopedIn(group, run)).length > 0
}

export function moveScopedIn(group: Group, run: Run): boolean {
  const { settings, dialect, moves, report } = run
  const isAskedToMerge = ({ block }: Cover): boolean => {
    const rule = group.ruling.get(block)
    return rule ? rule.mergeDirectives === true : settings.directiveConflicts === 'merge'
  }
  let hasMoved = false
  for (const name of new Set(group.heads.flatMap(({ node }) => scopedNamesOn(node, run)))) {
    const scope: Scope = {
      includes: (directive) => directive.name.value === name,
      keyOfUse: keyOfUseIn(dialect),
      holds: (block) =>
        hasOutputFields(block.node) &&
        (hadMembers(block) || asksForFields(block.node, settings.fill)),
      borrows: isHeadless,
    }
    const differing = differingCovers(group, scope) ?? NONE
    const moving = (cover: Cover): boolean =>
      settings.scopedDirectives.includes(name) || !isAskedToMerge(cover)
    // A block with no head of its own shares the fate of the heads that it borrows from.
    const covers = differing.some((cover) => cover.head && moving(cover))
      ? differing.filter((cover) => !cover.head || moving(cover))
      : NONE
    const clear = covers.filter(({ answers }) => answers.length === 1)
    for (const cover of covers) if (cover.answers.length > 1) reportUnclear(cover, name, report)
    moves.lower(clear, scope, { needsFields: true })
    hasMoved ||= clear.length > 0
  }
  return hasMoved
}

function scopedNamesOn(head: Definition, run: Run): readonly string[] {
  if (!head.directives?.length || !hasOutputFields(head)) return NONE
  return head.directives.map(({ name }) => name.value).filter((name) => isScoped(name, run))
}

function reportUnclear({ block: { node }, answers }: Cover, name: string, report: Report): void {
  const sides = answers.map((uses) => (uses.length > 0 ? printDirectives(uses) : `no @${name}`))
  report.error({
    code: 'directive-conflict',
    message: `An inline type named ${node.name.value} in ${sourceOf(node)} takes its definition's head, but the definitions disagree: ${list(sides)}.`,
    at: [node, ...answers.flatMap((uses) => uses[0] ?? NONE)],
    hint: 'Give it a head of its own, with __directives.',
  })
}
