// What the return value of a hook or a filter means. An error stops the call. Some other values
// show that the function is not doing what its author expects, and get a warning.

import type { Logger } from '../compose/logger'
import { escapeControlCharacters, getErrorMessage } from '../util/text'
import { getPrototypeChain, getTag, isGeneratorFunction } from './object-properties'
import { removeBinding } from './wrappers'

/** graphql-js treats an error that a resolver returns like a thrown one. We do the same. */
export function throwIfError(value: unknown): void {
  if (value instanceof Error) throw value
  if (!isErrorFromAnotherRealm(value)) return
  // graphql-js would not recognize the error, and would replace its message with a generic one.
  throw Object.assign(new Error(getErrorMessage(value), { cause: value }), value)
}

/**
 * Each realm, such as a test runner's sandbox, has its own `Error.prototype`. The string tag cannot
 * be used to find it, because classes such as `GraphQLError` and `DOMException` change the tag.
 */
function isErrorFromAnotherRealm(value: unknown): value is Error {
  if (typeof value !== 'object' || value === null) return false
  const base = getPrototypeChain(value).at(-1)
  return base !== undefined && Object.getOwnPropertyDescriptor(base, 'name')?.value === 'Error'
}

/** Throws the result of a pre hook or a filter if it is an error, and warns if it looks mistaken. */
export type CheckResult = (
  result: unknown,
  source: { readonly role: 'pre hook' | 'filter'; readonly fn: object; readonly label: string },
) => void

/** All the fields of a schema share one checker, so that each function gets at most one warning. */
export function createResultChecker(logger: Logger | undefined): CheckResult {
  const reportedFunctions = new Set<unknown>()
  return (result, { role, fn, label }) => {
    throwIfError(result)
    if (!logger) return
    const mistake = describeMistake(result, role, fn)
    if (mistake === undefined || reportedFunctions.has(removeBinding(fn))) return
    reportedFunctions.add(removeBinding(fn))
    try {
      logger.warn(escapeControlCharacters(`[${label}] A ${role} returned ${mistake}`))
    } catch {
      // An error from the logger must not fail the request.
    }
  }
}

function describeMistake(result: unknown, role: string, fn: object): string | undefined {
  if (result === false && role !== 'filter')
    return 'false, which does not stop the call. To refuse the call, throw an error.'
  if (typeof result === 'function')
    return `a function, which is never called. If the ${role} is a factory, call it and use its result.`
  // A generator function was already reported when the schema was built.
  if (
    typeof result === 'object' &&
    getTag(result).endsWith('Generator') &&
    !isGeneratorFunction(fn)
  )
    return 'a generator, whose body never runs. Use an ordinary or async function.'
  return undefined
}
