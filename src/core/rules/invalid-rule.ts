import { quote } from '../../util/text'
import { createNamedLocation } from '../diagnostics/origin'
import { ProblemError } from '../diagnostics/report'
import type { Block } from '../model/nodes'
import { getDefinitionKey, KEYWORD_BY_KIND, type Definition } from '../model/nodes'
import { getRuleName } from '../options/rules'
import { getHeadText } from './match'

export function createInvalidRuleError(
  position: number,
  message: string,
  hint: string,
  block?: Block,
): ProblemError {
  const at = [createNamedLocation(getRuleName(position)), ...(block ? [block.node] : [])]
  return new ProblemError({
    code: 'invalid-rule',
    message: `${getRuleName(position)}: ${message}`,
    at,
    hint,
  })
}

export function createKindChangeError(
  block: Block,
  head: Definition,
  position: number,
): ProblemError {
  const message = `${quote(getHeadText(block))} cannot become "${KEYWORD_BY_KIND[head.kind]} ${getDefinitionKey(head)}" without losing what it holds.`
  return createInvalidRuleError(
    position,
    message,
    'Keep its kind, or narrow "def" so that it does not match.',
    block,
  )
}
