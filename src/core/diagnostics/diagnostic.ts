import type { Code } from './codes'

/** A place in what an author wrote. SDL has `line` and `column`; pairs have a `path`. */
export interface DiagnosticLocation {
  /** The file, the fragment's name, or a position such as `fragment 2`. */
  source: string
  line?: number
  column?: number
  /** Such as `Query.users.where.id`. */
  path?: string
}

export interface Diagnostic {
  /** Stable and kebab-case. The docs list every code, and a later version may add more. */
  code: Code | (string & {})
  severity: 'error' | 'warning'
  message: string
  /** The fix, as something to paste where that is possible. */
  hint?: string
  /** A conflict has one for each side. */
  locations: DiagnosticLocation[]
}

export function isError({ severity }: Diagnostic): boolean {
  return severity === 'error'
}

/** The start of a message or a whole code, a pattern, or a test of the message. */
export type IgnoreRule = string | RegExp | ((message: string) => unknown)

/** The hint for anything that is `undefined`. */
export const UNDEFINED_IMPORT_HINT = 'This is usually an import that is misspelt or circular.'

export const MAX_MESSAGE_LENGTH = 4000
