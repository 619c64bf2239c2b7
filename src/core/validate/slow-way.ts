/* eslint-disable @typescript-eslint/no-require-imports -- composing is synchronous */

type SlowWay = typeof import('./slow/index')

/** All that needs graphql's type system, which a valid schema never loads. */
export function loadFullValidator(): SlowWay {
  return require('./slow/index') as SlowWay
}
