// Finds the import lines of a text, and the comments that were probably meant as import lines.

import { quote } from '../../../util/text'
import { getEnclosingFragments, type Origin } from '../../diagnostics/origin'
import type { Report } from '../../diagnostics/report'
import { parseImportLine, type Comment } from './import-syntax'
import { findComments } from './scanner'

const MAY_IMPORT = /#[^\S\r\n]*import\b/iy
/** Matches the word `import`, but not the start of a path such as `import-jobs.graphql`. */
const IMPORT_WORD = /^\s*(import)(?![\w/-]|\.\w)/i
const FILE_MENTION = /\S\.(?:graphql|gql)s?(?!\w|\.\w)/i
const QUOTED_FILE_MENTION = /\.(?:graphql|gql)s?["'`”’]/i

/** A fast check that avoids scanning the text. If it returns false, the text has no import line. */
export function mayImport(text: string): boolean {
  // `indexOf` is many times faster than a pattern that searches the whole text.
  for (let at = text.indexOf('#'); at >= 0; at = text.indexOf('#', at + 1)) {
    MAY_IMPORT.lastIndex = at
    if (MAY_IMPORT.test(text)) return true
  }
  return false
}

/**
 * Passes each import line in the text to the loader that read the text. If the text did not come
 * from a loader, nothing can follow its import lines, so each line gets a warning. A comment that
 * looks like a mistyped import line gets a warning in both cases.
 */
export function handleImportLines(text: string, origin: Origin, report: Report): void {
  if (!mayImport(text)) return
  const onImport = getEnclosingFragments(origin.source).find((source) => source.onImport)?.onImport
  for (const comment of findComments(text).all) {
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

/**
 * Whether a comment starts with the word `import` and mentions a GraphQL file. A comment that is
 * capitalized, or that follows code, is usually prose. It only counts if the path is in quotes.
 */
function resemblesImportLine(comment: Comment): boolean {
  const word = IMPORT_WORD.exec(comment.value)?.[1]
  if (word === undefined) return false
  const isLikelyProse = word !== 'import' || comment.isTrailing
  return (isLikelyProse ? QUOTED_FILE_MENTION : FILE_MENTION).test(comment.value)
}

function getUnreadableImportHint(comment: Comment): string {
  const problem = comment.isTrailing
    ? 'An import must be on a line of its own. '
    : /[\w*]\sas\s+\w+[\s}]*(?:,|\bfrom\b)/.test(comment.value)
      ? 'An import cannot rename anything with "as". '
      : ''
  return `${problem}Write # import User, Query.me from "./users.graphql", or #import "./users.graphql" for the whole file. If this is an ordinary comment, start it with another word.`
}
