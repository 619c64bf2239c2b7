import { quote } from '../../util/text'
import { createNamedLocation } from '../diagnostics/origin'
import { ProblemError } from '../diagnostics/report'
import type { Block } from '../model/nodes'
import { getDefinitionKey, KEYWORD_BY_KIND, type Definition } from '../model/nodes'
import { ruleName } from '../options/rules'
import { headOf } from './match'

export function invalidRule(
  position: number,
  message: string,
  hint: string,
  block?: Block,
): ProblemError {
  const at = [createNamedLocation(ruleName(position)), ...(block ? [block.node] : [])]
  return new ProblemError({
    code: 'invalid-rule',
    message: `${ruleName(position)}: ${message}`,
    at,
    hint,
  })
}

export function cannotBecome(block: Block, head: Definition, position: number): ProblemError {
  const message = `${quote(headOf(block))} cannot become "${KEYWORD_BY_KIND[head.kind]} ${getDefinitionKey(head)}" without losing what it holds.`
  return invalidRule(
    position,
    message,
    'Keep its kind, or narrow "def" so that it does not match.',
    block,
  )
}
