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
import { ruleName } from '../options/rules'
import { SnippetParser } from '../read/pairs/snippet-parser'
import { cannotBecome, invalidRule } from './invalid-rule'
import { headOf, withoutExtend } from './match'

/** A rule that gives all that it matches one head. */
export interface Fold {
  readonly position: number
  readonly scope: string | undefined
  readonly blocks: readonly Block[]
  readonly head: Definition
  /** Whether the rule spelt the head out, rather than choosing one of the fragments'. */
  readonly isSpelt: boolean
}

/** Works out a rule's resulting head. A malformed one is thrown, even if nothing matches. */
export function foldOf(rule: Rule, blocks: readonly Block[], report: Report): Fold | undefined {
  const { position } = rule
  const to = rule.to === undefined ? undefined : parseHead(rule.to, 'to', position, report)
  const [first] = blocks
  if (!first) return undefined

  let spelt: Definition | undefined
  if (!rule.keepShortest) spelt = to ?? reduceHeads(rule, first, blocks, report)
  const head = spelt ?? chooseByLength(first, blocks, rule.keepShortest ? -1 : 1).node
  checkNamespace(head, position, blocks)
  if (head !== to) warnOfFolding(head, position, blocks, report)
  return { position, scope: rule.in, blocks, head, isSpelt: spelt !== undefined }
}

function chooseByLength(first: Block, blocks: readonly Block[], direction: 1 | -1): Block {
  const score = (block: Block): number => withoutExtend(headOf(block)).length * direction
  let best = { part: first, score: score(first) }
  for (const block of blocks)
    if (score(block) > best.score) best = { part: block, score: score(block) }
  return best.part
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
  let current = headOf(first)
  for (const block of blocks) {
    let result: unknown
    try {
      result = rule.reduce(current, headOf(block), context)
    } catch (error) {
      throw invalidRule(
        position,
        `"reduce" threw on ${quote(headOf(block))}: ${getErrorMessage(error)}`,
        hint,
        block,
      )
    }
    if (typeof result !== 'string') {
      throw invalidRule(
        position,
        `"reduce" returned ${describeValue(result)} for ${quote(headOf(block))}.`,
        hint,
        block,
      )
    }
    current = result
  }
  const head = parseHead(current, 'reduce', position, report)
  // Choosing one written head drops no other block's fields, so each block keeps its own parent.
  return blocks.some((block) => headOf(block) === current) ? { ...head, parents: undefined } : head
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
      createNamedLocation(ruleName(position), key).origin,
      report,
    ).resultingHead()
  } catch (error) {
    if (!(error instanceof ProblemError) || error.problem.code !== 'syntax') throw error
    const message = `"${key}" gives ${quote(text)}, which is not a head. ${error.message}`
    throw invalidRule(
      position,
      message,
      `Give the keyword, the name and any directives, as in 'type Person @cached'.`,
    )
  }
}

function checkNamespace(head: Definition, position: number, blocks: readonly Block[]): void {
  const stray = blocks.find(
    ({ node }) => node.kind !== head.kind && !(isTypeDefinition(node) && isTypeDefinition(head)),
  )
  if (stray) throw cannotBecome(stray, head, position)
}

function warnOfFolding(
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
  report.warn({
    code: 'types-folded',
    message: `${ruleName(position)} folds ${formatList(types.map(getDisplayName))} into one type, ${getDisplayName(head)}.`,
    at: types,
    hint: `If that is not meant, end the name in the pattern: /^${KEYWORD_BY_KIND[head.kind]} ${getDefinitionKey(head)}\\b/. If it is, say so with "to".`,
  })
}
