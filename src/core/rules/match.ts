// Finds the type resolution that matches each block's head.

import { Kind } from 'graphql/language/kinds'
import { getOrAdd, memoize } from '../../util/collections'
import { getEnclosingFragments, type FragmentSource } from '../diagnostics/origin'
import type { Rule } from '../model/block-group'
import type { Block } from '../model/nodes'
import { EMPTY } from '../model/nodes'
import { DEFAULT_ROOTS } from '../model/roots'
import type { TypeResolution } from '../options/options'
import { printHead } from '../print/print'
import { normalizeHead } from '../read/head-tokens'

const DEFAULT_ROOT_NAMES: ReadonlySet<string> = new Set(DEFAULT_ROOTS.values())

/** The rules that have the same `in`. Exact heads are in a map, so that many rules stay cheap. */
interface RuleIndex {
  readonly byHead: Map<string, number>
  readonly patterns: [position: number, pattern: RegExp][]
}

/**
 * Returns the text that rules match. For an unchanged pair, that is the exact string that the user
 * wrote.
 */
export function getHeadText({ node, written, text }: Block): string {
  const isAsWritten = node.name === written.name && node.directives === written.directives
  return text !== undefined && isAsWritten ? text : printHead(node)
}

export function removeExtendKeyword(head: string): string {
  return head.replace(/^extend\s+/, '')
}

/**
 * Returns each value of a rule's `in` that applies to a fragment, from the inside out. The last is
 * `undefined`, for rules without `in`.
 */
export function getMatchingFragmentNames(source: FragmentSource): (string | undefined)[] {
  return [...getEnclosingFragments(source).map(({ name }) => name), undefined]
}

/** Returns the first rule that matches each block. Rules never match inline types. */
export function matchRules(blocks: readonly Block[], rules: readonly Rule[]): Map<Block, Rule> {
  const matchedRules = new Map<Block, Rule>()
  if (rules.length === 0) return matchedRules
  const indexes = indexRules(rules)
  const normalize = memoize(normalizeHead)
  const rootsWithoutDefinition = findRootsWithoutDefinition(blocks)

  const findFirstMatch = (head: string, source: FragmentSource): number => {
    let first = Infinity
    for (const fragmentName of getMatchingFragmentNames(source)) {
      const index = indexes.get(fragmentName)
      if (!index) continue
      const byHead = index.byHead.size > 0 ? index.byHead.get(normalize(head)) : undefined
      const byPattern = index.patterns.find(([, pattern]) => head.search(pattern) >= 0)?.[0]
      first = Math.min(first, byHead ?? Infinity, byPattern ?? Infinity)
    }
    return first
  }

  for (const block of blocks) {
    if (block.inline) continue
    const head = getHeadText(block)
    let position = findFirstMatch(head, block.source)
    const { node, nested } = block
    // A nested instance treats a root that it only extends as defined, and so do the outer rules.
    if (
      node.extension &&
      (rootsWithoutDefinition.has(node.name.value) ||
        (nested && DEFAULT_ROOT_NAMES.has(node.name.value)))
    ) {
      position = Math.min(position, findFirstMatch(removeExtendKeyword(head), block.source))
    }
    // Access is preserved for the heads as they were written, so such a rule may name any of them.
    for (const { text = '' } of nested?.innerBlocks ?? EMPTY) {
      const innerPosition = findFirstMatch(text, block.source)
      if (rules[innerPosition]?.preserveAccess) position = Math.min(position, innerPosition)
    }
    const rule = rules[position]
    if (rule) matchedRules.set(block, rule)
  }
  return matchedRules
}

function indexRules(rules: readonly TypeResolution[]): Map<string | undefined, RuleIndex> {
  const indexes = new Map<string | undefined, RuleIndex>()
  for (const [position, { def, in: fragmentName }] of rules.entries()) {
    const index = getOrAdd(indexes, fragmentName, (): RuleIndex => ({
      byHead: new Map(),
      patterns: [],
    }))
    if (typeof def === 'string') getOrAdd(index.byHead, normalizeHead(def), () => position)
    else index.patterns.push([position, def])
  }
  return indexes
}

/**
 * If a root is only ever extended, each extension counts as a definition. So a rule for `type
 * Query` also matches `extend type Query`.
 */
function findRootsWithoutDefinition(blocks: readonly Block[]): Set<string> {
  const roots = new Set(DEFAULT_ROOT_NAMES)
  for (const { node } of blocks) {
    for (const { type } of node.operationTypes ?? EMPTY) roots.add(type.name.value)
  }
  for (const { node } of blocks) {
    if (!node.extension && node.kind === Kind.OBJECT_TYPE_DEFINITION) roots.delete(node.name.value)
  }
  return roots
}
