import { isArray } from '../util/collections'

/** An object with keys, which may also be a module's namespace. */
export function hasEntries(value: unknown): value is Record<string, unknown> {
  return (
    typeof value === 'object' &&
    value !== null &&
    !isArray(value) &&
    !(Symbol.iterator in value) &&
    !(value instanceof Promise)
  )
}

/** What an object inherits from, short of the `Object.prototype` of any realm. */
function prototypesOf(value: object): object[] {
  const prototypes: object[] = []
  let next = Object.getPrototypeOf(value) as object | null
  for (
    ;
    next && !Object.hasOwn(next, 'isPrototypeOf');
    next = Object.getPrototypeOf(next) as object
  )
    prototypes.push(next)
  return prototypes
}

export function isInstance(value: object): boolean {
  return prototypesOf(value).some((prototype) => Object.hasOwn(prototype, 'constructor'))
}

/** An object's keys, with those that it inherits from a class or from another map. */
export function memberNamesOf(value: object): string[] {
  const namesIn = isInstance(value) ? Object.getOwnPropertyNames : Object.keys
  const inherited = prototypesOf(value).flatMap((prototype) => namesIn(prototype))
  return [...new Set([...namesIn(value), ...inherited.filter((name) => name !== 'constructor')])]
}
