/** The hint for anything that is `undefined`. */
export const BAD_IMPORT = 'This is usually an import that is misspelt or circular.'

export const LONGEST_MESSAGE = 4000

/** Shortens users' text, so that no input can flood a message. */
export function clip(text: string, length = 120): string {
  return text.length > length ? `${text.slice(0, length)}…` : text
}

export function quote(text: string): string {
  return JSON.stringify(clip(text))
}

/** A string as a hint spells it, so that it can be pasted into a program. */
export function literal(text: string): string {
  return `'${text.replace(/['\\]/g, '\\$&')}'`
}

/** `a, b and c`, or `a, b and 7 more`. */
export function list(items: readonly string[], most = 10, word = 'and'): string {
  const shown =
    items.length > most ? [...items.slice(0, most), `${items.length - most} more`] : items
  if (shown.length < 2) return shown.join('')
  return `${shown.slice(0, -1).join(', ')} ${word} ${shown.slice(-1).join('')}`
}

/** Names a value of the wrong type, without running any of its code. */
export function describeValue(value: unknown): string {
  if (typeof value === 'string') return quote(value)
  if (typeof value === 'function') return 'a function'
  if (typeof value !== 'object' || value === null) return String(value)
  if (Array.isArray(value)) return 'an array'
  const tag = Object.prototype.toString.call(value).slice('[object '.length, -1)
  return tag === 'Object' ? 'an object' : `a ${tag} object`
}

export function messageOf(error: unknown): string {
  const message: unknown = (error as { message?: unknown } | null | undefined)?.message
  return typeof message === 'string' ? message : describeValue(error)
}

// Control characters and bidirectional overrides, which a terminal would obey.
// eslint-disable-next-line no-control-regex
const NOT_TEXT = /[\0-\x08\x0a-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g

export function escapeCharacter(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`
}

/** Makes a text safe to show as one line. */
export function printable(text: string): string {
  return text.replace(NOT_TEXT, (character) =>
    character === '\n' ? '\\n' : escapeCharacter(character),
  )
}

/** Indented JSON that is safe to show. `JSON.stringify` leaves some control characters as they are. */
export function printableJson(value: unknown): string {
  return JSON.stringify(value, null, 2).replace(NOT_TEXT, (character) =>
    character === '\n' ? character : escapeCharacter(character),
  )
}
