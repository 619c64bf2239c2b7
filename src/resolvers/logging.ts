import type { Report } from '../core/diagnostics/report'
import type { Expectation } from '../core/options/check'
import { escapeControlCharacters, getErrorMessage } from '../util/text'
import { isThenable } from './hooks'
import type { Logger } from './types'

const LEVELS = ['error', 'warn', 'info', 'debug'] as const

export const LOGGER: Expectation = {
  description: 'an object with error, warn, info and debug',
  accepts: (value) =>
    LEVELS.every((level) => typeof (value as Partial<Logger> | null)?.[level] === 'function'),
}

export function logWarnings(logger: Logger | undefined, ...reports: Report[]): void {
  for (const { message } of reports.flatMap(({ diagnostics }) => diagnostics))
    logger?.warn(escapeControlCharacters(message))
}

const ignore = (): void => undefined

export const SILENT: Logger = Object.freeze({
  error: ignore,
  warn: ignore,
  info: ignore,
  debug: ignore,
})

/** Runs some of a field's work. An error is logged, and thrown on unchanged. */
export type Logged = <T>(work: () => T) => T

export function loggedAs(label: string, logger: Logger | undefined): Logged {
  if (!logger) return (work) => work()
  const logAndThrow = (error: unknown): never => {
    try {
      logger.error(`[${label}] ${escapeControlCharacters(getErrorMessage(error))}`, error)
    } catch {
      // A broken logger must not take the place of the error that it was given.
    }
    throw error
  }
  return <T>(work: () => T): T => {
    try {
      const result = work()
      return isThenable(result) ? (Promise.resolve(result).catch(logAndThrow) as T) : result
    } catch (error) {
      return logAndThrow(error)
    }
  }
}
