// Loads each dependency when it is first needed. Most runs only read a folder of SDL files, which
// needs none of these packages.

/* eslint-disable @typescript-eslint/no-require-imports -- the synchronous loaders cannot wait for import() */

export const loadJiti = (): typeof import('jiti') => require('jiti') as typeof import('jiti')
export const loadJsoncParser = (): typeof import('jsonc-parser') =>
  require('jsonc-parser') as typeof import('jsonc-parser')
export const loadPicomatch = (): typeof import('picomatch') =>
  require('picomatch') as typeof import('picomatch')
export const loadTinyglobby = (): typeof import('tinyglobby') =>
  require('tinyglobby') as typeof import('tinyglobby')
export const loadBabelParser = (): typeof import('@babel/parser') =>
  require('@babel/parser') as typeof import('@babel/parser')
