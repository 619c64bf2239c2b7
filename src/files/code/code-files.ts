// Decides which files `pluck` reads.

import { readFileSync } from 'node:fs'
import { getFileKind, toForwardSlashes } from '../paths'
import { looksLikeFragment } from './looks-like-fragment'

const JSX_FILE = /\.[jt]sx$/i
const TEST_FILE = /\.(?:test|spec)\.[^/]*$|\.d\.[cm]?ts$|(?:^|\/)__(?:tests|mocks|fixtures)__\//i
/**
 * Matches "gql" and "graphql", also in UTF-16 text, where each letter has a zero byte next to it.
 */
const MENTIONS_GRAPHQL = /g\0?(?:r\0?a\0?p\0?h\0?)?q\0?l/i

/**
 * Whether a file is JavaScript or TypeScript. This includes JSX files, which Schemax can pluck but
 * does not import.
 */
export function isCodeFile(path: string): boolean {
  return getFileKind(path) === 'module' || JSX_FILE.test(path)
}

/**
 * Whether a file is a test, a mock, a fixture or a `.d.ts` file. The path must be relative to the
 * source folder. Otherwise every file of a project inside `__fixtures__` would count as a test.
 */
export function isTestFile(relativePath: string): boolean {
  return TEST_FILE.test(toForwardSlashes(relativePath))
}

/**
 * Whether a file mentions GraphQL or looks like a fragment. An unreadable file also counts, so that
 * loading it reports the error.
 */
export function isWorthPlucking(path: string): boolean {
  try {
    const code = readFileSync(path, 'utf8')
    return MENTIONS_GRAPHQL.test(code) || looksLikeFragment(path, code)
  } catch {
    return true
  }
}
