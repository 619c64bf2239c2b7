import type { Located } from '../../core/diagnostics/origin'
import {
  checkDepth,
  createLimitError,
  createTextTooLargeError,
  MAX_TEXT_BYTES,
} from '../../core/model/limits'
import { joinTexts, type TextNode } from './nodes'

const MAX_STEPS = 5_000_000

/**
 * Aliases, variables and nested stacks can each use one value many times, so a small file can
 * describe a huge result. This bounds the work on all the files of one deployment.
 */
export class WorkLimit {
  #steps = 0
  #depth = 0
  #joinedLength = 0

  addSteps(count: number, location: Located): void {
    this.#steps += count
    if (this.#steps <= MAX_STEPS) return
    throw createLimitError(
      `This deployment expands to more than ${MAX_STEPS.toLocaleString('en')} values.`,
      location,
      'Check that no alias, variable or nested stack is repeated many times over.',
    )
  }

  /** Runs one step that may lead to further steps, such as following a variable. */
  descend<T>(location: Located, work: () => T): T {
    this.addSteps(1, location)
    checkDepth(++this.#depth, location)
    try {
      return work()
    } finally {
      this.#depth--
    }
  }

  /** Like `joinTexts`, but throws before the joined texts get too large. */
  join(pieces: readonly TextNode[], location: Located): TextNode {
    this.addSteps(pieces.length, location)
    for (const { text } of pieces) this.#joinedLength += text.length
    if (this.#joinedLength > MAX_TEXT_BYTES) throw createTextTooLargeError(location)
    return joinTexts(pieces, location)
  }
}
