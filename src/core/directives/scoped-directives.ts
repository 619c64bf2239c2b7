// Keeps each scoped directive on the fields that it was written for. scope.ts explains the idea.
// A directive is scoped if it is in the option `scopedDirectives`, or if a dialect says so.

import { formatList } from '../../util/text'
import { getSourceName } from '../diagnostics/origin'
import type { Report } from '../diagnostics/report'
import { createDirectiveKeyFn, type Dialect } from '../dialect'
import {
  isInlineWithoutDirectives,
  mayReceiveCopiedFields,
  wasWrittenWithMembers,
} from '../model/block'
import { groupBlocksByName, type BlockGroup, type MatchedRules } from '../model/block-group'
import { EMPTY, hasOutputFields, type Block, type Definition, type Directive } from '../model/nodes'
import type { CoreSettings } from '../options/settings'
import { printDirectives } from '../print/print'
import type { DirectiveMoves } from './moves'
import {
  createInheritedDirectiveLookup,
  findDifferingBlockDirectives,
  type BlockDirectives,
  type DirectiveScope,
  type Directives,
} from './scope'

/** The parts of a run that this file needs. */
interface Context {
  readonly settings: CoreSettings
  readonly dialect: Dialect
  readonly report: Report
  readonly directiveMoves: DirectiveMoves
}

/** Moves scoped directives in every type whose heads differ. Returns whether any directive moved. */
export function moveScopedDirectives(
  blocks: readonly Block[],
  matchedRules: MatchedRules,
  context: Context,
): boolean {
  const typeNames = new Set<string>()
  for (const { node } of blocks) {
    if (getScopedNames(node, context).length > 0) typeNames.add(node.name.value)
  }
  if (typeNames.size === 0) return false
  const affected = blocks.filter(({ node }) => typeNames.has(node.name.value))
  const groups = groupBlocksByName(affected, matchedRules)
  return groups.map((group) => moveScopedDirectivesInGroup(group, context)).includes(true)
}

/** Like `moveScopedDirectives`, for one type. */
export function moveScopedDirectivesInGroup(group: BlockGroup, context: Context): boolean {
  const { settings, dialect, directiveMoves } = context
  const isAskedToMerge = ({ block }: BlockDirectives): boolean => {
    const rule = group.matchedRules.get(block)
    return rule ? rule.mergeDirectives === true : settings.directiveConflicts === 'merge'
  }
  let hasMoved = false
  for (const name of new Set(group.heads.flatMap(({ node }) => getScopedNames(node, context)))) {
    const scope: DirectiveScope = {
      includes: (directive) => directive.name.value === name,
      getKey: createDirectiveKeyFn(dialect),
      appliesToOwnFields: (block) =>
        hasOutputFields(block.node) &&
        (wasWrittenWithMembers(block) || mayReceiveCopiedFields(block.node, settings.fill)),
      inheritsFromDefinition: isInlineWithoutDirectives,
    }
    // A request to merge the heads overrides a dialect's scoping, but not the user's own list.
    const isListed = settings.scopedDirectives.includes(name)
    const toMove = (findDifferingBlockDirectives(group, scope) ?? EMPTY).filter(
      (each) => each.head && (isListed || !isAskedToMerge(each)),
    )
    if (toMove.length === 0) continue
    directiveMoves.moveToFields(toMove, scope, { needsFields: true })
    if (group.blocks.some(isInlineWithoutDirectives))
      recordFieldlessDefinitions(group, scope, directiveMoves)
    hasMoved = true
  }
  return hasMoved
}

/**
 * A definition with no fields keeps its directive on its head, where a rule may later drop it.
 * Recording a move lets an inline type of the same name still inherit the directive.
 */
function recordFieldlessDefinitions(
  { blocks }: BlockGroup,
  scope: DirectiveScope,
  directiveMoves: DirectiveMoves,
): void {
  for (const block of blocks) {
    const directives = block.node.directives?.filter(scope.includes) ?? EMPTY
    if (directives.length === 0 || block.written.extension) continue
    if (!scope.appliesToOwnFields(block, directives))
      directiveMoves.addToFields(block, { directives })
  }
}

/**
 * An inline type such as `{ __name: 'User', … }` takes the head of the definition `type User @guard`.
 * If @guard moved off that head, this adds it to the inline type's fields too. It must run after
 * the rules, because a rename can change which definitions have the inline type's name.
 */
export function passScopedDirectivesToInlineTypes(
  { blocks }: BlockGroup,
  { dialect, directiveMoves, report }: Context,
): void {
  if (blocks.length === 1 || !hasOutputFields(blocks[0].node)) return
  if (!blocks.some(isInlineWithoutDirectives)) return
  const definitions = blocks.filter(
    (block) => !block.written.extension && !isInlineWithoutDirectives(block),
  )
  // Only the moves of auth directives set `isOverriddenBy`, and their dialect handles those.
  const getMovedLists = (definition: Block): Directives[] =>
    directiveMoves
      .getMoves(definition)
      .flatMap(({ directives, isOverriddenBy }) => (isOverriddenBy ? [] : [directives]))

  for (const name of new Set(definitions.flatMap(getMovedLists).flat().map(getName))) {
    const hasName = (directive: Directive): boolean => getName(directive) === name
    const getDirectives = (definition: Block): Directives =>
      getMovedLists(definition).find((list) => list.some(hasName)) ??
      definition.node.directives?.filter(hasName) ??
      EMPTY
    const getKey = createDirectiveKeyFn(dialect)
    const findInherited = createInheritedDirectiveLookup(definitions, getDirectives, getKey)
    for (const block of blocks.filter(isInlineWithoutDirectives)) {
      const candidates = findInherited(block)
      if (candidates.length > 1) reportDisagreeingDefinitions(block, candidates, name, report)
      else if (candidates[0]?.length)
        directiveMoves.addToFields(block, { directives: candidates[0], needsFields: true })
    }
  }
}

function getName({ name }: Directive): string {
  return name.value
}

function getScopedNames(head: Definition, context: Context): readonly string[] {
  if (!head.directives?.length || !hasOutputFields(head)) return EMPTY
  return head.directives.map(getName).filter((name) => isScopedDirective(name, context))
}

function reportDisagreeingDefinitions(
  { node }: Block,
  candidates: readonly Directives[],
  name: string,
  report: Report,
): void {
  const sides = candidates.map((list) => (list.length > 0 ? printDirectives(list) : `no @${name}`))
  report.error({
    code: 'directive-conflict',
    message: `An inline type named ${node.name.value} in ${getSourceName(node)} takes its definition's head, but the definitions disagree: ${formatList(sides)}.`,
    at: [node, ...candidates.flatMap((list) => list[0] ?? EMPTY)],
    hint: 'Give the inline type a head of its own, with __directives.',
  })
}

/** Whether a directive on a head applies only to the fields that were written under that head. */
export function isScopedDirective(
  name: string,
  { settings, dialect }: { settings: CoreSettings; dialect: Dialect },
): boolean {
  return (
    settings.scopedDirectives.includes(name) || dialect.getDirectiveTraits(name)?.isScoped === true
  )
}
