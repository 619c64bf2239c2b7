// Users write resolver maps and hooks as object literals, class instances or module namespaces.
// These helpers read the properties of all three in the same way.

import { isArray } from '../util/collections'
import { getEditDistance } from '../util/suggest'

/** Whether a value is an object with named properties, and not a collection or a promise. */
export function isKeyedObject(value: unknown): value is Record<string, unknown> {
  return (
    typeof value === 'object' &&
    value !== null &&
    !isArray(value) &&
    !(Symbol.iterator in value) &&
    getTag(value) !== 'Promise'
  )
}

/** Returns `'Promise'` for a promise, and so on. Unlike `instanceof`, this works across realms. */
export function getTag(value: unknown): string {
  return Object.prototype.toString.call(value).slice('[object '.length, -1)
}

export function isGeneratorFunction(value: unknown): boolean {
  return typeof value === 'function' && getTag(value).endsWith('GeneratorFunction')
}

/** Whether a key differs from the expected key only by case, or by one letter. */
export function isMisspelling(key: string, expected: string): boolean {
  return key !== expected && getEditDistance(key.toLowerCase(), expected, 1) <= 1
}

/**
 * Reads a property that may be unrelated to Schemax. An unrelated getter may throw, for example
 * because a database connection is not open yet.
 */
export function tryGetProperty(object: object, key: string): unknown {
  try {
    return Reflect.get(object, key)
  } catch {
    return undefined
  }
}

/** Whether an object was created by a class. `Object.create(someMap)` does not count. */
export function isClassInstance(value: object): boolean {
  return getPrototypeChain(value).some((prototype) => Object.hasOwn(prototype, 'constructor'))
}

/** Returns an object's own keys, and those that it inherits from a class or from another object. */
export function getPropertyNames(value: object): string[] {
  // The methods of a class are not enumerable.
  const getKeys = isClassInstance(value) ? Object.getOwnPropertyNames : Object.keys
  const inherited = getPrototypeChain(value)
    .flatMap((prototype) => getKeys(prototype))
    .filter((name) => name !== 'constructor')
  return [...new Set([...getKeys(value), ...inherited])]
}

/**
 * Returns an object's prototypes, without `Object.prototype`. We recognize that one by its
 * `isPrototypeOf` method, because each realm (such as a test runner's sandbox) has its own.
 */
export function getPrototypeChain(value: object): object[] {
  const chain: object[] = []
  let prototype = Object.getPrototypeOf(value) as object | null
  while (prototype && !Object.hasOwn(prototype, 'isPrototypeOf')) {
    chain.push(prototype)
    prototype = Object.getPrototypeOf(prototype) as object | null
  }
  return chain
}
