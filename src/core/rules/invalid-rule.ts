import { placeNamed } from '../diagnostics/origin'
import { FaultError } from '../diagnostics/report'
import { quote } from '../../util/text'
import { keyOf, KEYWORDS, type Definition } from '../model/nodes'
import type { Part } from '../model/block'
import { ruleName } from '../options/rules'
import { headOf } from './match'

export function invalidRule(
  position: number,
  message: string,
  hint: string,
  part?: Part,
): FaultError {
  const at = [placeNamed(ruleName(position)), ...(part ? [part.node] : [])]
  return new FaultError({
    code: 'invalid-rule',
    message: `${ruleName(position)}: ${message}`,
    at,
    hint,
  })
}

export function cannotBecome(part: Part, head: Definition, position: number): FaultError {
  const message = `${quote(headOf(part))} cannot become "${KEYWORDS[head.kind]} ${keyOf(head)}" without losing what it holds.`
  return invalidRule(
    position,
    message,
    'Keep its kind, or narrow "def" so that it does not match.',
    part,
  )
}
