// Computes the single head that a rule gives to all the blocks that it matches.

import { uniqueBy } from '../../util/collections'
import { describeValue, formatList, getErrorMessage, quote } from '../../util/text'
import { createNamedLocation } from '../diagnostics/origin'
import { ProblemError, type Report } from '../diagnostics/report'
import type { Rule } from '../model/block-group'
import type { Block } from '../model/nodes'
import {
  getDefinitionKey,
  getDisplayName,
  isTypeDefinition,
  KEYWORD_BY_KIND,
  type Definition,
} from '../model/nodes'
import { getRuleName } from '../options/rules'
import { SnippetParser } from '../read/pairs/snippet-parser'
import { createInvalidRuleError, createKindChangeError } from './invalid-rule'
import { getHeadText, removeExtendKeyword } from './match'

/** A rule with `to`, `reduce`, `keepLongest` or `keepShortest`, and the head that it produced. */
export interface ResolvedRule {
  readonly position: number
  /** The rule's `in`. */
  readonly fragmentName: string | undefined
  readonly blocks: readonly Block[]
  readonly head: Definition
  /** Whether the head came from `to` or `reduce`, and was not chosen from the blocks' own heads. */
  readonly isExplicit: boolean
}

/** Returns `undefined` if the rule matched nothing. A malformed `to` throws even then. */
export function resolveRule(
  rule: Rule,
  blocks: readonly Block[],
  report: Report,
): ResolvedRule | undefined {
  const { position } = rule
  const to = rule.to === undefined ? undefined : parseHead(rule.to, 'to', position, report)
  const [first] = blocks
  if (!first) return undefined

  let explicitHead: Definition | undefined
  if (!rule.keepShortest) explicitHead = to ?? reduceHeads(rule, first, blocks, report)
  const head = explicitHead ?? chooseByLength(first, blocks, rule.keepShortest ? -1 : 1).node
  checkKindsAreCompatible(head, position, blocks)
  if (head !== to) warnIfTypesAreJoined(head, position, blocks, report)
  return { position, fragmentName: rule.in, blocks, head, isExplicit: explicitHead !== undefined }
}

function chooseByLength(first: Block, blocks: readonly Block[], direction: 1 | -1): Block {
  const score = (block: Block): number => removeExtendKeyword(getHeadText(block)).length * direction
  let best = { block: first, score: score(first) }
  for (const block of blocks) if (score(block) > best.score) best = { block, score: score(block) }
  return best.block
}

function reduceHeads(
  rule: Rule,
  first: Block,
  blocks: readonly Block[],
  report: Report,
): Definition | undefined {
  if (!rule.reduce) return undefined
  const { position } = rule
  const hint = `Return a head, such as 'type Query @cached', from every call.`
  const context = {}
  let current = getHeadText(first)
  for (const block of blocks) {
    let result: unknown
    try {
      result = rule.reduce(current, getHeadText(block), context)
    } catch (error) {
      throw createInvalidRuleError(
        position,
        `"reduce" threw on ${quote(getHeadText(block))}: ${getErrorMessage(error)}`,
        hint,
        block,
      )
    }
    if (typeof result !== 'string') {
      throw createInvalidRuleError(
        position,
        `"reduce" returned ${describeValue(result)} for ${quote(getHeadText(block))}.`,
        hint,
        block,
      )
    }
    current = result
  }
  const head = parseHead(current, 'reduce', position, report)
  // If the result is one of the written heads, each block keeps its own `extends`. Otherwise the
  // other blocks would lose the fields that they inherit.
  return blocks.some((block) => getHeadText(block) === current)
    ? { ...head, parents: undefined }
    : head
}

function parseHead(
  text: string,
  key: 'to' | 'reduce',
  position: number,
  report: Report,
): Definition {
  try {
    return new SnippetParser(
      text,
      createNamedLocation(getRuleName(position), key).origin,
      report,
    ).readRuleHead()
  } catch (error) {
    if (!(error instanceof ProblemError) || error.problem.code !== 'syntax') throw error
    const message = `"${key}" gives ${quote(text)}, which is not a head. ${error.message}`
    throw createInvalidRuleError(
      position,
      message,
      `Give the keyword, the name and any directives, as in 'type Person @cached'.`,
    )
  }
}

function checkKindsAreCompatible(
  head: Definition,
  position: number,
  blocks: readonly Block[],
): void {
  const incompatible = blocks.find(
    ({ node }) => node.kind !== head.kind && !(isTypeDefinition(node) && isTypeDefinition(head)),
  )
  if (incompatible) throw createKindChangeError(incompatible, head, position)
}

function warnIfTypesAreJoined(
  head: Definition,
  position: number,
  blocks: readonly Block[],
  report: Report,
): void {
  const types = uniqueBy(
    blocks.map(({ node }) => node),
    getDefinitionKey,
  )
  if (types.length < 2) return
  // A pattern that matches several names was probably meant for the shortest.
  const intended = types.reduce((a, b) => (b.name.value.length < a.name.value.length ? b : a))
  report.warn({
    code: 'types-folded',
    message: `${getRuleName(position)} folds ${formatList(types.map(getDisplayName))} into one type, ${getDisplayName(head)}.`,
    at: types,
    hint: `If that is not meant, end the name in the pattern: /^${KEYWORD_BY_KIND[intended.kind]} ${getDefinitionKey(intended)}\\b/. If it is, say so with "to".`,
  })
}
