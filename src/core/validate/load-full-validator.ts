/* eslint-disable @typescript-eslint/no-require-imports -- composing is synchronous */

type FullValidator = typeof import('./full')

/**
 * Loads the code that needs the type system of graphql-js. That takes time, and composing a schema
 * that passes the quick check does not need it, so it is loaded on first use.
 */
export function loadFullValidator(): FullValidator {
  return require('./full') as FullValidator
}
