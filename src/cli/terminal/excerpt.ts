import { escapeControlCharacters } from '../../util/text'

const WIDE =
  /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}\p{Emoji_Presentation}\u3000-\u303f\uff00-\uff60]/u
const TOKEN = /^(?:@?\w+|"[^"]*")/

/** What is quoted stays on one line, so that it can be pasted. */
const WORD = /(?<=^| )(?:'[^']*'(?:\\''[^']*')*|\{ "?def"?: .*? \}(?!, "))?[^ ]*/g

/** How many cells of a terminal a text takes. */
function widthOf(text: string): number {
  let width = 0
  for (const character of text)
    width += /\p{Mark}/u.test(character) ? 0 : WIDE.test(character) ? 2 : 1
  return width
}

/** As many characters from the start as fit. */
function fitting(characters: readonly string[], room: number): string[] {
  let width = 0
  return characters.filter((character) => (width += widthOf(character)) <= room)
}

/** A source line, cut to fit around a column, and the marks that go under it. */
export function excerpt(
  line: string,
  column: number,
  room: number,
): { text: string; marks: string } {
  const charactersOf = (text: string): string[] =>
    Array.from(escapeControlCharacters(text.replaceAll('\t', '  ')))
  const at = column - 1
  const left = charactersOf(line.slice(Math.max(0, at - room), at))
  const right = charactersOf(line.slice(at, at + room + 1))

  const roomBefore = Math.max(Math.floor(room / 3), room - widthOf(right.join('')))
  const cutsStart = widthOf(left.join('')) > roomBefore || at > room
  const before = cutsStart
    ? `…${fitting(left.reverse(), roomBefore - 1)
        .reverse()
        .join('')}`
    : left.join('')
  const roomAfter = room - widthOf(before)
  const after =
    widthOf(right.join('')) > roomAfter
      ? `${fitting(right, roomAfter - 1).join('')}…`
      : right.join('')
  const marked = widthOf(TOKEN.exec(after)?.[0] ?? ' ')
  return { text: before + after, marks: ' '.repeat(widthOf(before)) + '^'.repeat(marked) }
}

/** Breaks a text between words. `taken` is how much of the first line is already used. */
export function wrap(text: string, width: number, taken: number, indent: string): string {
  let wrapped = ''
  let used = taken
  for (const word of text.match(WORD) ?? []) {
    const breaks = used + 1 + widthOf(word) > width && used > indent.length
    wrapped += breaks ? `\n${indent}${word}` : ` ${word}`
    used = (breaks ? indent.length : used + 1) + widthOf(word)
  }
  return wrapped
}
