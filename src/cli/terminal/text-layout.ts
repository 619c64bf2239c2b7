// Fits text to the width of a terminal. Widths are in terminal cells, and not in characters.

import { escapeControlCharacters } from '../../util/text'

/** Matches the characters that take two cells, such as Chinese characters and emoji. */
const WIDE_CHARACTER =
  /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}\p{Emoji_Presentation}\u3000-\u303f\uff00-\uff60]/u

/** Matches a name, a directive or a string at the start of a text. */
const LEADING_TOKEN = /^(?:@?\w+|"[^"]*")/

/**
 * Matches a word. A shell argument in single quotes and a type resolution such as `{ def: … }` each
 * count as one word, so that they stay on one line and can be pasted.
 */
const WORD = /(?<=^| )(?:'[^']*'(?:\\''[^']*')*|\{ "?def"?: .*? \}(?!, "))?[^ ]*/g

function getDisplayWidth(text: string): number {
  let width = 0
  for (const character of text) {
    // A combining mark shares the cell of the character before it.
    if (!/\p{Mark}/u.test(character)) width += WIDE_CHARACTER.test(character) ? 2 : 1
  }
  return width
}

/** Returns as many characters from the start as fit in `maxWidth`. */
function takeCharacters(characters: readonly string[], maxWidth: number): string[] {
  let width = 0
  return characters.filter((character) => {
    width += getDisplayWidth(character)
    return width <= maxWidth
  })
}

function toPrintableCharacters(text: string): string[] {
  return Array.from(escapeControlCharacters(text.replaceAll('\t', '  ')))
}

/**
 * Cuts a source line to `maxWidth` around a column, and underlines the token at that column.
 *
 * ```text
 * …ID! total: Money tax: Mo…
 *             ^^^^^
 * ```
 */
export function createExcerpt(
  line: string,
  column: number,
  maxWidth: number,
): { text: string; underline: string } {
  // A line can be megabytes long, so only the characters near the column are measured.
  const index = column - 1
  const left = toPrintableCharacters(line.slice(Math.max(0, index - maxWidth), index))
  const right = toPrintableCharacters(line.slice(index, index + maxWidth + 1))
  let leftText = left.join('')
  let rightText = right.join('')

  // The left side gets a third of the width, or more if the right side does not need the rest.
  const maxLeftWidth = Math.max(Math.floor(maxWidth / 3), maxWidth - getDisplayWidth(rightText))
  if (getDisplayWidth(leftText) > maxLeftWidth || index > maxWidth) {
    const lastCharacters = takeCharacters(left.toReversed(), maxLeftWidth - 1).toReversed()
    leftText = `…${lastCharacters.join('')}`
  }
  const leftWidth = getDisplayWidth(leftText)
  const maxRightWidth = maxWidth - leftWidth
  if (getDisplayWidth(rightText) > maxRightWidth)
    rightText = `${takeCharacters(right, maxRightWidth - 1).join('')}…`

  const tokenWidth = getDisplayWidth(LEADING_TOKEN.exec(rightText)?.[0] ?? ' ')
  return { text: leftText + rightText, underline: ' '.repeat(leftWidth) + '^'.repeat(tokenWidth) }
}

/**
 * Breaks a text into lines between words. The text follows a label that takes `labelWidth` cells
 * of the first line, so the result starts with a space or a line break.
 */
export function wrapText(
  text: string,
  maxWidth: number,
  labelWidth: number,
  indent: string,
): string {
  let wrapped = ''
  let lineWidth = labelWidth
  for (const word of text.match(WORD) ?? []) {
    const wordWidth = getDisplayWidth(word)
    if (lineWidth + 1 + wordWidth > maxWidth && lineWidth > indent.length) {
      wrapped += `\n${indent}${word}`
      lineWidth = indent.length + wordWidth
    } else {
      wrapped += ` ${word}`
      lineWidth += 1 + wordWidth
    }
  }
  return wrapped
}
