// Sets of callers as bits, so that one search of the access graph serves every caller. A search for
// each caller would visit the shared types again for each Cognito group.

import { memoize } from '../../../util/collections'
import { COGNITO } from '../auth'
import {
  DEFAULT_CALLER,
  describeCallers,
  getCallerMode,
  USER_POOL_CALLERS,
  type AllowedCallers,
  type Caller,
} from './callers'

/** A set with one bit for each caller of a `CallerIndex`. The empty set is `0n`. */
export type CallerBits = bigint

const BITS_PER_HEX_DIGIT = 4

/** Gives each caller a bit, in alphabetical order. */
export class CallerIndex {
  /** The callers that the index was created with. */
  readonly all: CallerBits
  readonly #callers: readonly Caller[]
  readonly #positions: ReadonlyMap<Caller, number>

  constructor(callers: readonly Caller[]) {
    // `cognito_user_pools` can be the default mode even if the schema only names groups.
    this.#callers = [...new Set([...callers, COGNITO])].sort()
    this.#positions = new Map(this.#callers.map((caller, position) => [caller, position]))
    this.all = this.getBits(callers)
  }

  /** Returns exactly these callers, without the groups that `cognito_user_pools` allows. */
  getBits(callers: Iterable<Caller>): CallerBits {
    let bits = 0n
    for (const caller of callers) {
      const position = this.#positions.get(caller)
      if (position !== undefined) bits |= 1n << BigInt(position)
    }
    return bits
  }

  /** Returns the callers that use this auth mode. For Cognito, that includes every group. */
  readonly getModeBits = memoize((mode: string): CallerBits =>
    this.getBits(this.#callers.filter((caller) => getCallerMode(caller) === mode)),
  )

  /** Returns the callers that may read a field, if `assumedDefault` is the API's default mode. */
  getReaders(allowed: AllowedCallers, assumedDefault?: string): CallerBits {
    const readers = this.#getDeclaredReaders(allowed)
    return assumedDefault !== undefined && allowed.has(DEFAULT_CALLER)
      ? readers | this.getModeBits(assumedDefault)
      : readers
  }

  readonly #getDeclaredReaders = memoize((allowed: AllowedCallers): CallerBits =>
    USER_POOL_CALLERS.reduce(
      (bits, pool) => (allowed.has(pool) ? bits | this.getModeBits(pool) : bits),
      this.getBits(allowed),
    ),
  )

  /** Lists the callers in alphabetical order. */
  list(bits: CallerBits): Caller[] {
    const hex = bits.toString(16)
    const callers: Caller[] = []
    for (const { 0: digit, index } of hex.matchAll(/[^0]/g)) {
      const start = (hex.length - 1 - index) * BITS_PER_HEX_DIGIT
      const value = Number.parseInt(digit, 16)
      for (let bit = BITS_PER_HEX_DIGIT - 1; bit >= 0; bit--) {
        const caller = this.#callers[start + bit]
        if (caller !== undefined && value & (1 << bit)) callers.push(caller)
      }
    }
    return callers.reverse()
  }

  /** Lists the callers for a message. The text is cached, because many types share their callers. */
  describe(bits: CallerBits): string {
    // The key is a string because V8 hashes only the lowest bits of a bigint.
    return this.#describeHex(bits.toString(16))
  }

  readonly #describeHex = memoize((hex: string) => describeCallers(this.list(BigInt(`0x${hex}`))))
}
