import { readFileSync } from 'node:fs'
import { kindOf, withSlashes } from '../paths'
import { looksLikeFragment } from './looks-like-fragment'

const JSX = /\.[jt]sx$/i
const TEST = /\.(?:test|spec)\.[^/]*$|\.d\.[cm]?ts$|(?:^|\/)__(?:tests|mocks|fixtures)__\//i
/** In UTF-16, each letter has a zero byte beside it. */
const MENTION = /g\0?(?:r\0?a\0?p\0?h\0?)?q\0?l/i

export function isCode(path: string): boolean {
  return kindOf(path) === 'module' || JSX.test(path)
}

/** For a path within a folder. Declarations of types count too, as they give no schema either. */
export function isTest(inner: string): boolean {
  return TEST.test(withSlashes(inner))
}

/** A file that cannot be read is too, so that loading it says why. */
export function isWorthPlucking(path: string): boolean {
  try {
    const code = readFileSync(path, 'utf8')
    return MENTION.test(code) || looksLikeFragment(path, code)
  } catch {
    return true
  }
}
