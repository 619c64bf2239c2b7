// Checks the type resolutions and the ignore rules that users pass.

import { toArray } from '../../util/collections'
import { describeValue } from '../../util/text'
import type { IgnoreRule } from '../diagnostics/diagnostic'
import { createHint, optionName, typeResolution, type Hint } from '../diagnostics/hint'
import { createNamedLocation } from '../diagnostics/origin'
import type { Report } from '../diagnostics/report'
import { BOOLEAN, checkSettings, FUNCTION, isRegExp, STRING, type Expectations } from './check'
import type { TypeResolution } from './options'

const RULE_KEYS: Expectations = {
  def: {
    description: 'a head or a regular expression',
    accepts: (value) => typeof value === 'string' || isRegExp(value),
  },
  to: STRING,
  keepLongest: BOOLEAN,
  keepShortest: BOOLEAN,
  reduce: FUNCTION,
  mergeDirectives: BOOLEAN,
  preserveAccess: BOOLEAN,
  in: STRING,
}

/** Returns the name that diagnostics use for the type resolution at an index. */
export function getRuleName(index: number): string {
  return `typeResolutions[${index}]`
}

/** `start` is the number of rules that were added earlier. */
export function checkTypeResolutions(
  rules: unknown,
  start: number,
  report: Report,
): TypeResolution[] {
  return Array.from(toArray(rules)).flatMap((rule, index) => {
    const source = getRuleName(start + index)
    if (!checkSettings(rule, RULE_KEYS, { report, source, code: 'invalid-rule' })) return []
    const fail = (message: string, hint: Hint): void => {
      report.error({ code: 'invalid-rule', message, at: [createNamedLocation(source)], hint })
    }
    if (rule.def === undefined) {
      fail(
        `${source} has no "def".`,
        createHint`Say which heads it settles, as in ${typeResolution({ def: 'type Query' })}.`,
      )
    }
    const keepsAll = ['preserveAccess', 'mergeDirectives'].find((key) => rule[key])
    const keepsOne = ['to', 'reduce', 'keepLongest', 'keepShortest'].find((key) => rule[key])
    if (keepsAll && keepsOne) {
      fail(
        `${source} has "${keepsAll}", which keeps what every head says, and "${keepsOne}", which keeps one head.`,
        createHint`Remove one of the two. ${optionName('directiveConflicts')} settles what a rename brings together.`,
      )
    }
    return [{ ...rule, def: copyIfRegExp(rule.def) } as TypeResolution]
  })
}

export function checkIgnoreRules(rules: unknown, report: Report): IgnoreRule[] {
  return Array.from(toArray(rules), (rule, index) => {
    const isText = typeof rule === 'string' && rule !== ''
    if (!isText && typeof rule !== 'function' && !isRegExp(rule)) {
      report.error({
        code: 'invalid-rule',
        message: `ignoreRules[${index}] is ${describeValue(rule)}.`,
        at: [createNamedLocation(`ignoreRules[${index}]`)],
        hint: 'Give a code, the start of a message, a regular expression or a function.',
      })
    }
    return copyIfRegExp(rule) as IgnoreRule
  })
}

/**
 * Matching changes the `lastIndex` of a global pattern, and we must not change the user's object.
 */
function copyIfRegExp(pattern: unknown): unknown {
  return isRegExp(pattern) ? new RegExp(pattern) : pattern
}
