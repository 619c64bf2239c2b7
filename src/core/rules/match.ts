import { Kind } from 'graphql/language/kinds'
import { getOrAdd, memoize } from '../../util/collections'
import { getEnclosingFragments, type FragmentSource } from '../diagnostics/origin'
import type { Rule } from '../model/block-group'
import type { Block } from '../model/nodes'
import { EMPTY } from '../model/nodes'
import { DEFAULT_ROOTS } from '../model/roots'
import type { TypeResolution } from '../options/options'
import { printHead } from '../print/print'
import { withoutSpacing } from '../read/head-tokens'

/** The rules for all fragments or for one, indexed so that many rules stay cheap. */
interface RuleIndex {
  readonly byHead: Map<string, number>
  readonly patterns: [position: number, pattern: RegExp][]
}

/** A pair's own string, for as long as that is still its head. */
export function headOf({ node, written, text }: Block): string {
  const isAsWritten = node.name === written.name && node.directives === written.directives
  return text !== undefined && isAsWritten ? text : printHead(node)
}

export function withoutExtend(head: string): string {
  return head.replace(/^extend\s+/, '')
}

/** A fragment's name, then those of the fragments around it, then `undefined` for all of them. */
export function scopesOf(source: FragmentSource): (string | undefined)[] {
  return [...getEnclosingFragments(source).map(({ name }) => name), undefined]
}

/** The first rule that matches each head. */
export function matchRules(blocks: readonly Block[], rules: readonly Rule[]): Map<Block, Rule> {
  const matchedRules = new Map<Block, Rule>()
  if (rules.length === 0) return matchedRules
  const indexes = indexRules(rules)
  const normalise = memoize(withoutSpacing)
  const onlyExtended = rootsOnlyExtended(blocks)

  const firstMatch = (head: string, source: FragmentSource): number => {
    let first = Infinity
    for (const scope of scopesOf(source)) {
      const index = indexes.get(scope)
      if (!index) continue
      const byHead = index.byHead.size > 0 ? index.byHead.get(normalise(head)) : undefined
      const byPattern = index.patterns.find(([, pattern]) => head.search(pattern) >= 0)?.[0]
      first = Math.min(first, byHead ?? Infinity, byPattern ?? Infinity)
    }
    return first
  }

  for (const block of blocks) {
    if (block.inline) continue
    const head = headOf(block)
    let position = firstMatch(head, block.source)
    if (block.node.extension && onlyExtended.has(block.node.name.value)) {
      position = Math.min(position, firstMatch(withoutExtend(head), block.source))
    }
    const rule = rules[position]
    if (rule) matchedRules.set(block, rule)
  }
  return matchedRules
}

function indexRules(rules: readonly TypeResolution[]): Map<string | undefined, RuleIndex> {
  const indexes = new Map<string | undefined, RuleIndex>()
  for (const [position, { def, in: scope }] of rules.entries()) {
    const index = getOrAdd(indexes, scope, (): RuleIndex => ({ byHead: new Map(), patterns: [] }))
    if (typeof def === 'string') getOrAdd(index.byHead, withoutSpacing(def), () => position)
    else index.patterns.push([position, def])
  }
  return indexes
}

/** Each extension of such a root counts as its definition, so `type Query` matches it too. */
function rootsOnlyExtended(blocks: readonly Block[]): Set<string> {
  const roots = new Set(DEFAULT_ROOTS.values())
  for (const { node } of blocks) {
    for (const { type } of node.operationTypes ?? EMPTY) roots.add(type.name.value)
  }
  for (const { node } of blocks) {
    if (!node.extension && node.kind === Kind.OBJECT_TYPE_DEFINITION) roots.delete(node.name.value)
  }
  return roots
}
