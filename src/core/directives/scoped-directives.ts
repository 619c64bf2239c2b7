import { sourceOf } from '../diagnostics/origin'
import type { Report } from '../diagnostics/report'
import { list } from '../../util/text'
import { keyOfUseIn } from '../dialect'
import { groupByName, type Group, type Ruling } from '../model/block-group'
import { hasOutputFields, NONE, type Definition, type Directive } from '../model/nodes'
import { asksForFields, hadMembers, isHeadless, type Part } from '../model/block'
import { differingCovers, lenderOf, type Cover, type Scope, type Uses } from './scope'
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
  const { settings, dialect, moves } = run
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
    const covers = (differingCovers(group, scope) ?? NONE).filter(
      (cover) => cover.head && (settings.scopedDirectives.includes(name) || !isAskedToMerge(cover)),
    )
    moves.lower(covers, scope, { needsFields: true })
    if (covers.length > 0 && group.parts.some(isHeadless)) noteForBorrowers(group, scope, run)
    hasMoved ||= covers.length > 0
  }
  return hasMoved
}

/** A definition with no fields keeps its directive, and still lends it if a rule replaces its head. */
function noteForBorrowers({ parts }: Group, scope: Scope, { moves }: Run): void {
  for (const block of parts) {
    const directives = block.node.directives?.filter(scope.includes) ?? NONE
    if (directives.length > 0 && !block.written.extension && !scope.holds(block, directives))
      moves.give(block, { directives })
  }
}

/** Gives an inline type what has left its definitions' heads. Only the rules settle which those are. */
export function lendScopedDirectives({ parts }: Group, { dialect, moves, report }: Run): void {
  if (parts.length === 1 || !parts.some(isHeadless) || !hasOutputFields(parts[0].node)) return
  const definitions = parts.filter((part) => !part.written.extension && !isHeadless(part))
  const movedFrom = (definition: Part): Uses[] =>
    moves.of(definition).flatMap(({ directives, yieldsTo }) => (yieldsTo ? [] : [directives]))
  for (const name of new Set(definitions.flatMap(movedFrom).flat().map(nameOf))) {
    const isNamed = (use: Directive): boolean => nameOf(use) === name
    const usesOf = (definition: Part): Uses =>
      movedFrom(definition).find((uses) => uses.some(isNamed)) ??
      definition.node.directives?.filter(isNamed) ??
      NONE
    const lend = lenderOf(definitions, usesOf, keyOfUseIn(dialect))
    for (const block of parts.filter(isHeadless)) {
      const answers = lend(block)
      if (answers.length > 1) reportUnclear(block, answers, name, report)
      else if (answers[0]?.length) moves.give(block, { directives: answers[0], needsFields: true })
    }
  }
}

function nameOf({ name }: Directive): string {
  return name.value
}

function scopedNamesOn(head: Definition, run: Run): readonly string[] {
  if (!head.directives?.length || !hasOutputFields(head)) return NONE
  return head.directives.map(nameOf).filter((name) => isScoped(name, run))
}

function reportUnclear(
  { node }: Part,
  answers: readonly Uses[],
  name: string,
  report: Report,
): void {
  const sides = answers.map((uses) => (uses.length > 0 ? printDirectives(uses) : `no @${name}`))
  report.error({
    code: 'directive-conflict',
    message: `An inline type named ${node.name.value} in ${sourceOf(node)} takes its definition's head, but the definitions disagree: ${list(sides)}.`,
    at: [node, ...answers.flatMap((uses) => uses[0] ?? NONE)],
    hint: 'Give it a head of its own, with __directives.',
  })
}
