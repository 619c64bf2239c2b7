// Recognizes import lines, the comments that Lighthouse, Prisma and graphql-tools use to include
// another file. The core only finds these lines. The loaders in `files/imports` follow them.
//
//     #import user.graphql
//     # import User, Query.* from "user.graphql"

import type { ImportLine } from '../../diagnostics/origin'

export interface Comment {
  /** The text after the `#`. */
  readonly value: string
  readonly start: number
  /** Whether a token comes before the comment on the same line. */
  readonly isTrailing: boolean
}

export const SDL_EXTENSIONS: readonly string[] = ['.graphql', '.graphqls', '.gql', '.gqls']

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

export function hasSdlExtension(path: string): boolean {
  const lowerCase = path.toLowerCase()
  return SDL_EXTENSIONS.some((extension) => lowerCase.endsWith(extension))
}

/** Returns the path and the names that a comment imports, or undefined for an ordinary comment. */
export function parseImportLine(comment: Comment): Omit<ImportLine, 'at'> | undefined {
  const keyword = IMPORT_KEYWORD.exec(comment.value)
  if (!keyword || comment.isTrailing) return undefined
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
