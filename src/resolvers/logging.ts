// What the server does with the `logger` option while it answers requests.

import type { Logger } from '../compose/logger'
import { escapeControlCharacters, getErrorMessage } from '../util/text'
import { isPromiseLike } from './promises'

const noop = (): void => undefined

/** What a hook gets as `call.log` when there is no logger. */
export const SILENT_LOGGER: Logger = Object.freeze({
  error: noop,
  warn: noop,
  info: noop,
  debug: noop,
})

/** Runs `work`. If it throws or rejects, the error is logged and then rethrown unchanged. */
export type LogErrors = <T>(work: () => T) => T

/** Each logged message starts with the label, as in `[Query user] Not found`. */
export function createErrorLogger(label: string, logger: Logger | undefined): LogErrors {
  if (!logger) return (work) => work()
  const logAndRethrow = (error: unknown): never => {
    try {
      logger.error(`[${label}] ${escapeControlCharacters(getErrorMessage(error))}`, error)
    } catch {
      // An error from the logger must not hide the original error.
    }
    throw error
  }
  return <T>(work: () => T): T => {
    try {
      const result = work()
      return isPromiseLike(result) ? (Promise.resolve(result).catch(logAndRethrow) as T) : result
    } catch (error) {
      return logAndRethrow(error)
    }
  }
}
