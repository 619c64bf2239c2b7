/* eslint-disable @typescript-eslint/no-require-imports -- the synchronous loaders need these on demand */

// Most runs read a folder of SDL, and should not pay for loading any of these.
export const jiti = (): typeof import('jiti') => require('jiti') as typeof import('jiti')
export const jsonc = (): typeof import('jsonc-parser') =>
  require('jsonc-parser') as typeof import('jsonc-parser')
export const picomatch = (): typeof import('picomatch') =>
  require('picomatch') as typeof import('picomatch')
export const tinyglobby = (): typeof import('tinyglobby') =>
  require('tinyglobby') as typeof import('tinyglobby')
export const jsTokens = (): typeof import('js-tokens') =>
  require('js-tokens') as typeof import('js-tokens')
