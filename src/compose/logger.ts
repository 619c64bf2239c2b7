// The `logger` option, which is how the library shows warnings.

import type { Report } from '../core/diagnostics/report'
import type { Expectation } from '../core/options/check'
import { groupBy, uniqueBy } from '../util/collections'
import { escapeControlCharacters } from '../util/text'

/** An object with four logging methods, such as `console` or a pino or winston logger. */
export interface Logger {
  /** The server calls this when a resolver, a hook or a filter throws. */
  error(message: string, ...details: unknown[]): unknown
  /** Is called with the message of each warning. */
  warn(message: string, ...details: unknown[]): unknown
  /** Schemax does not call this method. Your hooks can, as `call.log.info`. */
  info(message: string, ...details: unknown[]): unknown
  /** Schemax does not call this method. Your hooks can, as `call.log.debug`. */
  debug(message: string, ...details: unknown[]): unknown
}

const LOG_LEVELS = ['error', 'warn', 'info', 'debug'] as const

/** Validates the `logger` option. */
export const LOGGER: Expectation = {
  description: 'an object with the methods error, warn, info and debug',
  accepts: (value) =>
    LOG_LEVELS.every((level) => typeof (value as Partial<Logger> | null)?.[level] === 'function'),
}

/**
 * Logs the warnings of one run, except those that it logged for an earlier run. It treats every
 * diagnostic as a warning, so call it after the reports have thrown their errors.
 */
export type LogWarnings = (...reports: Report[]) => void

/** Returns `undefined` if there is no logger. */
export function createWarningLogger(logger: Logger | undefined): LogWarnings | undefined {
  if (!logger) return undefined
  // Warnings are counted by message, because adding a fragment can change the locations of a
  // warning, and because the same message at another location is a new warning.
  const loggedCounts = new Map<string, number>()
  return (...reports) => {
    const warnings = uniqueBy(
      reports.flatMap(({ diagnostics }) => diagnostics),
      (warning) => JSON.stringify(warning),
    )
    for (const [message, { length }] of groupBy(warnings, (warning) => warning.message)) {
      for (let count = loggedCounts.get(message) ?? 0; count < length; count++) {
        loggedCounts.set(message, count + 1)
        logger.warn(escapeControlCharacters(message))
      }
    }
  }
}
