import { printable } from '../diagnostics/wording'

const WIDE =
  /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}\p{Emoji_Presentation}\u3000-\u303f\uff00-\uff60]/u
const TOKEN = /^(?:@?\w+|"[^"]*")/

/** How many cells of a terminal a text takes. */
function widthOf(text: string): number {
  let width = 0
  for (const character of text)
    width += /\p{Mark}/u.test(character) ? 0 : WIDE.test(character) ? 2 : 1
  return width
}

/** A source line, cut to fit around a column, and the marks that go under it. */
export function excerpt(
  line: string,
  column: number,
  room: number,
): { text: string; marks: string } {
  const shown = (text: string): string => printable(text.replaceAll('\t', '  '))
  const at = column - 1
  const fits = line.length <= room
  const start = fits ? 0 : Math.max(0, Math.min(at - Math.floor(room / 3), line.length - room))
  const end = fits ? line.length : start + room - 2
  const before = (start > 0 ? '…' : '') + shown(line.slice(start, at))
  const rest = line.slice(at, Math.max(end, at + 1))
  const marked = shown(TOKEN.exec(rest)?.[0] ?? '')
  return {
    text: before + shown(rest) + (at + rest.length < line.length ? '…' : ''),
    marks: ' '.repeat(widthOf(before)) + '^'.repeat(Math.max(1, widthOf(marked))),
  }
}

/** Breaks a text between words. `taken` is how much of the first line is already used. */
export function wrap(text: string, width: number, taken: number, indent: string): string {
  let wrapped = ''
  let used = taken
  for (const word of text.split(' ')) {
    const breaks = used + 1 + widthOf(word) > width && used > indent.length
    wrapped += breaks ? `\n${indent}${word}` : ` ${word}`
    used = (breaks ? indent.length : used + 1) + widthOf(word)
  }
  return wrapped
}
