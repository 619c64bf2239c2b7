export function isPromiseLike(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | null | undefined)?.then === 'function'
}

/**
 * Like `Promise.resolve(value).then(next)`, but calls `next` at once if the value is not a promise.
 * This keeps a field synchronous when its resolver and all of its hooks are synchronous.
 */
export function continueWith(value: unknown, next: (value: unknown) => unknown): unknown {
  return isPromiseLike(value) ? Promise.resolve(value).then(next) : next(value)
}
