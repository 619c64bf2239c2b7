/** A module or a resolver map may be a function, which is given its dependencies. */
export function inject(value: unknown, dependencies: unknown): unknown {
  return typeof value === 'function' ? (value as (given: unknown) => unknown)(dependencies) : value
}
