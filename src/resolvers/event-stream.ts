// Filters and transforms the events of a subscription.

type EventResult = IteratorResult<unknown>

const DONE: EventResult = { done: true, value: undefined }

export function isAsyncIterable(value: unknown): value is AsyncIterable<unknown> {
  return (
    typeof (value as Partial<AsyncIterable<unknown>> | null | undefined)?.[Symbol.asyncIterator] ===
    'function'
  )
}

interface EventStreamOptions {
  /** Returns a truthy value, or a promise of one, for an event that the subscriber should get. */
  readonly filter: (payload: unknown) => unknown
  readonly mapPayload: (payload: unknown) => unknown
  readonly logErrors: (work: () => Promise<EventResult>) => Promise<EventResult>
}

/**
 * Returns a stream of the source's events that pass the filter.
 *
 * This cannot be an async generator. A generator delays `return()` until its pending `next()` has
 * finished, so after a client disconnects, the source would stay open until the next event.
 */
export function createEventStream(
  source: AsyncIterable<unknown>,
  { filter, mapPayload, logErrors }: EventStreamOptions,
): AsyncIterableIterator<unknown> {
  const iterator = source[Symbol.asyncIterator]()
  // Each function ends one pending call of `next()`.
  const pendingCalls = new Set<(result: EventResult) => void>()
  let isClosed = false
  // This is a function because TypeScript assumes that a variable cannot change during an `await`.
  const isOpen = (): boolean => !isClosed

  async function close(): Promise<EventResult> {
    if (isClosed) return DONE
    isClosed = true
    for (const endCall of pendingCalls) endCall(DONE)
    await iterator.return?.()
    return DONE
  }

  async function readNextMatch(): Promise<EventResult> {
    while (isOpen()) {
      const result = await iterator.next()
      if (result.done || !isOpen()) break
      if (await filter(result.value)) return { done: false, value: mapPayload(result.value) }
    }
    return DONE
  }

  async function next(): Promise<EventResult> {
    let endCall: (result: EventResult) => void = () => undefined
    const closed = new Promise<EventResult>((resolve) => {
      endCall = resolve
    })
    pendingCalls.add(endCall)
    try {
      return await Promise.race([closed, logErrors(readNextMatch)])
    } catch (error) {
      // An error from closing the source must not hide the original error.
      close().catch(() => undefined)
      throw error
    } finally {
      pendingCalls.delete(endCall)
    }
  }

  return {
    next,
    return: close,
    async throw(error: unknown) {
      await close()
      throw error
    },
    [Symbol.asyncIterator]() {
      return this
    },
  }
}
