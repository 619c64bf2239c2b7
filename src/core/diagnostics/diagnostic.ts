import type { Code } from './codes'

/** A location in a fragment. SDL has a `line` and a `column`, and pairs have a `path`. */
export interface DiagnosticLocation {
  /** The file's path, the fragment's name, or a position such as `fragment 2`. */
  source: string
  /** The line in the SDL text or the file, counted from 1. */
  line?: number
  /** The column, counted from 1. */
  column?: number
  /** The keys that lead to an entry of a pair, such as `Query.users.where.id`. */
  path?: string
}

/** An error or a warning about the fragments or the options. */
export interface Diagnostic {
  /** A stable name, such as `type-conflict`. A later version may add more codes. */
  code: Code | (string & {})
  /** An error prevents output, and a warning does not. */
  severity: 'error' | 'warning'
  /** What is wrong. */
  message: string
  /** How to fix the problem. Where possible, it contains code that can be pasted. */
  hint?: string
  /** Where the problem is. A conflict has one location for each side. */
  locations: DiagnosticLocation[]
}

export function isError({ severity }: Diagnostic): boolean {
  return severity === 'error'
}

/**
 * Silences a diagnostic. A string is a whole code or the start of a message. A regular expression
 * or a function tests the message.
 */
export type IgnoreRule = string | RegExp | ((message: string) => unknown)

/** The hint for a value that is unexpectedly `undefined`. */
export const UNDEFINED_IMPORT_HINT = 'This is usually an import that is misspelt or circular.'

export const MAX_MESSAGE_LENGTH = 4000
