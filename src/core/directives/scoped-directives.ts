import { formatList } from '../../util/text'
import { getSourceName } from '../diagnostics/origin'
import type { Report } from '../diagnostics/report'
import { createDirectiveKeyFn } from '../dialect'
import {
  isInlineWithoutDirectives,
  mayReceiveCopiedFields,
  wasWrittenWithMembers,
} from '../model/block'
import { groupBlocksByName, type BlockGroup, type MatchedRules } from '../model/block-group'
import { EMPTY, hasOutputFields, type Block, type Definition, type Directive } from '../model/nodes'
import { printDirectives } from '../print/print'
import { isScopedDirective, type Run } from '../run'
import {
  createInheritedDirectiveLookup,
  findDifferingBlockDirectives,
  type BlockDirectives,
  type DirectiveScope,
  type Directives,
} from './scope'

/** Keeps each scoped directive to the fields that it was written for. Returns whether any moved. */
export function moveScopedDirectives(
  blocks: readonly Block[],
  matchedRules: MatchedRules,
  run: Run,
): boolean {
  const names = new Set<string>()
  for (const { node } of blocks) if (scopedNamesOn(node, run).length > 0) names.add(node.name.value)
  if (names.size === 0) return false
  const named = blocks.filter(({ node }) => names.has(node.name.value))
  return (
    groupBlocksByName(named, matchedRules).filter((group) => moveScopedIn(group, run)).length > 0
  )
}

export function moveScopedIn(group: BlockGroup, run: Run): boolean {
  const { settings, dialect, directiveMoves: moves } = run
  const isAskedToMerge = ({ block }: BlockDirectives): boolean => {
    const rule = group.matchedRules.get(block)
    return rule ? rule.mergeDirectives === true : settings.directiveConflicts === 'merge'
  }
  let hasMoved = false
  for (const name of new Set(group.heads.flatMap(({ node }) => scopedNamesOn(node, run)))) {
    const scope: DirectiveScope = {
      includes: (directive) => directive.name.value === name,
      getKey: createDirectiveKeyFn(dialect),
      appliesToOwnFields: (block) =>
        hasOutputFields(block.node) &&
        (wasWrittenWithMembers(block) || mayReceiveCopiedFields(block.node, settings.fill)),
      inheritsFromDefinition: isInlineWithoutDirectives,
    }
    const covers = (findDifferingBlockDirectives(group, scope) ?? EMPTY).filter(
      (cover) => cover.head && (settings.scopedDirectives.includes(name) || !isAskedToMerge(cover)),
    )
    moves.moveToFields(covers, scope, { needsFields: true })
    if (covers.length > 0 && group.blocks.some(isInlineWithoutDirectives))
      noteForBorrowers(group, scope, run)
    hasMoved ||= covers.length > 0
  }
  return hasMoved
}

/** A definition with no fields keeps its directive, and still lends it if a rule replaces its head. */
function noteForBorrowers(
  { blocks }: BlockGroup,
  scope: DirectiveScope,
  { directiveMoves: moves }: Run,
): void {
  for (const block of blocks) {
    const directives = block.node.directives?.filter(scope.includes) ?? EMPTY
    if (
      directives.length > 0 &&
      !block.written.extension &&
      !scope.appliesToOwnFields(block, directives)
    )
      moves.addToFields(block, { directives })
  }
}

/** Gives an inline type what has left its definitions' heads. Only the rules settle which those are. */
export function lendScopedDirectives(
  { blocks }: BlockGroup,
  { dialect, directiveMoves: moves, report }: Run,
): void {
  if (
    blocks.length === 1 ||
    !blocks.some(isInlineWithoutDirectives) ||
    !hasOutputFields(blocks[0].node)
  )
    return
  const definitions = blocks.filter(
    (block) => !block.written.extension && !isInlineWithoutDirectives(block),
  )
  const movedFrom = (definition: Block): Directives[] =>
    moves
      .getMoves(definition)
      .flatMap(({ directives, isOverriddenBy: yieldsTo }) => (yieldsTo ? [] : [directives]))
  for (const name of new Set(definitions.flatMap(movedFrom).flat().map(nameOf))) {
    const isNamed = (use: Directive): boolean => nameOf(use) === name
    const usesOf = (definition: Block): Directives =>
      movedFrom(definition).find((uses) => uses.some(isNamed)) ??
      definition.node.directives?.filter(isNamed) ??
      EMPTY
    const lend = createInheritedDirectiveLookup(definitions, usesOf, createDirectiveKeyFn(dialect))
    for (const block of blocks.filter(isInlineWithoutDirectives)) {
      const answers = lend(block)
      if (answers.length > 1) reportUnclear(block, answers, name, report)
      else if (answers[0]?.length)
        moves.addToFields(block, { directives: answers[0], needsFields: true })
    }
  }
}

function nameOf({ name }: Directive): string {
  return name.value
}

function scopedNamesOn(head: Definition, run: Run): readonly string[] {
  if (!head.directives?.length || !hasOutputFields(head)) return EMPTY
  return head.directives.map(nameOf).filter((name) => isScopedDirective(name, run))
}

function reportUnclear(
  { node }: Block,
  answers: readonly Directives[],
  name: string,
  report: Report,
): void {
  const sides = answers.map((uses) => (uses.length > 0 ? printDirectives(uses) : `no @${name}`))
  report.error({
    code: 'directive-conflict',
    message: `An inline type named ${node.name.value} in ${getSourceName(node)} takes its definition's head, but the definitions disagree: ${formatList(sides)}.`,
    at: [node, ...answers.flatMap((uses) => uses[0] ?? EMPTY)],
    hint: 'Give it a head of its own, with __directives.',
  })
}
