import { getOrAdd } from '../../util/collections'
import { after, type CodeToken } from './tokenize'

/** A statement at the top of a module, as the range of its tokens. */
export interface Statement {
  readonly start: number
  readonly end: number
  /** The names that it declares or changes. */
  readonly names: readonly string[]
}

const DECLARING = ['const', 'let', 'var', 'function', 'class']
const CONTINUING = ['as', 'satisfies', 'in', 'instanceof', 'from', 'else', 'catch', 'finally']
const UNFINISHED = [...DECLARING, ...CONTINUING, 'export', 'default', 'await', 'new']

export function statementsOf(tokens: readonly CodeToken[]): Statement[] {
  const statements: Statement[] = []
  for (let start = 0, end = 0; start < tokens.length; start = end) {
    const names: string[] = []
    do {
      const { kind, value = '' } = tokens[end] ?? {}
      const before = end === start ? undefined : (tokens[end - 1]?.value ?? '')
      const isDeclared = before === undefined || before === ',' || DECLARING.includes(before)
      if (kind === 'name' && isDeclared && !UNFINISHED.includes(value)) names.push(value)
      end = after(tokens, end)
    } while (!startsStatement(tokens[end], tokens[end - 1]))
    statements.push({ start, end, names })
  }
  return statements
}

function startsStatement(token: CodeToken | undefined, before: CodeToken | undefined): boolean {
  if (!token || !before || before.value === ';') return true
  if (token.kind !== 'name' || CONTINUING.includes(token.value)) return false
  if (before.value === '}') return true
  const isFinished =
    before.kind === 'punctuator'
      ? [')', ']', '>'].includes(before.value)
      : !UNFINISHED.includes(before.value) || before.value === 'const'
  return token.startsLine && isFinished
}

/** The statements that may export one of some names, or that those depend on. */
export function statementsBehind(
  exported: readonly string[],
  statements: readonly Statement[],
  tokens: readonly CodeToken[],
): Statement[] {
  const byName = new Map<string, Statement[]>()
  for (const statement of statements)
    for (const name of statement.names) getOrAdd(byName, name, () => []).push(statement)
  const found = new Set(statements.filter((statement) => mayExport(exported, statement, tokens)))
  // These two are changed by each export of CommonJS, whatever its name.
  byName.delete('module')
  byName.delete('exports')
  for (const { start, end } of found) {
    for (let index = start; index < end; index++) {
      const { value = '' } = tokens[index] ?? {}
      const before = tokens[index - 1]?.value ?? ''
      const isKey = tokens[index + 1]?.value === ':' && ['{', ','].includes(before)
      if (isKey || before === '.') continue
      for (const statement of byName.get(value) ?? []) found.add(statement)
      byName.delete(value)
    }
  }
  return statements.filter((statement) => found.has(statement))
}

/** `default` among the names also stands for all of `module.exports`. */
export function mayExport(
  exported: readonly string[],
  { start, end, names }: Statement,
  tokens: readonly CodeToken[],
): boolean {
  const at = (index: number): string => tokens[index]?.value ?? ''
  if (at(start) === 'export') {
    if (at(start + 1) !== '{')
      return ['default', '='].includes(at(start + 1))
        ? exported.includes('default')
        : names.some((name) => exported.includes(name))
    return tokens
      .slice(start, end)
      .some(({ value }, index) => exported.includes(value) && at(start + index + 1) !== 'as')
  }
  for (let index = start; index < end; index++) {
    if (at(index) !== 'exports') continue
    if (at(index + 1) === '.' && exported.includes(at(index + 2))) return true
    if (at(index + 1) !== '=') continue
    if (at(index + 2) !== '{') return exported.includes('default')
    if (tokens.slice(index, after(tokens, index + 2)).some(({ value }) => exported.includes(value)))
      return true
  }
  return false
}
