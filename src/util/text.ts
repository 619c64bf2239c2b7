// Helpers for showing users' text and values in messages.

/** Shortens users' text, so that a huge input cannot flood a message. */
export function truncate(text: string, length = 120): string {
  return text.length > length ? `${text.slice(0, length)}…` : text
}

export function quote(text: string): string {
  return JSON.stringify(truncate(text))
}

/** Writes a string as JavaScript code, so that it can be pasted from a hint into a program. */
export function toStringLiteral(text: string): string {
  return `'${text.replace(/['\\]/g, '\\$&')}'`
}

/** Formats a list as `a, b and c`, or as `a, b and 7 more`. */
export function formatList(items: readonly string[], maxItems = 10, conjunction = 'and'): string {
  return toListParts(items, maxItems, conjunction).join('')
}

/** Like `formatList`, but returns the items and the words between them without joining them. */
export function toListParts<T>(
  items: readonly T[],
  maxItems = 10,
  conjunction = 'and',
): (T | string)[] {
  const shown =
    items.length > maxItems
      ? [...items.slice(0, maxItems), `${items.length - maxItems} more`]
      : items
  return shown.flatMap((item, index) => {
    if (index === 0) return [item]
    return [index < shown.length - 1 ? ', ' : ` ${conjunction} `, item]
  })
}

/** Describes a value that has the wrong type, without calling its `toString`. */
export function describeValue(value: unknown): string {
  if (typeof value === 'string') return quote(value)
  if (typeof value === 'function') return 'a function'
  if (typeof value !== 'object' || value === null) return String(value)
  if (Array.isArray(value)) return 'an array'
  const tag = Object.prototype.toString.call(value).slice('[object '.length, -1)
  return tag === 'Object' ? 'an object' : `a ${tag} object`
}

export function getErrorMessage(error: unknown): string {
  const message: unknown = (error as { message?: unknown } | null | undefined)?.message
  return typeof message === 'string' ? message : describeValue(error)
}

// Control characters and bidirectional overrides, which a terminal would obey.
// eslint-disable-next-line no-control-regex
const CONTROL_CHARACTERS = /[\0-\x08\x0a-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g

export function escapeCharacter(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`
}

/** Makes a text safe to print as one line. */
export function escapeControlCharacters(text: string): string {
  return text.replace(CONTROL_CHARACTERS, (character) =>
    character === '\n' ? '\\n' : escapeCharacter(character),
  )
}

/**
 * Returns indented JSON that is safe to print. `JSON.stringify` does not escape every control
 * character.
 */
export function toSafeJson(value: unknown): string {
  return JSON.stringify(value, null, 2).replace(CONTROL_CHARACTERS, (character) =>
    character === '\n' ? character : escapeCharacter(character),
  )
}
