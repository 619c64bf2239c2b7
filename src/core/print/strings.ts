// Prints strings, descriptions and comments. Their text comes from users, so it is escaped in such
// a way that it can never end the string or comment early and be read as SDL.

import { escapeCharacter } from '../../util/text'
import type { Description } from '../model/nodes'

/* eslint-disable no-control-regex -- these patterns exist to find control characters */
const NEEDS_ESCAPE = /["\\\0-\x1f\x7f-\x9f\u2028\u2029]/g
/** Matches every control character except the tab and the line feed. */
const CONTROL_CHARACTER = /[\0-\x08\x0b-\x1f\x7f-\x9f]/g
/** Matches one line that has nothing to escape and no whitespace at either end. */
const PLAIN_LINE = /^[^\s"\\\0-\x1f\x7f-\x9f](?:[^"\\\0-\x1f\x7f-\x9f]*[^\s"\\\0-\x1f\x7f-\x9f])?$/
/* eslint-enable no-control-regex */
/**
 * Includes Unicode's line and paragraph separators, because AppSync may end a comment at those too.
 */
const LINE_END = /\r\n|[\n\r\u2028\u2029]/
const UNINDENTED_LINE = /(?:^|\n)[^ \t\n]/

const ESCAPES: Readonly<Record<string, string>> = {
  '"': '\\"',
  '\\': '\\\\',
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
}

export function printString(value: string): string {
  return `"${value.replace(NEEDS_ESCAPE, (match) => ESCAPES[match] ?? escapeCharacter(match))}"`
}

/**
 * Whether the value stays the same when it is printed as a block string and parsed again. The
 * parser removes blank first and last lines and the indentation that all lines share. A block
 * string also has no escape sequence for a control character.
 */
export function isPrintableAsBlockString(value: string): boolean {
  const firstLineEnd = value.indexOf('\n')
  const firstLine = firstLineEnd < 0 ? value : value.slice(0, firstLineEnd)
  const lastLine = value.slice(value.lastIndexOf('\n') + 1)
  if (firstLine.trim() === '' || lastLine.trim() === '') return false
  return UNINDENTED_LINE.test(value) && value.search(CONTROL_CHARACTER) < 0
}

/** Prints a description as a block string if it was written as one and that keeps its value. */
export function printDescription({ value, block }: Description, indent: string): string {
  if (block && PLAIN_LINE.test(value)) return `${indent}"""${value}"""\n`
  if (!block || !isPrintableAsBlockString(value)) return `${indent}${printString(value)}\n`
  let text = `${indent}"""\n`
  for (const line of value.replaceAll('"""', '\\"""').split('\n')) {
    text += line === '' ? '\n' : `${indent}${line}\n`
  }
  return `${text}${indent}"""\n`
}

export function splitLines(text: string): string[] {
  return text.split(LINE_END)
}

/** Prints each line of the text after a `#`. */
export function printComment(comment: string, indent: string): string {
  let text = ''
  for (const line of splitLines(comment))
    text += `${indent}#${line.replace(CONTROL_CHARACTER, escapeCharacter)}\n`
  return text
}
