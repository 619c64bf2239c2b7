// Keeps each scoped directive on the fields that it was written for. scope.ts explains the idea.
// A directive is scoped if it is in the option `scopedDirectives`, or if a dialect says so.

import { getOrAdd, groupBy, memoize, once, uniqueBy } from '../../util/collections'
import { formatList } from '../../util/text'
import { getSourceName } from '../diagnostics/origin'
import type { Report } from '../diagnostics/report'
import { createDirectiveKeyFn } from '../dialect'
import {
  expandNestedBlocks,
  getOuterBlock,
  isInlineWithoutDirectives,
  mayReceiveCopiedFields,
  wasWrittenWithMembers,
} from '../model/block'
import { groupBlocksByName, type BlockGroup, type MatchedRules } from '../model/block-group'
import { getDirectiveListKey, type DirectiveKeyFn } from '../model/equality'
import { EMPTY, hasOutputFields, type Block, type Definition, type Directive } from '../model/nodes'
import { printDirectives } from '../print/print'
import { isListedDirective, isScopedDirective } from './categories'
import type { DirectiveContext } from './context'
import { createInheritedDirectiveLookup, type Directives } from './scope'

/** Moves scoped directives in every type whose heads differ. Returns whether any directive moved. */
export function moveScopedDirectives(
  blocks: readonly Block[],
  matchedRules: MatchedRules,
  context: DirectiveContext,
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

/**
 * Like `moveScopedDirectives`, for one type. Each of a thousand heads may have a directive of its
 * own, so the work for one directive must depend only on the heads that have it.
 */
export function moveScopedDirectivesInGroup(group: BlockGroup, context: DirectiveContext): boolean {
  const { settings, directiveMoves } = context
  if (group.heads.length < 2) return false
  const hasOwnFields = (block: Block): boolean =>
    hasOutputFields(block.node) &&
    (wasWrittenWithMembers(block) || mayReceiveCopiedFields(block.node, settings.fill))
  const differingNames = findDifferingNames(group, hasOwnFields, context)
  if (differingNames.size === 0) return false

  // A request to merge the heads overrides a dialect's scoping, but not the user's own list.
  const shouldMove = (directive: Directive, block: Block): boolean => {
    const name = getName(directive)
    const rule = group.matchedRules.get(block)
    const isAskedToMerge = rule
      ? rule.mergeDirectives === true
      : settings.directiveConflicts === 'merge'
    return (
      differingNames.has(name) &&
      (!isAskedToMerge || isListedDirective(name, 'scopedDirectives', settings))
    )
  }
  const hasInlineType = group.blocks.some(isInlineWithoutDirectives)
  let hasMoved = false
  for (const { node, blocks } of group.heads) {
    const moved = new Set<Directive>()
    for (const block of blocks.filter(hasOwnFields)) {
      const directives =
        node.directives?.filter((directive) => shouldMove(directive, block)) ?? EMPTY
      if (directives.length === 0) continue
      directiveMoves.addToFields(block, { directives, needsFields: true })
      for (const directive of directives) moved.add(directive)
    }
    if (moved.size > 0)
      node.directives = node.directives?.filter((directive) => !moved.has(directive))
    hasMoved ||= moved.size > 0
  }

  // A definition with no fields keeps its directive on its head, where a rule may later drop it.
  // Recording a move lets an inline type of the same name still inherit the directive.
  for (const block of hasInlineType ? group.blocks : EMPTY) {
    if (block.written.extension || hasOwnFields(block)) continue
    const directives =
      block.node.directives?.filter((directive) => shouldMove(directive, block)) ?? EMPTY
    if (directives.length > 0) directiveMoves.addToFields(block, { directives })
  }
  return hasMoved
}

/** Returns the scoped directives that the blocks with fields do not all have in the same form. */
function findDifferingNames(
  { heads, blocks }: BlockGroup,
  hasOwnFields: (block: Block) => boolean,
  context: DirectiveContext,
): Set<string> {
  const getScoped = (head: Definition): Directives =>
    head.directives?.filter(({ name }) => isScopedDirective(name.value, context)) ?? EMPTY
  const getKey = createDirectiveKeyFn(context.dialect)
  const directivesByBlock = new Map<Block, Directives>()
  for (const head of heads) {
    const directives = getScoped(head.node)
    for (const block of head.blocks) directivesByBlock.set(block, directives)
  }
  const getOwn = (block: Block): Directives => directivesByBlock.get(block) ?? EMPTY
  const inherits = (block: Block): boolean =>
    isInlineWithoutDirectives(block) && getOwn(block).length === 0
  const definitions = blocks.filter((block) => !block.node.extension && !inherits(block))
  const getLookup = once(() => createInheritedDirectiveLookup(definitions, getOwn, getKey))

  const candidates = new Set<readonly Directives[]>()
  for (const block of blocks.filter(hasOwnFields))
    candidates.add(inherits(block) && definitions.length > 0 ? getLookup()(block) : [getOwn(block)])
  const variants = groupVariantsByName([...new Set([...candidates].flat())], getKey)
  return new Set([...variants].flatMap(([name, lists]) => (lists.length > 1 ? name : [])))
}

/**
 * For each directive in some lists, returns the different forms that the lists have it in. An empty
 * form means that some list lacks the directive. For example, `@a(x: 1) @b` and `@a(x: 2)` give two
 * forms of `@a`, and for `@b` they give `@b` and the empty form.
 */
function groupVariantsByName(
  lists: readonly Directives[],
  getKey: DirectiveKeyFn,
): Map<string, Directives[]> {
  const variantsByName = new Map<string, Directives[]>()
  for (const list of lists) {
    for (const [name, directives] of groupBy(list, getName))
      getOrAdd(variantsByName, name, (): Directives[] => []).push(directives)
  }
  for (const [name, variants] of variantsByName) {
    const distinct = uniqueBy(variants, (directives) => getDirectiveListKey(directives, getKey))
    variantsByName.set(name, variants.length < lists.length ? [...distinct, EMPTY] : distinct)
  }
  return variantsByName
}

/**
 * An inline type such as `{ __name: 'User', … }` takes the head of the definition `type User @guard`.
 * If `@guard` moved off that head, this adds it to the inline type's fields too. It must run after
 * the rules, because a rename can change which definitions have the inline type's name.
 */
export function passScopedDirectivesToInlineTypes(
  { blocks }: BlockGroup,
  context: DirectiveContext,
): void {
  const { dialect, directiveMoves, report } = context
  if (blocks.length === 1 || !hasOutputFields(blocks[0].node)) return
  if (!blocks.some(isInlineWithoutDirectives)) return
  const definitions = expandNestedBlocks(blocks).filter(
    (block) => !block.written.extension && !isInlineWithoutDirectives(block),
  )
  // Only the moves of auth directives set `isOverriddenBy`, and their dialect handles those.
  const getMoved = (definition: Block): Directives =>
    directiveMoves
      .getMoves(definition)
      .flatMap(({ directives, isOverriddenBy }) => (isOverriddenBy ? EMPTY : directives))
  const movedNames = new Set(definitions.flatMap(getMoved).map(getName))
  if (movedNames.size === 0) return

  const getKey = createDirectiveKeyFn(dialect)
  const getDirectives = memoize((definition: Block): Directives => {
    const moved = uniqueBy(getMoved(definition), getKey)
    const ownMovedNames = new Set(moved.map(getName))
    const onHead = getOuterBlock(definition).node.directives?.filter(
      (directive) => movedNames.has(getName(directive)) && !ownMovedNames.has(getName(directive)),
    )
    return moved.concat(onHead ?? EMPTY)
  })
  const findInherited = createInheritedDirectiveLookup(definitions, getDirectives, getKey)
  const getVariants = memoize((candidates: readonly Directives[]) =>
    groupVariantsByName(candidates, getKey),
  )
  for (const block of blocks.filter(isInlineWithoutDirectives)) {
    const candidates = findInherited(block)
    const [directives = EMPTY] = candidates
    if (candidates.length === 1 && directives.length > 0)
      directiveMoves.addToFields(block, { directives, needsFields: true })
    for (const [name, variants] of getVariants(candidates)) {
      if (variants.length > 1) reportDisagreeingDefinitions(block, variants, name, report)
    }
  }
}

function getName({ name }: Directive): string {
  return name.value
}

function getScopedNames(head: Definition, context: DirectiveContext): readonly string[] {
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
