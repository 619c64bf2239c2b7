// Splits a module into top-level statements, and finds the statements that its exports depend on.
// This works on tokens and not on a syntax tree, so the results are approximate.

import { getOrAdd } from '../../util/collections'
import { skipToken, type CodeToken } from './tokenize'

/** A top-level statement, as a range of token indexes. `end` is exclusive. */
export interface Statement {
  readonly start: number
  readonly end: number
  /** The names that the statement declares or may change. */
  readonly names: readonly string[]
}

const DECLARATION_KEYWORDS = ['const', 'let', 'var', 'function', 'class']
/** These words continue a statement, even at the start of a line. */
const CONTINUATION_KEYWORDS = [
  'as',
  'satisfies',
  'in',
  'instanceof',
  'from',
  'else',
  'catch',
  'finally',
]
/** A statement does not end after these words. The exception is the `const` of `as const`. */
const NON_FINAL_KEYWORDS = [
  ...DECLARATION_KEYWORDS,
  ...CONTINUATION_KEYWORDS,
  'export',
  'default',
  'await',
  'new',
]

export function splitStatements(tokens: readonly CodeToken[]): Statement[] {
  const statements: Statement[] = []
  for (let start = 0, end = 0; start < tokens.length; start = end) {
    const names: string[] = []
    do {
      const { kind, value = '' } = tokens[end] ?? {}
      const previous = end === start ? undefined : (tokens[end - 1]?.value ?? '')
      const isDeclared =
        previous === undefined || previous === ',' || DECLARATION_KEYWORDS.includes(previous)
      if (kind === 'name' && isDeclared && !NON_FINAL_KEYWORDS.includes(value)) names.push(value)
      end = skipToken(tokens, end)
    } while (!startsStatement(tokens[end], tokens[end - 1]))
    statements.push({ start, end, names })
  }
  return statements
}

function startsStatement(token: CodeToken | undefined, previous: CodeToken | undefined): boolean {
  if (!token || !previous || previous.value === ';') return true
  if (token.kind !== 'name' || CONTINUATION_KEYWORDS.includes(token.value)) return false
  if (previous.value === '}') return true
  const isFinished =
    previous.kind === 'punctuator'
      ? [')', ']', '>'].includes(previous.value)
      : !NON_FINAL_KEYWORDS.includes(previous.value) || previous.value === 'const'
  return token.startsLine && isFinished
}

/**
 * Returns the statements that may export one of the `exported` names, and the statements that they
 * depend on, directly or indirectly.
 */
export function findExportDependencies(
  exported: readonly string[],
  statements: readonly Statement[],
  tokens: readonly CodeToken[],
): Statement[] {
  const byName = new Map<string, Statement[]>()
  for (const statement of statements)
    for (const name of statement.names) getOrAdd(byName, name, () => []).push(statement)
  const found = new Set(statements.filter((statement) => mayExport(exported, statement, tokens)))
  // Every CommonJS export changes these two names, so following them would include all exports.
  byName.delete('module')
  byName.delete('exports')
  // This loop also visits the statements that are added to the set while it runs.
  for (const { start, end } of found) {
    for (let index = start; index < end; index++) {
      const { value = '' } = tokens[index] ?? {}
      const previous = tokens[index - 1]?.value ?? ''
      const isKey = tokens[index + 1]?.value === ':' && ['{', ','].includes(previous)
      if (isKey || previous === '.') continue
      for (const statement of byName.get(value) ?? []) found.add(statement)
      byName.delete(value)
    }
  }
  return statements.filter((statement) => found.has(statement))
}

/**
 * Whether a statement may export one of the `exported` names. The name `default` also matches
 * `module.exports = value`, unless the value is an object literal.
 */
export function mayExport(
  exported: readonly string[],
  { start, end, names }: Statement,
  tokens: readonly CodeToken[],
): boolean {
  const getText = (index: number): string => tokens[index]?.value ?? ''
  if (getText(start) === 'export') {
    if (getText(start + 1) !== '{')
      return ['default', '='].includes(getText(start + 1))
        ? exported.includes('default')
        : names.some((name) => exported.includes(name))
    return tokens
      .slice(start, end)
      .some(({ value }, index) => exported.includes(value) && getText(start + index + 1) !== 'as')
  }
  for (let index = start; index < end; index++) {
    if (getText(index) !== 'exports') continue
    if (getText(index + 1) === '.' && exported.includes(getText(index + 2))) return true
    if (getText(index + 1) !== '=') continue
    if (getText(index + 2) !== '{') return exported.includes('default')
    if (
      tokens
        .slice(index, skipToken(tokens, index + 2))
        .some(({ value }) => exported.includes(value))
    )
      return true
  }
  return false
}
