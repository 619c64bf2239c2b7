// Checks the type resolutions and the ignore rules that users pass. A malformed rule is reported but
// may still be returned, so callers must check the report before they use the rules.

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

/**
 * Returns copies of the type resolutions, and reports the malformed ones. `firstIndex` is the number
 * of rules that were added earlier, so that diagnostics give each rule's index in the whole list.
 */
export function checkTypeResolutions(
  rules: unknown,
  firstIndex: number,
  report: Report,
): TypeResolution[] {
  return Array.from(toArray(rules)).flatMap((rule, index) => {
    const ruleName = getRuleName(firstIndex + index)
    if (!checkSettings(rule, RULE_KEYS, { report, source: ruleName, code: 'invalid-rule' }))
      return []
    const fail = (message: string, hint: Hint): void => {
      report.error({ code: 'invalid-rule', message, at: [createNamedLocation(ruleName)], hint })
    }
    if (rule.def === undefined) {
      fail(
        `${ruleName} has no "def".`,
        createHint`Say which heads it settles, as in ${typeResolution({ def: 'type Query' })}.`,
      )
    }
    const keepAllKey = ['preserveAccess', 'mergeDirectives'].find((key) => rule[key])
    const keepOneKey = ['to', 'reduce', 'keepLongest', 'keepShortest'].find((key) => rule[key])
    if (keepAllKey && keepOneKey) {
      fail(
        `${ruleName} has "${keepAllKey}", which keeps what every head says, and "${keepOneKey}", which keeps one head.`,
        createHint`Remove one of the two. ${optionName('directiveConflicts')} settles what a rename brings together.`,
      )
    }
    return [{ ...rule, def: copyIfRegExp(rule.def) } as TypeResolution]
  })
}

/** Returns the ignore rules as a new array, and reports the malformed ones. */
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
