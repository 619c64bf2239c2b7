// Decides which files `pluck` reads. Parsing is slow, so a text search rules out most files first.

import { readFileSync } from 'node:fs'
import { getExtension, getFileKind, toForwardSlashes } from '../paths'
import { COMPONENT_EXTENSIONS } from './components'

/** Schemax can pluck these files, but does not import them. */
const PLUCK_ONLY_EXTENSIONS = ['.jsx', '.tsx', ...COMPONENT_EXTENSIONS]
const TEST_FILE = /\.(?:test|spec)\.[^/]*$|\.d\.[cm]?ts$|(?:^|\/)__(?:tests|mocks|fixtures)__\//i
const MENTIONS_GRAPHQL = /g(?:raph)?ql/i
const KEYWORD = '(?:type|interface|input|enum|union|scalar)'
/** What may follow the name in a head. In prose, another word would usually follow. */
const AFTER_NAME = String.raw`[ \t,]*[\r\n{@#'"\x60\\$]|\s+(?:implements|extends?|directive|schema|${KEYWORD})\b`
const DEFINITIONS = new RegExp(
  String.raw`(?:extend\s+)?(?:${KEYWORD}\s+(?:\$\{|['"]\s*\+|\w+(?:${AFTER_NAME}))|union\s+\w+\s*=|directive\s+@|schema(?:\s*[@{]|['"\x60],\s*\{))`,
  'g',
)
/** In a string, a definition follows a quote, an escape such as `\n`, a comment or a `${…}`. */
const AFTER_PREFIX = /(?<='[ \t]*|(?:["`]|\\[nrt]|#.{0,500}[\r\n]|\$\{.{0,500}\})\s*)/y

/** Whether a file is JavaScript or TypeScript, or a component that contains either. */
export function isCodeFile(path: string): boolean {
  return getFileKind(path) === 'module' || PLUCK_ONLY_EXTENSIONS.includes(getExtension(path))
}

/**
 * Whether a file is a test, a mock, a fixture or a `.d.ts` file. The path must be relative to the
 * source folder. Otherwise every file of a project inside `__fixtures__` would count as a test.
 */
export function isTestFile(relativePath: string): boolean {
  return TEST_FILE.test(toForwardSlashes(relativePath))
}

/** An unreadable file also counts, so that loading it reports the error. */
export function isWorthPlucking(path: string): boolean {
  try {
    // In UTF-16, each ASCII character has a zero byte next to it.
    return mayContainGraphql(readFileSync(path, 'utf8').replaceAll('\0', ''))
  } catch {
    return true
  }
}

/** Whether code mentions GraphQL, or may have SDL in a string. Untagged operations do not count. */
export function mayContainGraphql(code: string): boolean {
  return MENTIONS_GRAPHQL.test(code) || findDefinitionInCode(code) >= 0
}

/** Returns the offset of the first text that may be a definition inside a string, or -1. */
export function findDefinitionInCode(code: string): number {
  DEFINITIONS.lastIndex = 0
  for (let match; (match = DEFINITIONS.exec(code));) {
    AFTER_PREFIX.lastIndex = match.index
    if (AFTER_PREFIX.test(code)) return match.index
  }
  return -1
}
