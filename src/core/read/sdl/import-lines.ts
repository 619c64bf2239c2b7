// Recognizes import lines, the comments that Lighthouse, Prisma and graphql-tools use to include
// another file. The core only finds these lines. The loaders in `files/imports` follow them.
//
//     #import user.graphql
//     # import User, Query.* from "user.graphql"

import type { Token } from 'graphql'
import { Lexer } from 'graphql/language/lexer'
import { Source as GraphQLSource } from 'graphql/language/source'
import { TokenKind } from 'graphql/language/tokenKind'
import { quote } from '../../../util/text'
import { getEnclosingFragments, type ImportLine, type Origin } from '../../diagnostics/origin'
import type { Report } from '../../diagnostics/report'

export const SDL_EXTENSIONS: readonly string[] = ['.graphql', '.graphqls', '.gql', '.gqls']

const MAY_IMPORT = /#[ \t]*import[ \t"'*{]/
const IMPORT_KEYWORD = /^\s*import(?=[\s"'*{])/
const FROM_KEYWORD = /(?<=[\s*}])from(?=[\s"'])/
/** Matches a path in double, single or no quotes. A semicolon and a comment may follow it. */
const PATH = /^(?:"([^"]*)"|'([^']*)'|([^\s"';]+))(?:\s*;)?(?:\s+#.*)?$/s
/** Matches `*`, `User`, `@cached`, `Query.*` or `Query.users`. */
const IMPORTED_NAME = /^(?:\*|@?[A-Za-z_]\w*|[A-Za-z_]\w*\.(?:\*|[A-Za-z_]\w*))$/

export function hasSdlExtension(path: string): boolean {
  const lowerCase = path.toLowerCase()
  return SDL_EXTENSIONS.some((extension) => lowerCase.endsWith(extension))
}

/** A fast check that avoids running the lexer. If it returns false, the text has no import line. */
export function mayImport(text: string): boolean {
  return MAY_IMPORT.test(text)
}

/**
 * Passes each import line in the text to the loader that read the text. If the text did not come
 * from a loader, nothing can follow its import lines, so each line gets a warning.
 */
export function handleImportLines(text: string, origin: Origin, report: Report): void {
  if (!mayImport(text)) return
  const onImport = getEnclosingFragments(origin.source).find((source) => source.onImport)?.onImport
  for (const comment of getCommentTokens(text)) {
    const line = parseImportLine(comment)
    if (!line) continue
    const location = { origin, offset: comment.start }
    if (onImport) {
      onImport({ ...line, at: location })
    } else {
      report.warn({
        code: 'unresolved-import',
        message: `${quote(line.path)} is not imported, since this text came from no file.`,
        at: [location],
        hint: 'Load this text from a file, with the schemax command or a loader from schemax/files. Or add the imported file as a fragment, and remove the import line.',
      })
    }
  }
}

/** Whether another token comes before the comment on the same line. */
export function isTrailingComment({ prev, start, column }: Token): boolean {
  const lineStart = start - column + 1
  return prev !== null && prev.end > lineStart
}

/** Returns the path and the names that a comment imports, or undefined for an ordinary comment. */
export function parseImportLine(comment: Token): Omit<ImportLine, 'at'> | undefined {
  const keyword = IMPORT_KEYWORD.exec(comment.value)
  if (!keyword || isTrailingComment(comment)) return undefined
  const rest = comment.value.slice(keyword[0].length).trim()
  const wholeFilePath = parsePath(rest)
  if (wholeFilePath !== undefined) return { path: wholeFilePath, names: undefined }

  const fromIndex = rest.search(FROM_KEYWORD)
  const path = fromIndex < 0 ? undefined : parsePath(rest.slice(fromIndex + 'from'.length).trim())
  if (path === undefined) return undefined
  const clause = rest.slice(0, fromIndex).trim()
  const nameList = clause.startsWith('{') && clause.endsWith('}') ? clause.slice(1, -1) : clause
  const names = nameList.split(',').flatMap((name) => name.trim() || [])
  return names.length > 0 && names.every((name) => IMPORTED_NAME.test(name))
    ? { path, names }
    : undefined
}

/**
 * An unquoted path needs an SDL extension, so that a comment like `# import later` is not an
 * import.
 */
function parsePath(text: string): string | undefined {
  const [, doubleQuoted, singleQuoted, unquoted] = PATH.exec(text) ?? []
  if (unquoted === undefined) return doubleQuoted ?? singleQuoted
  return hasSdlExtension(unquoted) ? unquoted : undefined
}

/** Returns the comments of a text, up to the first token that the lexer cannot read. */
function getCommentTokens(text: string): Token[] {
  const lexer = new Lexer(new GraphQLSource(text))
  const first = lexer.token
  try {
    while (lexer.advance().kind !== TokenKind.EOF);
  } catch {
    // The parser reports the syntax error. The tokens before the error are still linked to `first`.
  }
  const comments: Token[] = []
  for (let token: Token | null = first; token; token = token.next) {
    if (token.kind === TokenKind.COMMENT) comments.push(token)
  }
  return comments
}
