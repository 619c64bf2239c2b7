import type { IgnoreRule } from '../diagnostics/diagnostic'
import { Report } from '../diagnostics/report'
import { isRecord } from '../model/collections'
import { ANYTHING, BOOLEAN, checkSettings, listOf, OBJECT, oneOf, type Expectations } from './check'
import {
  AUTH_MODES,
  CHOICES,
  type AppSyncOptions,
  type ComposeOptions,
  type Style,
  type TypeResolution,
} from './options'
import { checkIgnoreRules, checkTypeResolutions } from './rules'

/** Checked options, with their defaults filled in. */
export interface Settings {
  readonly typeResolutions: readonly TypeResolution[]
  readonly ignoreRules: readonly IgnoreRule[]
  readonly directiveConflicts: NonNullable<ComposeOptions['directiveConflicts']>
  readonly fieldConflicts: NonNullable<ComposeOptions['fieldConflicts']>
  readonly validate: boolean
  readonly strict: boolean
  readonly naming: NonNullable<ComposeOptions['naming']>
  readonly style: Style
  readonly fill: boolean
  readonly sort: boolean
  readonly target: ComposeOptions['target']
  readonly appsync: Readonly<AppSyncOptions>
}

export const COMPOSE_OPTIONS: Record<keyof ComposeOptions, Expectations[string]> = {
  typeResolutions: ANYTHING,
  ignoreRules: ANYTHING,
  directiveConflicts: oneOf(CHOICES.directiveConflicts),
  fieldConflicts: oneOf(CHOICES.fieldConflicts),
  validate: BOOLEAN,
  strict: BOOLEAN,
  naming: oneOf(CHOICES.naming),
  style: oneOf(CHOICES.style),
  fill: BOOLEAN,
  sort: BOOLEAN,
  target: oneOf(CHOICES.target),
  appsync: OBJECT,
}

export const APPSYNC_OPTIONS: Expectations = {
  defaultAuth: oneOf(AUTH_MODES),
  additionalAuth: listOf(oneOf(AUTH_MODES)),
  mergedApi: BOOLEAN,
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
  if (isRecord(options.appsync)) {
    checkSettings(options.appsync, APPSYNC_OPTIONS, { report, source: '"appsync"' })
  }
  const settings: Settings = {
    typeResolutions: checkTypeResolutions(options.typeResolutions ?? [], 0, report),
    ignoreRules: checkIgnoreRules(options.ignoreRules ?? [], report),
    directiveConflicts: options.directiveConflicts ?? 'error',
    fieldConflicts: options.fieldConflicts ?? 'error',
    validate: options.validate ?? true,
    strict: options.strict ?? false,
    naming: options.naming ?? 'hash',
    style: options.style ?? (options.target === 'appsync' ? 'appsync' : 'default'),
    fill: options.fill ?? false,
    sort: options.sort ?? false,
    target: options.target,
    appsync: { ...options.appsync },
  }
  report.throwErrors()
  return settings
}

/** Throws for every fault in options that have nothing to do with composing. */
export function checkOptions(options: unknown, expectations: Expectations): void {
  const report = new Report()
  report.runOrThrow(() => checkSettings(options, expectations, { report, source: 'the options' }))
}

/** Throws for every malformed rule. */
export function withRules(
  settings: Settings,
  {
    typeResolutions = [],
    ignoreRules = [],
  }: Pick<ComposeOptions, 'typeResolutions' | 'ignoreRules'>,
): Settings {
  const report = new Report()
  const resolutions = checkTypeResolutions(typeResolutions, settings.typeResolutions.length, report)
  const ignores = checkIgnoreRules(ignoreRules, report)
  report.throwErrors()
  return {
    ...settings,
    typeResolutions: settings.typeResolutions.concat(resolutions),
    ignoreRules: settings.ignoreRules.concat(ignores),
  }
}
