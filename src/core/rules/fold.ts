import { placeNamed } from '../diagnostics/origin'
import { FaultError, type Report } from '../diagnostics/report'
import { describeValue, list, messageOf, quote } from '../../util/text'
import { uniqueBy } from '../../util/collections'
import type { Rule } from '../model/block-group'
import { isType, keyOf, KEYWORDS, titleOf, type Definition } from '../model/nodes'
import type { Part } from '../model/block'
import { ruleName } from '../options/rules'
import { SnippetParser } from '../read/pairs/snippet-parser'
import { cannotBecome, invalidRule } from './invalid-rule'
import { headOf, withoutExtend } from './match'

/** A rule that gives all that it matches one head. */
export interface Fold {
  readonly position: number
  readonly scope: string | undefined
  readonly parts: readonly Part[]
  readonly head: Definition
  /** Whether the rule spelt the head out, rather than choosing one of the fragments'. */
  readonly isSpelt: boolean
}

/** Works out a rule's resulting head. A malformed one is thrown, even if nothing matches. */
export function foldOf(rule: Rule, parts: readonly Part[], report: Report): Fold | undefined {
  const { position } = rule
  const to = rule.to === undefined ? undefined : parseHead(rule.to, 'to', position, report)
  const [first] = parts
  if (!first) return undefined

  let spelt: Definition | undefined
  if (!rule.keepShortest) spelt = to ?? reduceHeads(rule, first, parts, report)
  const head = spelt ?? chooseByLength(first, parts, rule.keepShortest ? -1 : 1).node
  checkNamespace(head, position, parts)
  if (head !== to) warnOfFolding(head, position, parts, report)
  return { position, scope: rule.in, parts, head, isSpelt: spelt !== undefined }
}

function chooseByLength(first: Part, parts: readonly Part[], direction: 1 | -1): Part {
  const score = (part: Part): number => withoutExtend(headOf(part)).length * direction
  let best = { part: first, score: score(first) }
  for (const part of parts) if (score(part) > best.score) best = { part, score: score(part) }
  return best.part
}

function reduceHeads(
  rule: Rule,
  first: Part,
  parts: readonly Part[],
  report: Report,
): Definition | undefined {
  if (!rule.reduce) return undefined
  const { position } = rule
  const hint = `Return a head, such as 'type Query @cached', from every call.`
  const context = {}
  let current = headOf(first)
  for (const part of parts) {
    let result: unknown
    try {
      result = rule.reduce(current, headOf(part), context)
    } catch (error) {
      throw invalidRule(
        position,
        `"reduce" threw on ${quote(headOf(part))}: ${messageOf(error)}`,
        hint,
        part,
      )
    }
    if (typeof result !== 'string') {
      throw invalidRule(
        position,
        `"reduce" returned ${describeValue(result)} for ${quote(headOf(part))}.`,
        hint,
        part,
      )
    }
    current = result
  }
  const head = parseHead(current, 'reduce', position, report)
  // Choosing one written head drops no other block's fields, so each block keeps its own parent.
  return parts.some((part) => headOf(part) === current) ? { ...head, parents: undefined } : head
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
      placeNamed(ruleName(position), key).origin,
      report,
    ).resultingHead()
  } catch (error) {
    if (!(error instanceof FaultError) || error.fault.code !== 'syntax') throw error
    const message = `"${key}" gives ${quote(text)}, which is not a head. ${error.message}`
    throw invalidRule(
      position,
      message,
      `Give the keyword, the name and any directives, as in 'type Person @cached'.`,
    )
  }
}

function checkNamespace(head: Definition, position: number, parts: readonly Part[]): void {
  const stray = parts.find(({ node }) => node.kind !== head.kind && !(isType(node) && isType(head)))
  if (stray) throw cannotBecome(stray, head, position)
}

function warnOfFolding(
  head: Definition,
  position: number,
  parts: readonly Part[],
  report: Report,
): void {
  const types = uniqueBy(
    parts.map(({ node }) => node),
    keyOf,
  )
  if (types.length < 2) return
  report.warn({
    code: 'types-folded',
    message: `${ruleName(position)} folds ${list(types.map(titleOf))} into one type, ${titleOf(head)}.`,
    at: types,
    hint: `If that is not meant, end the name in the pattern: /^${KEYWORDS[head.kind]} ${keyOf(head)}\\b/. If it is, say so with "to".`,
  })
}
