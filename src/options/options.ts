import type { IgnoreRule } from '../diagnostics/diagnostic'
import type { Item } from '../model/items'

/** The values of each option that takes one of a few. */
export const CHOICES = {
  directiveConflicts: ['error', 'merge', 'preserve-access'],
  fieldConflicts: ['error', 'first', 'last'],
  naming: ['hash', 'path'],
  style: ['default', 'descriptions', 'appsync', 'bare'],
  target: ['appsync', 'standalone'],
} as const

export const AUTH_MODES = ['api_key', 'iam', 'oidc', 'lambda', 'cognito_user_pools'] as const

/** An AppSync authorisation mode: its directive's name, less `aws_`. */
export type AuthMode = (typeof AUTH_MODES)[number]

export type Style = (typeof CHOICES.style)[number]

export interface AppSyncOptions {
  /** The mode of every field that no directive covers. */
  defaultAuth?: AuthMode | undefined
  /** The API's other modes. */
  additionalAuth?: readonly AuthMode[] | undefined
  /** Applies `@canonical`, `@hidden` and `@renamed`, and leaves them out. */
  mergedApi?: boolean | undefined
}

/** Settles the heads that `def` matches. With nothing but `def`, the longest is kept. */
export interface TypeResolution {
  /** A whole head such as `'type Query @aws_iam'`, or a pattern. */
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

/** How fragments are composed. The loaders and the server take these too. */
export interface ComposeOptions {
  typeResolutions?: readonly TypeResolution[] | undefined
  ignoreRules?: readonly IgnoreRule[] | undefined
  /** For heads that no rule matches. By default their directives must agree. */
  directiveConflicts?: (typeof CHOICES.directiveConflicts)[number] | undefined
  /** Which copy of a field wins a conflict of type, default or directive. By default neither. */
  fieldConflicts?: (typeof CHOICES.fieldConflicts)[number] | undefined
  /** `false` skips graphql's validation. Conflicts are still errors. */
  validate?: boolean | undefined
  /** Makes every warning an error. */
  strict?: boolean | undefined
  /** Whether inline types are named after their shape, the default, or their place. */
  naming?: (typeof CHOICES.naming)[number] | undefined
  /** What becomes of comments and descriptions. */
  style?: Style | undefined
  /** Appends to each type the fields of its interfaces that it lacks. */
  fill?: boolean | undefined
  /** Orders everything by name, except uses of directives. */
  sort?: boolean | undefined
  /** `'appsync'` gives what that service deploys; `'standalone'` declares its built-ins. */
  target?: (typeof CHOICES.target)[number] | undefined
  appsync?: AppSyncOptions | undefined
}

export interface SchemaxOptions extends ComposeOptions {
  /** The items, as the constructor would take them. */
  defs?: Item | undefined
}
