type Step = IteratorResult<unknown>

const ENDED: Step = { done: true, value: undefined }

export function isAsyncIterable(value: unknown): value is AsyncIterable<unknown> {
  return (
    typeof (value as Partial<AsyncIterable<unknown>> | null | undefined)?.[Symbol.asyncIterator] ===
    'function'
  )
}

export interface EventSteps {
  readonly accepts: (payload: unknown) => unknown
  readonly wrap: (payload: unknown) => unknown
  readonly logged: (work: () => Promise<Step>) => Promise<Step>
}

/**
 * The events of a source that a filter lets through. It is no async generator, because one of those
 * would hold `return()` back until the next event, and so keep a departed client's source open.
 */
export function eventStream(
  source: AsyncIterable<unknown>,
  { accepts, wrap, logged }: EventSteps,
): AsyncIterableIterator<unknown> {
  const iterator = source[Symbol.asyncIterator]()
  const waiting = new Set<(step: Step) => void>()
  let isClosed = false
  const isOpen = (): boolean => !isClosed

  async function close(): Promise<Step> {
    if (isClosed) return ENDED
    isClosed = true
    for (const release of waiting) release(ENDED)
    await iterator.return?.()
    return ENDED
  }

  async function nextAccepted(): Promise<Step> {
    while (isOpen()) {
      const step = await iterator.next()
      if (step.done || !isOpen()) break
      if (await accepts(step.value)) return { done: false, value: wrap(step.value) }
    }
    return ENDED
  }

  async function next(): Promise<Step> {
    let release: (step: Step) => void = () => undefined
    const closed = new Promise<Step>((resolve) => waiting.add((release = resolve)))
    try {
      return await Promise.race([closed, logged(nextAccepted)])
    } catch (error) {
      // The first error is the one to tell, whatever closing brings.
      close().catch(() => undefined)
      throw error
    } finally {
      waiting.delete(release)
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
