import { escapeCharacter } from '../../util/text'
import type { Description } from '../model/nodes'

/* eslint-disable no-control-regex -- these patterns exist to find control characters */
const NEEDS_ESCAPE = /["\\\0-\x1f\x7f-\x9f\u2028\u2029]/g
const CONTROL = /[\0-\x08\x0b-\x1f\x7f-\x9f]/g
const PLAIN_LINE = /^[^\s"\\\0-\x1f\x7f-\x9f](?:[^"\\\0-\x1f\x7f-\x9f]*[^\s"\\\0-\x1f\x7f-\x9f])?$/
/* eslint-enable no-control-regex */
/** AppSync's parser may end a comment at either of Unicode's own separators, too. */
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
  return `"${value.replace(NEEDS_ESCAPE, (found) => ESCAPES[found] ?? escapeCharacter(found))}"`
}

/** A block string loses its indentation and its blank first and last lines when it is read. */
export function survivesAsBlock(value: string): boolean {
  const firstLineEnd = value.indexOf('\n')
  const firstLine = firstLineEnd < 0 ? value : value.slice(0, firstLineEnd)
  const lastLine = value.slice(value.lastIndexOf('\n') + 1)
  if (firstLine.trim() === '' || lastLine.trim() === '') return false
  return UNINDENTED_LINE.test(value) && value.search(CONTROL) < 0
}

export function printDescription({ value, block }: Description, indent: string): string {
  if (block && PLAIN_LINE.test(value)) return `${indent}"""${value}"""\n`
  if (!block || !survivesAsBlock(value)) return `${indent}${printString(value)}\n`
  let text = `${indent}"""\n`
  for (const line of value.replaceAll('"""', '\\"""').split('\n')) {
    text += line === '' ? '\n' : `${indent}${line}\n`
  }
  return `${text}${indent}"""\n`
}

export function linesOf(text: string): string[] {
  return text.split(LINE_END)
}

export function printComment(block: string, indent: string): string {
  let text = ''
  for (const line of linesOf(block)) text += `${indent}#${line.replace(CONTROL, escapeCharacter)}\n`
  return text
}
