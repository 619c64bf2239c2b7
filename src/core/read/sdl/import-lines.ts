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

const MAY_IMPORT = /#[^\S\r\n]*import\b/i
const IMPORT_KEYWORD = /^\s*import(?=[\s"'`*{])/
const FROM_KEYWORD = /(?<=[\s*}])from(?=[\s"'`])/
/** Word processors and chat programs replace straight quotes with curly quotes. */
const QUOTED_PATH = /^(?:"[^"]*"|'[^']*'|`[^`]*`|“[^”]*”|‘[^’]*’)/
/** An unquoted path needs an SDL extension, so that `# import later` is not an import. */
const UNQUOTED_PATH = /^[^\s"';]*\.(?:graphql|gql)s?/i
/** Matches what may follow the path: a semicolon, and a comment in any common syntax. */
const LINE_END = /^[\s;]*(?:$|#|\/\/|\/\*|--|<!--)/
/** Matches the `type` in TypeScript's `import type { User }`. */
const TYPE_MODIFIER = /^type(?:\s+(?=[\w@*])|\s*(?=\{))/
/** Matches `{ Post }` or `User, { Post }`. */
const BRACED_NAMES = /^([^{}]*,\s*)?\{([^{}]*)\}$/
/** Matches `*`, `User`, `@cached`, `Query.*` or `Query.users`. */
const IMPORTED_NAME = /^(?:\*|@?[A-Za-z_]\w*|[A-Za-z_]\w*\.(?:\*|[A-Za-z_]\w*))$/

/** Matches the word `import`, but not the start of a path such as `import-jobs.graphql`. */
const IMPORT_WORD = /^\s*(import)(?![\w/-]|\.\w)/i
const FILE_MENTION = /\S\.(?:graphql|gql)s?(?!\w|\.\w)/i
const QUOTED_FILE_MENTION = /\.(?:graphql|gql)s?["'`”’]/i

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
 * from a loader, nothing can follow its import lines, so each line gets a warning. A comment that
 * looks like a mistyped import line gets a warning in both cases.
 */
export function handleImportLines(text: string, origin: Origin, report: Report): void {
  if (!mayImport(text)) return
  const onImport = getEnclosingFragments(origin.source).find((source) => source.onImport)?.onImport
  for (const comment of getCommentTokens(text)) {
    const line = parseImportLine(comment)
    const location = { origin, offset: comment.start }
    if (!line) {
      if (resemblesImportLine(comment)) {
        report.warn({
          code: 'unreadable-import',
          message: `The comment ${quote(comment.value.trim())} is not a valid import line, so it imports nothing.`,
          at: [location],
          hint: getUnreadableImportHint(comment),
        })
      }
    } else if (onImport) {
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
  const clause = rest.slice(0, fromIndex).trim().replace(TYPE_MODIFIER, '')
  const names = clause
    .replace(BRACED_NAMES, '$1$2')
    .split(',')
    .flatMap((name) => name.trim() || [])
  return names.length > 0 && names.every((name) => IMPORTED_NAME.test(name))
    ? { path, names }
    : undefined
}

/** Returns the path at the start of the text, if nothing but a comment follows the path. */
function parsePath(text: string): string | undefined {
  const quoted = QUOTED_PATH.exec(text)?.[0]
  const written = quoted ?? UNQUOTED_PATH.exec(text)?.[0]
  if (written === undefined || !LINE_END.test(text.slice(written.length))) return undefined
  return quoted?.slice(1, -1) ?? written
}

/**
 * Whether a comment starts with the word `import` and mentions a GraphQL file. A comment that is
 * capitalized, or that follows code, is usually prose. It only counts if the path is in quotes.
 */
function resemblesImportLine(comment: Token): boolean {
  const word = IMPORT_WORD.exec(comment.value)?.[1]
  if (word === undefined) return false
  const isLikelyProse = word !== 'import' || isTrailingComment(comment)
  return (isLikelyProse ? QUOTED_FILE_MENTION : FILE_MENTION).test(comment.value)
}

function getUnreadableImportHint(comment: Token): string {
  const problem = isTrailingComment(comment)
    ? 'An import must be on a line of its own. '
    : /[\w*]\sas\s+\w+[\s}]*(?:,|\bfrom\b)/.test(comment.value)
      ? 'An import cannot rename anything with "as". '
      : ''
  return `${problem}Write # import User, Query.me from "./users.graphql", or #import "./users.graphql" for the whole file. If this is an ordinary comment, start it with another word.`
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
