import { Report } from '../core/diagnostics/report'
import type { Item } from '../core/model/items'
import {
  checkSettings,
  OBJECT,
  oneOf,
  type Expectation,
  type Expectations,
} from '../core/options/check'
import type { CoreOptions } from '../core/options/options'
import { CORE_OPTIONS, toCoreSettings, type CoreSettings } from '../core/options/settings'
import {
  APPSYNC_OPTIONS,
  TARGETS,
  type AppSyncOptions,
  type AppSyncSettings,
  type Target,
} from '../dialects/appsync/options'
import { isRecord } from '../util/collections'

/** How fragments are composed. The loaders and the server take these too. */
export interface ComposeOptions extends CoreOptions {
  /** `'appsync'` gives what that service deploys; `'standalone'` declares its built-ins. */
  target?: Target | undefined
  appsync?: AppSyncOptions | undefined
}

export interface SchemaxOptions extends ComposeOptions {
  /** The items, as the constructor would take them. */
  defs?: Item | undefined
}

export type Settings = CoreSettings & AppSyncSettings

/** Marks options whose sources are also composed for AppSync, and so may use all of its scalars. */
export const IS_FOR_APPSYNC = Symbol('is for AppSync')

export const COMPOSE_OPTIONS: Record<keyof ComposeOptions, Expectation> = {
  ...CORE_OPTIONS,
  target: oneOf(TARGETS),
  appsync: OBJECT,
}

/** Whether an object holds valid options, and nothing else. */
export function areOptions(value: object): boolean {
  const known = new Map(Object.entries(COMPOSE_OPTIONS))
  const entries = Object.entries(value)
  return (
    entries.length > 0 &&
    entries.every(
      ([key, given]) => known.has(key) && (given === undefined || known.get(key)?.accepts(given)),
    )
  )
}

/** Throws for every fault in the options. `others` are those that the caller takes beside them. */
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
    appsync: { ...appsync },
  }))
}
