import { toArray } from '../../util/collections'
import { Report } from '../diagnostics/report'
import { ANYTHING, BOOLEAN, listOf, oneOf, orFunction, type Expectation } from './check'
import { CHOICES, type CoreOptions, type TypeResolution } from './options'
import { checkIgnoreRules, checkTypeResolutions } from './rules'

/** Settings are options that have been checked, with their defaults filled in. */
export type CoreSettings = {
  readonly [Key in keyof CoreOptions]-?: NonNullable<CoreOptions[Key]>
} & {
  /** Set if these are the settings of a `Schemax` that is an item of another. */
  readonly outer?: OuterSettings | undefined
}

export interface OuterSettings {
  /** The directives that the outer instance lists apply to the nested instance too. */
  readonly settings: CoreSettings
  /** The `preserveAccess` rules of all the outer instances that apply to the nested instance. */
  readonly rules: readonly TypeResolution[]
}

const DIRECTIVE_NAME: Expectation = {
  description: "a directive's name",
  accepts: (value) => typeof value === 'string' && /^@?[_A-Za-z]\w*$/.test(value),
}

export const COORDINATE_PATTERN = /^[\w*]+(?:\.[\w*]+)?$/

const COORDINATE: Expectation = {
  description: 'a type or a field, such as "Secret" or "Query.debug*"',
  accepts: (value) => typeof value === 'string' && COORDINATE_PATTERN.test(value),
}

export const CORE_OPTIONS: Record<keyof CoreOptions, Expectation> = {
  typeResolutions: ANYTHING,
  ignoreRules: ANYTHING,
  directiveConflicts: oneOf(CHOICES.directiveConflicts),
  fieldConflicts: orFunction(oneOf(CHOICES.fieldConflicts)),
  omit: listOf(COORDINATE),
  scopedDirectives: listOf(DIRECTIVE_NAME),
  authDirectives: listOf(DIRECTIVE_NAME),
  validate: BOOLEAN,
  strict: BOOLEAN,
  pedantic: BOOLEAN,
  naming: oneOf(CHOICES.naming),
  style: oneOf(CHOICES.style),
  fill: BOOLEAN,
  sort: BOOLEAN,
}

/** Fills in the defaults, and reports malformed rules. */
export function toCoreSettings(options: CoreOptions, report: Report): CoreSettings {
  return {
    typeResolutions: checkTypeResolutions(options.typeResolutions ?? [], 0, report),
    ignoreRules: checkIgnoreRules(options.ignoreRules ?? [], report),
    directiveConflicts: options.directiveConflicts ?? 'error',
    fieldConflicts: options.fieldConflicts ?? 'error',
    omit: [...toArray(options.omit)],
    scopedDirectives: toDirectiveNames(options.scopedDirectives),
    authDirectives: toDirectiveNames(options.authDirectives),
    validate: options.validate ?? true,
    strict: options.strict ?? false,
    pedantic: options.pedantic ?? false,
    naming: options.naming ?? 'hash',
    style: options.style ?? 'default',
    fill: options.fill ?? false,
    sort: options.sort ?? false,
  }
}

/** The options accept a name with or without its `@`. */
function toDirectiveNames(names: readonly string[] | undefined): string[] {
  return toArray(names)
    .filter(DIRECTIVE_NAME.accepts)
    .map((name) => name.replace(/^@/, ''))
}

/** Returns the settings with more rules. Throws a `SchemaxError` if a rule is malformed. */
export function withRules<Settings extends CoreSettings>(
  settings: Settings,
  { typeResolutions = [], ignoreRules = [] }: Pick<CoreOptions, 'typeResolutions' | 'ignoreRules'>,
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
