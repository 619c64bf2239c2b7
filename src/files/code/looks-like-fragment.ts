// Guesses from its text whether a module exports a fragment, for the `skipped-file` warning.

import { SCHEMA_EXPORTS } from '../../resolvers/module-exports'
import { startsWithDefinition } from '../read/starts-with-definition'
import { LiteralText } from './literal'
import { mayExport, splitStatements } from './statements'
import { tokenize } from './tokenize'

const KEYWORD = 'type|interface|input|enum|union|scalar'
/** What may follow the name in a head. In prose, another word would usually follow. */
const AFTER_NAME = String.raw`[ \t,]*[\r\n{@#'"\x60\\$]|\s+(?:implements|extends?|directive|schema|${KEYWORD})\b`
const DEFINITIONS = new RegExp(
  String.raw`\b(?:extend\s+)?(?:(?:${KEYWORD})\s+(?:\$\{|\w+(?:${AFTER_NAME}))|union\s+\w+\s*=|directive\s+@|schema(?:\s*[@{]|['"\x60],\s*\{))`,
  'g',
)
const EXPORTS = /\b(?:schema|typeDefs|defs|default|exports)\b|\bexport\s*=/
/**
 * What may come before a definition in a string: a quote, an escaped line break or tab, a GraphQL
 * comment or a `${…}`.
 */
const DEFINITION_PREFIX = /(?:'[ \t]*|(?:["`]|\\[nrt]|#.*\s|\$\{.*\})\s*)$/
const MAX_PREFIX_LENGTH = 300
/** A larger file is more likely to be a bundle than a fragment. */
export const MAX_FRAGMENT_BYTES = 256 * 1024

/**
 * Whether a module has an export that the loaders would read, and also contains a string that
 * starts with a definition.
 */
export function looksLikeFragment(path: string, code: string): boolean {
  if (code.length > MAX_FRAGMENT_BYTES || !mayContainDefinition(code) || !EXPORTS.test(code))
    return false
  const tokens = tokenize(path, code)
  const exported = [...SCHEMA_EXPORTS, 'default']
  return (
    splitStatements(tokens).some((statement) => mayExport(exported, statement, tokens)) &&
    tokens.some((_, index) => {
      const literal = new LiteralText(code, tokens)
      if (!literal.add(index)) return false
      const { text, interpolations: holes } = literal
      const hasBody = tokens[index + 1]?.value === ',' && tokens[index + 2]?.value === '{'
      // The first interpolation may be the name, as in `type ${name} {`.
      const withName = holes
        .slice(0, 1)
        .map(({ start, end }) => `${text.slice(0, start)}Name${text.slice(end)}`)
      return [text, ...withName].some((candidate) =>
        startsWithDefinition(hasBody ? [candidate, {}] : candidate),
      )
    })
  )
}

/** A quick test that rules out most files, because tokenizing is much slower than reading. */
function mayContainDefinition(code: string): boolean {
  for (const { index } of code.matchAll(DEFINITIONS)) {
    if (DEFINITION_PREFIX.test(code.slice(Math.max(0, index - MAX_PREFIX_LENGTH), index)))
      return true
  }
  return false
}
