/**
 * A module or a resolver map may be written as a function of its dependencies (`options.context`).
 * Calls such a function, and returns any other value unchanged.
 */
export function inject(value: unknown, dependencies: unknown): unknown {
  if (typeof value !== 'function') return value
  return (value as (dependencies: unknown) => unknown)(dependencies)
}
