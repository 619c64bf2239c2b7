import { SCHEMA_EXPORTS } from '../../resolvers/schema-exports'
import { startsWithDefinition } from '../read/starts-with-definition'
import { Literal } from './literal'
import { mayExport, statementsOf } from './statements'
import { tokenize } from './tokenize'

const KEYWORD = 'type|interface|input|enum|union|scalar'
/** What may follow a head's name, where prose would have another word. */
const AFTER_NAME = String.raw`[ \t,]*[\r\n{@#'"\x60\\$]|\s+(?:implements|extends?|directive|schema|${KEYWORD})\b`
const DEFINITIONS = new RegExp(
  String.raw`\b(?:extend\s+)?(?:(?:${KEYWORD})\s+(?:\$\{|\w+(?:${AFTER_NAME}))|union\s+\w+\s*=|directive\s+@|schema(?:\s*[@{]|['"\x60],\s*\{))`,
  'g',
)
const EXPORTS = /\b(?:schema|typeDefs|defs|default|exports)\b|\bexport\s*=/
/** What comes before a definition in a string: a quote, a line end, a comment or a `${…}`. */
const LEAD = /(?:'[ \t]*|(?:["`]|\\[nrt]|#.*\s|\$\{.*\})\s*)$/
const LONGEST_LEAD = 300
/** A larger file is more likely a bundle than a fragment. */
export const MOST_BYTES = 256 * 1024

/** Whether the text of a module exports what a loader takes, and has a string that starts with a definition. */
export function looksLikeFragment(path: string, code: string): boolean {
  if (code.length > MOST_BYTES || !mayHoldDefinition(code) || !EXPORTS.test(code)) return false
  const tokens = tokenize(path, code)
  const exported = [...SCHEMA_EXPORTS, 'default']
  return (
    statementsOf(tokens).some((statement) => mayExport(exported, statement, tokens)) &&
    tokens.some((_, index) => {
      const literal = new Literal(code, tokens)
      if (!literal.add(index)) return false
      const { text, holes } = literal
      const hasBody = tokens[index + 1]?.value === ',' && tokens[index + 2]?.value === '{'
      // A hole may stand for the name.
      const named = holes
        .slice(0, 1)
        .map(({ start, end }) => `${text.slice(0, start)}Name${text.slice(end)}`)
      return [text, ...named].some((one) => startsWithDefinition(hasBody ? [one, {}] : one))
    })
  )
}

/** Tokens cost many times what reading does, and this spares most files them. */
function mayHoldDefinition(code: string): boolean {
  for (const { index } of code.matchAll(DEFINITIONS)) {
    if (LEAD.test(code.slice(Math.max(0, index - LONGEST_LEAD), index))) return true
  }
  return false
}
