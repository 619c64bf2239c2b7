import type { Hint } from '../diagnostics/hint'
import type { Located } from '../diagnostics/origin'
import { ProblemError } from '../diagnostics/report'

export const MAX_DEPTH = 100
export const MAX_TEXT_BYTES = 64 * 1024 * 1024
const MAX_DEFINITIONS = 500_000
/** Sharing, `extends` and `fill` can ask for an output that is the square of the input. */
const MAX_COPIES = 1_000_000
const SHORTEN_REUSE =
  'Shorten the chain of "extends", or give the common fields a type of their own.'
const BEYOND_ASCII = /[\x80-\uffff]/

/** Ends the run at once. */
export function createLimitError(message: string, at: Located, hint: Hint): ProblemError {
  return new ProblemError({ code: 'limit', message, at: [at], hint })
}

export function checkDepth(depth: number, at: Located): void {
  if (depth <= MAX_DEPTH) return
  throw createLimitError(
    `This is nested more than ${MAX_DEPTH} levels deep, or contains itself.`,
    at,
    'Define the inner part by itself, and refer to it by name.',
  )
}

export function createTextTooLargeError(at: Located): ProblemError {
  return createLimitError('This text is larger than 64 MB.', at, 'Split it into several fragments.')
}

export function utf8Length(text: string): number {
  let bytes = text.length
  for (let index = text.search(BEYOND_ASCII); index >= 0 && index < text.length; index++) {
    const unit = text.charCodeAt(index)
    const isSurrogate = unit >= 0xd800 && unit <= 0xdfff
    if (unit >= 0x80) bytes += unit < 0x800 || isSurrogate ? 1 : 2
  }
  return bytes
}

/** Counts what one run makes, against the limits. */
export class LimitTracker {
  #definitions = 0
  #copies = 0
  #copiedText = 0
  readonly #seen = new Set<object>()

  addDefinition(at: Located): void {
    if (++this.#definitions <= MAX_DEFINITIONS) return
    throw createLimitError(
      `The fragments hold more than ${MAX_DEFINITIONS.toLocaleString('en')} definitions.`,
      at,
      'Check that no fragment is added many times over.',
    )
  }

  /** Takes the printed length of each field or value that is copied. */
  addCopies(lengths: readonly number[], at: Located, hint = SHORTEN_REUSE): void {
    this.#copies += lengths.length
    for (const length of lengths) this.#copiedText += length
    if (this.#copies <= MAX_COPIES && this.#copiedText <= MAX_TEXT_BYTES) return
    throw createLimitError(
      `Reuse would copy more than ${MAX_COPIES.toLocaleString('en')} fields and values, or 64 MB of text.`,
      at,
      hint,
    )
  }

  /** Counts an object's entries, or an array's items, as copies from its second use on. */
  addUse(written: object, contents: readonly unknown[], at: Located): void {
    if (this.#seen.has(written)) this.addCopies(contents.map(lengthOfEntry), at)
    else this.#seen.add(written)
  }
}

function lengthOfEntry(entry: unknown): number {
  const lengthOf = (text: unknown): number => (typeof text === 'string' ? text.length : 0)
  return Array.isArray(entry) ? lengthOf(entry[0]) + lengthOf(entry[1]) : lengthOf(entry)
}
