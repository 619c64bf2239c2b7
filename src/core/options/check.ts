// Checks the options that users pass, so that a mistyped key or value gives a clear error.

import { isArray, isRecord } from '../../util/collections'
import { suggestName } from '../../util/suggest'
import { describeValue, formatList, quote } from '../../util/text'
import type { Code } from '../diagnostics/codes'
import { createNamedLocation } from '../diagnostics/origin'
import { Report } from '../diagnostics/report'

/** Describes the valid values of one option. */
export interface Expectation {
  /** Completes the sentence "It must be …". */
  readonly description: string
  readonly accepts: (value: unknown) => boolean
  readonly choices?: readonly string[]
}

export type Expectations = Readonly<Record<string, Expectation>>

function ofType(type: string, description: string): Expectation {
  return { description, accepts: (value) => typeof value === type }
}

export const BOOLEAN = ofType('boolean', 'true or false')
export const STRING = ofType('string', 'a string')
export const FUNCTION = ofType('function', 'a function')
export const OBJECT: Expectation = { description: 'an object', accepts: isRecord }
export const ANYTHING: Expectation = { description: 'anything', accepts: () => true }

export function oneOf(choices: readonly string[]): Expectation {
  return {
    description: formatList(choices.map(quote), Infinity, 'or'),
    accepts: (value) => choices.includes(value as string),
    choices,
  }
}

export function orFunction(other: Expectation): Expectation {
  return {
    ...other,
    description: `${other.description}, or a function`,
    accepts: (value) => FUNCTION.accepts(value) || other.accepts(value),
  }
}

export function listOf(item: Expectation): Expectation {
  return {
    description: `an array, each item ${item.description}`,
    accepts: (value) => isArray(value) && value.every(item.accepts),
  }
}

export function recordOf(item: Expectation): Expectation {
  return {
    description: `an object, each value ${item.description}`,
    accepts: (value) => isRecord(value) && Object.values(value).every(item.accepts),
  }
}

export function oneOrMany(item: Expectation): Expectation {
  return {
    description: `${item.description}, or an array of them`,
    accepts: (value) => item.accepts(value) || listOf(item).accepts(value),
  }
}

/**
 * Unlike `instanceof`, this also accepts a pattern from another realm, such as a test runner's
 * sandbox.
 */
export function isRegExp(value: unknown): value is RegExp {
  return Object.prototype.toString.call(value) === '[object RegExp]'
}

/**
 * Reports each unknown key and each invalid value. `source` is the name of the object in messages.
 * Returns whether `settings` is an object, even if it has errors.
 */
export function checkSettings(
  settings: unknown,
  expectations: Expectations,
  { report, source, code = 'invalid-option' }: { report: Report; source: string; code?: Code },
): settings is Record<string, unknown> {
  const fail = (message: string, key?: string, hint?: string): void => {
    report.error({ code, message, at: [createNamedLocation(source, key)], hint })
  }
  if (!isRecord(settings)) {
    fail(`Expected an object for ${source}, but got ${describeValue(settings)}.`)
    return false
  }
  const known = Object.keys(expectations)
  for (const [key, value] of Object.entries(settings)) {
    const expected = Object.hasOwn(expectations, key) ? expectations[key] : undefined
    if (!expected) {
      const hint = suggestName(key, known) ?? `The known ones are ${formatList(known, Infinity)}.`
      fail(`Unknown option ${quote(key)} in ${source}.`, key, hint)
    } else if (value !== undefined && !expected.accepts(value)) {
      const shown = isArray(value) ? describeList(value, expected) : describeValue(value)
      const hint =
        typeof value === 'string' ? suggestName(value, expected.choices ?? []) : undefined
      fail(`${quote(key)} in ${source} must be ${expected.description}, not ${shown}.`, key, hint)
    }
  }
  return true
}

/** Shows only the invalid items, if the option takes a list. */
function describeList(items: readonly unknown[], expected: Expectation): string {
  const invalid = expected.accepts([]) ? items.filter((item) => !expected.accepts([item])) : items
  const list = formatList(invalid.map(describeValue))
  return invalid.length < items.length ? `an array that has ${list}` : `[${list}]`
}

/** Throws a `SchemaxError` if the options of a function are invalid. */
export function checkOptions(options: unknown, expectations: Expectations): void {
  const report = new Report()
  report.runOrThrow(() => checkSettings(options, expectations, { report, source: 'the options' }))
}
