import type { IgnoreRule } from '../diagnostics/diagnostic'

/** The values of each option that takes one of a few. */
export const CHOICES = {
  directiveConflicts: ['error', 'merge', 'preserve-access'],
  fieldConflicts: ['error', 'first', 'last'],
  naming: ['hash', 'path'],
  style: ['default', 'descriptions', 'appsync', 'bare'],
} as const

type FieldConflicts = (typeof CHOICES.fieldConflicts)[number]

export type Style = (typeof CHOICES.style)[number]

/** Settles the heads that `def` matches. With nothing but `def`, the longest is kept. */
export interface TypeResolution {
  /** A whole head such as `'type Query @cached'`, or a pattern. */
  def: string | RegExp
  /** The resulting head. References follow a new name. */
  to?: string | undefined
  keepLongest?: boolean | undefined
  keepShortest?: boolean | undefined
  /** Called for every match, the first included. `context` starts as `{}` on each run. */
  reduce?(current: string, head: string, context: Record<string, unknown>): string
  /** Keeps every directive of every head. */
  mergeDirectives?: boolean | undefined
  /** Keeps each field's callers, by moving auth directives from the heads onto their fields. */
  preserveAccess?: boolean | undefined
  /** Limits the rule, and the references that it rewrites, to the fragment of this name. */
  in?: string | undefined
}

export interface CoreOptions {
  typeResolutions?: readonly TypeResolution[] | undefined
  ignoreRules?: readonly IgnoreRule[] | undefined
  /** For heads that no rule matches. By default their directives must agree. */
  directiveConflicts?: (typeof CHOICES.directiveConflicts)[number] | undefined
  /** Which copy of a field wins a conflict of type, default or directive. By default neither. */
  fieldConflicts?: FieldConflicts | ((coordinate: string) => FieldConflicts) | undefined
  /** Types and fields to leave out of the result, such as `'Secret'` or `'*.legacy*'`. */
  omit?: readonly string[] | undefined
  /** `false` skips graphql's validation. Conflicts are still errors. */
  validate?: boolean | undefined
  /** Makes every warning an error, except those that are advice. */
  strict?: boolean | undefined
  /** Makes every warning an error, those of later versions included. */
  pedantic?: boolean | undefined
  /** The names of directives that a head means for the fields beneath it, such as `'guard'`. */
  scopedDirectives?: readonly string[] | undefined
  /** Whether inline types are named after their shape, the default, or their place. */
  naming?: (typeof CHOICES.naming)[number] | undefined
  /** What becomes of comments and descriptions. */
  style?: Style | undefined
  /** Appends to each type the fields of its interfaces that it lacks. */
  fill?: boolean | undefined
  /** Orders everything by name, except uses of directives. */
  sort?: boolean | undefined
}
