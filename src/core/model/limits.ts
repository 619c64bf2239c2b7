// Limits on the input, so that a huge or circular input gives an error, and not a hang or a crash.

import type { Hint } from '../diagnostics/hint'
import type { Located } from '../diagnostics/origin'
import { ProblemError } from '../diagnostics/report'

export const MAX_DEPTH = 100
export const MAX_TEXT_BYTES = 64 * 1024 * 1024
const MAX_DEFINITIONS = 500_000
/** Shared bodies, `extends` and `fill` can make the output quadratic in the size of the input. */
const MAX_COPIES = 1_000_000
const TOO_MANY_COPIES_HINT =
  'Shorten the chain of "extends", or give the common fields a type of their own.'
const NON_ASCII = /[\x80-\uffff]/

/** Throwing this error ends the whole run, and not just the current step. */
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

export function getUtf8Length(text: string): number {
  let bytes = text.length
  for (let index = text.search(NON_ASCII); index >= 0 && index < text.length; index++) {
    const unit = text.charCodeAt(index)
    const isSurrogate = unit >= 0xd800 && unit <= 0xdfff
    if (unit >= 0x80) bytes += unit < 0x800 || isSurrogate ? 1 : 2
  }
  return bytes
}

/** Counts what one run creates, and throws when a limit is exceeded. */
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

  /** Counts copied fields or enum values. `lengths` has the printed length of each one. */
  addCopies(lengths: readonly number[], at: Located, hint = TOO_MANY_COPIES_HINT): void {
    this.#copies += lengths.length
    for (const length of lengths) this.#copiedText += length
    if (this.#copies <= MAX_COPIES && this.#copiedText <= MAX_TEXT_BYTES) return
    throw createLimitError(
      `Reuse would copy more than ${MAX_COPIES.toLocaleString('en')} fields and values, or 64 MB of text.`,
      at,
      hint,
    )
  }

  /** Call this each time an object or an array is read. Every later read counts as a copy of it. */
  countRead(written: object, contents: readonly unknown[], at: Located): void {
    if (this.#seen.has(written)) this.addCopies(contents.map(getEntryLength), at)
    else this.#seen.add(written)
  }
}

function getEntryLength(entry: unknown): number {
  const getLength = (text: unknown): number => (typeof text === 'string' ? text.length : 0)
  return Array.isArray(entry) ? getLength(entry[0]) + getLength(entry[1]) : getLength(entry)
}
