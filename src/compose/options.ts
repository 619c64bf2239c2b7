import { createNamedLocation } from '../core/diagnostics/origin'
import { Report, toSchemaxError } from '../core/diagnostics/report'
import { isBody, type Item } from '../core/model/items'
import {
  checkSettings,
  OBJECT,
  oneOf,
  type Expectation,
  type Expectations,
} from '../core/options/check'
import type { CoreOptions } from '../core/options/options'
import { CORE_OPTIONS, toCoreSettings, type CoreSettings } from '../core/options/settings'
import { isHeadsObject } from '../core/read/heads-object'
import {
  APPSYNC_OPTIONS,
  normalizeAppSyncOptions,
  TARGETS,
  type AppSyncOptions,
  type AppSyncSettings,
  type Target,
} from '../dialects/appsync/options'
import { isRecord } from '../util/collections'
import { quote } from '../util/text'
import { createWarningLogger, LOGGER, type Logger, type LogWarnings } from './logger'

/** Options that control how fragments are composed. The loaders and the server accept them too. */
export interface ComposeOptions extends CoreOptions {
  /**
   * `'appsync'` adapts and checks the output for AWS AppSync. `'standalone'` adds definitions of
   * the AppSync built-ins in use, so that other tools can read the output.
   */
  target?: Target | undefined
  /** Facts about the AppSync API, such as its auth modes. */
  appsync?: AppSyncOptions | undefined
  /**
   * Receives the message of each warning once, in `logger.warn`. For example, pass `console`. The
   * warnings of a nested `Schemax` go to the outer logger. Without a logger, nothing is printed.
   */
  logger?: Logger | undefined
}

/** The options of `new Schemax({ … })`. */
export interface SchemaxOptions extends ComposeOptions {
  /** The fragments: one item, or an array of items. */
  defs?: Item | undefined
}

export interface Settings extends CoreSettings, AppSyncSettings {
  /**
   * Set if there is a logger. A run never calls it, because the run may be nested in another one.
   * Each entry point calls it when it has a result.
   */
  readonly logWarnings?: LogWarnings | undefined
}

/**
 * Marks the options of an output whose sources another output composes for AppSync. Such sources
 * may use all of AppSync's scalars.
 */
export const IS_FOR_APPSYNC = Symbol('is for AppSync')

export const COMPOSE_OPTIONS: Record<keyof ComposeOptions, Expectation> = {
  ...CORE_OPTIONS,
  target: oneOf(TARGETS),
  appsync: OBJECT,
  logger: LOGGER,
}

/** Whether an object has valid options and nothing else. It is used to detect misplaced options. */
export function looksLikeOptions(value: object): boolean {
  const known = new Map(Object.entries(COMPOSE_OPTIONS))
  const entries = Object.entries(value)
  return (
    entries.length > 0 &&
    entries.every(
      ([key, given]) => known.has(key) && (given === undefined || known.get(key)?.accepts(given)),
    )
  )
}

/**
 * Whether the constructor's first argument is the options, and not an item. Throws a `SchemaxError`
 * if it has both options and heads.
 */
export function isOptionsArgument(value: unknown): value is Record<string, unknown> {
  if (!isHeadsObject(value)) return isBody(value)
  const option = Object.keys(value).find(
    (key) => key === 'defs' || Object.hasOwn(COMPOSE_OPTIONS, key),
  )
  if (option === undefined) return false
  throw toSchemaxError({
    code: 'invalid-option',
    message: `This object has both heads and the option ${quote(option)}.`,
    at: [createNamedLocation('the options', option)],
    hint: `Put the heads under "defs", as in new Schemax({ defs: { 'type Query': { … } }, strict: true }).`,
  })
}

/**
 * Checks options and fills in the defaults. Throws a `SchemaxError` if any option is invalid.
 * `others` describes more options that the caller accepts in the same object.
 */
export function toSettings(
  options: ComposeOptions,
  others: Expectations = {},
  source = 'the options',
): Settings {
  const report = new Report()
  const given: unknown = options
  if (!checkSettings(given, { ...COMPOSE_OPTIONS, ...others }, { report, source })) {
    report.throwErrors()
  }
  const { target, appsync, style = target === 'appsync' ? 'appsync' : 'default' } = options
  if (isRecord(appsync)) checkSettings(appsync, APPSYNC_OPTIONS, { report, source: '"appsync"' })
  return report.runOrThrow(() => ({
    ...toCoreSettings(options, report),
    style,
    target,
    isForAppSync: target === 'appsync' || Reflect.get(options, IS_FOR_APPSYNC) === true,
    // Invalid options are not read, because the report is about to throw.
    appsync: report.diagnostics.length > 0 ? {} : normalizeAppSyncOptions(appsync),
    logWarnings: createWarningLogger(options.logger),
  }))
}
