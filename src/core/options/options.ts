import type { IgnoreRule } from '../diagnostics/diagnostic'

/** The allowed values of each option that has a fixed set of values. */
export const CHOICES = {
  directiveConflicts: ['error', 'merge', 'preserve-access'],
  fieldConflicts: ['error', 'first', 'last'],
  naming: ['hash', 'path'],
  style: ['default', 'descriptions', 'appsync', 'bare'],
} as const

type FieldConflicts = (typeof CHOICES.fieldConflicts)[number]

export type Style = (typeof CHOICES.style)[number]

/**
 * A rule that settles the heads that `def` matches. If the rule has only `def`, the longest head is
 * kept.
 */
export interface TypeResolution {
  /**
   * A whole head such as `'type Query @cached'`, or a regular expression that is tested on each
   * head.
   */
  def: string | RegExp
  /** The head to use instead. If it has a new name, references to the type are renamed too. */
  to?: string | undefined
  /** Keeps the longest of the matching heads. */
  keepLongest?: boolean | undefined
  /** Keeps the shortest of the matching heads. */
  keepShortest?: boolean | undefined
  /**
   * Computes the head to use. It is called for every matching head, including the first, and
   * returns the next `current`. `context` starts as `{}` on each run.
   */
  reduce?(current: string, head: string, context: Record<string, unknown>): string
  /** Keeps every directive of every matching head. */
  mergeDirectives?: boolean | undefined
  /** Keeps each field's callers, by moving auth directives from each head to that head's fields. */
  preserveAccess?: boolean | undefined
  /** Limits the rule, and the references that it renames, to the fragment with this name. */
  in?: string | undefined
}

export interface CoreOptions {
  /**
   * Rules that settle conflicts between heads, or rename types. The first matching rule applies.
   */
  typeResolutions?: readonly TypeResolution[] | undefined
  /**
   * Silences warnings, validation errors and a target's errors, but not syntax errors or conflicts.
   */
  ignoreRules?: readonly IgnoreRule[] | undefined
  /**
   * What to do when two heads of one type have different directives and no rule matches. `'merge'`
   * keeps all the directives, and `'preserve-access'` keeps each field's callers. The default is
   * `'error'`.
   */
  directiveConflicts?: (typeof CHOICES.directiveConflicts)[number] | undefined
  /**
   * Which copy of a field wins when copies differ in type, default value or directive. A function
   * decides for each coordinate. The default is `'error'`.
   */
  fieldConflicts?: FieldConflicts | ((coordinate: string) => FieldConflicts) | undefined
  /** Types and fields to leave out of the result, such as `'Secret'` or `'*.legacy*'`. */
  omit?: readonly string[] | undefined
  /** Set to `false` to skip graphql's validation. Conflicts are still errors. */
  validate?: boolean | undefined
  /** Turns every warning into an error, except advice. */
  strict?: boolean | undefined
  /** Turns every warning into an error, including advice and the warnings of later versions. */
  pedantic?: boolean | undefined
  /**
   * Directives on a head that apply only to the fields written under that head, such as `'guard'`.
   */
  scopedDirectives?: readonly string[] | undefined
  /**
   * Directives that restrict who can read a field, such as `'auth'` or `'hasRole'`. Schemax reports
   * it when composing takes one of them off a field, or extends it to more fields.
   */
  authDirectives?: readonly string[] | undefined
  /** Whether an inline type is named after a hash of its fields (the default), or after its path. */
  naming?: (typeof CHOICES.naming)[number] | undefined
  /** How comments and descriptions are printed. */
  style?: Style | undefined
  /** Adds to each type the fields of its interfaces that the type does not have. */
  fill?: boolean | undefined
  /** Sorts everything by name, except applied directives. */
  sort?: boolean | undefined
}
