// Guesses from its text whether a module exports a fragment, for the `skipped-file` warning.

import { SCHEMA_EXPORTS } from '../../resolvers/module-exports'
import { getFileKind } from '../paths'
import { looksLikeSdl, startsWithDefinition } from '../read/starts-with-definition'
import { findDefinitionInCode } from './code-files'
import { isLiteral, LiteralText } from './literal-text'
import { findExports } from './module-exports'
import { listNodes, parseCode } from './parse-code'
import { readCode } from './read-code'

const EXPORTS = /\b(?:schema|typeDefs|defs|default|exports)\b|\bexport\s*=/
/** A larger file is more likely to be a bundle than a fragment. */
export const MAX_FRAGMENT_BYTES = 256 * 1024

/**
 * Whether a module has an export that the loaders read, and a string that starts like SDL. A file
 * that can only be plucked, such as a Vue component, must have SDL in a tag.
 */
export function looksLikeFragment(path: string, code: string): boolean {
  if (code.length > MAX_FRAGMENT_BYTES || findDefinitionInCode(code) < 0) return false
  if (getFileKind(path) !== 'module')
    return readCode(path, code).tags.some(({ text }) => startsWithDefinition(text))
  if (!EXPORTS.test(code)) return false
  const { tree } = parseCode(path, code)
  // If the file cannot be parsed, the text search is all that there is to go by.
  if (!tree) return true
  return (
    findExports(tree.program, [...SCHEMA_EXPORTS, 'default']).length > 0 &&
    listNodes(tree.program).some(
      (node) =>
        isLiteral(node) && looksLikeSdl(new LiteralText(code, [node]), code.slice(node.end ?? 0)),
    )
  )
}
