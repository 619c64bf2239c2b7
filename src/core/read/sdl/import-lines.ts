// The comments with which Lighthouse, Prisma and graphql-tools join files.

import type { Token } from 'graphql'
import { Lexer } from 'graphql/language/lexer'
import { Source as GraphQLSource } from 'graphql/language/source'
import { TokenKind } from 'graphql/language/tokenKind'
import { quote } from '../../../util/text'
import { getEnclosingFragments, type ImportLine, type Origin } from '../../diagnostics/origin'
import type { Report } from '../../diagnostics/report'

export const SDL_EXTENSIONS: readonly string[] = ['.graphql', '.graphqls', '.gql', '.gqls']

const MAY_IMPORT = /#[ \t]*import[ \t"'*{]/
const KEYWORD = /^\s*import(?=[\s"'*{])/
const FROM = /(?<=[\s*}])from(?=[\s"'])/
const PATH = /^(?:"([^"]*)"|'([^']*)'|([^\s"';]+))(?:\s*;)?(?:\s+#.*)?$/s
const NAME = /^(?:\*|@?[A-Za-z_]\w*|[A-Za-z_]\w*\.(?:\*|[A-Za-z_]\w*))$/

export function hasSdlExtension(path: string): boolean {
  const lowerCase = path.toLowerCase()
  return SDL_EXTENSIONS.some((extension) => lowerCase.endsWith(extension))
}

/** A quick scan, which spares most texts the lexer. */
export function mayImport(text: string): boolean {
  return MAY_IMPORT.test(text)
}

/** Hands a text's import lines to whoever loaded it. If nobody did, each gets a warning. */
export function noteImportLines(text: string, origin: Origin, report: Report): void {
  if (!mayImport(text)) return
  const onImport = getEnclosingFragments(origin.source).find((source) => source.onImport)?.onImport
  for (const comment of commentsIn(text)) {
    const line = importIn(comment)
    if (!line) continue
    const at = { origin, offset: comment.start }
    if (onImport) onImport({ ...line, at })
    else {
      report.warn({
        code: 'unresolved-import',
        message: `${quote(line.path)} is not imported, since this text came from no file.`,
        at: [at],
        hint: 'Load it with the command or a loader of schemax/files, or add that file as a fragment and remove the line.',
      })
    }
  }
}

/** Whether something else stands before a comment on its line. */
export function isTrailing({ prev, start, column }: Token): boolean {
  return prev !== null && prev.end > start - column + 1
}

export function importIn(comment: Token): Omit<ImportLine, 'at'> | undefined {
  const keyword = KEYWORD.exec(comment.value)
  if (!keyword || isTrailing(comment)) return undefined
  const rest = comment.value.slice(keyword[0].length).trim()
  const bare = pathIn(rest)
  if (bare !== undefined) return { path: bare, names: undefined }

  const from = rest.search(FROM)
  const path = from < 0 ? undefined : pathIn(rest.slice(from + 'from'.length).trim())
  if (path === undefined) return undefined
  const listed = rest.slice(0, from).trim()
  const inner = listed.startsWith('{') && listed.endsWith('}') ? listed.slice(1, -1) : listed
  const names = inner.split(',').flatMap((name) => name.trim() || [])
  return names.length > 0 && names.every((name) => NAME.test(name)) ? { path, names } : undefined
}

/** Without quotes, only the extension tells a path from prose. */
function pathIn(text: string): string | undefined {
  const [, double, single, bare] = PATH.exec(text) ?? []
  return double ?? single ?? (bare !== undefined && hasSdlExtension(bare) ? bare : undefined)
}

/** Those before the first fault in its tokens, which the parser reports. */
function commentsIn(text: string): Token[] {
  const lexer = new Lexer(new GraphQLSource(text))
  const first = lexer.token
  try {
    while (lexer.advance().kind !== TokenKind.EOF);
  } catch {
    // The tokens up to the fault are linked all the same.
  }
  const comments: Token[] = []
  for (let token: Token | null = first; token; token = token.next)
    if (token.kind === TokenKind.COMMENT) comments.push(token)
  return comments
}
