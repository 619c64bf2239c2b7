// Supports the `logger` option of the server, `mergeResolvers` and `glue`.

import type { Report } from '../core/diagnostics/report'
import type { Expectation } from '../core/options/check'
import { escapeControlCharacters, getErrorMessage } from '../util/text'
import { isPromiseLike } from './promises'
import type { Logger } from './types'

const LOG_LEVELS = ['error', 'warn', 'info', 'debug'] as const

/** Validates the `logger` option. */
export const LOGGER: Expectation = {
  description: 'an object with the methods error, warn, info and debug',
  accepts: (value) =>
    LOG_LEVELS.every((level) => typeof (value as Partial<Logger> | null)?.[level] === 'function'),
}

/** Logs every diagnostic as a warning, so call this after the reports have thrown their errors. */
export function logWarnings(logger: Logger | undefined, ...reports: Report[]): void {
  for (const { message } of reports.flatMap(({ diagnostics }) => diagnostics))
    logger?.warn(escapeControlCharacters(message))
}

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
