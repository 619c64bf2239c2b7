// Finds the operations in the text of a client's file. Only the tags of JavaScript and TypeScript
// are known to be GraphQL. Everything else is a guess.

import { ProblemError } from '../../core/diagnostics/report'
import { SourceText, type Position } from '../../core/diagnostics/source-text'
import type { LoadedFragment } from '../../core/model/items'
import type { ClientCode, GuessedText } from '../../diff/operations/client-code'
import { tryParseOperations } from '../../diff/operations/guesses'
import { mayContainGraphql } from '../../files/code/code-files'
import { findInterpolationsInOperations } from '../../files/code/extract-sdl'
import { createFragmentFromTags } from '../../files/code/plucked-fragment'
import { readCode, type CodeString } from '../../files/code/read-code'
import type { SourceFile } from '../../files/load-options'
import { createLocationInFile } from '../../files/read/problems'
import { looksLikeOperation } from '../../files/read/starts-with-definition'
import { once } from '../../util/collections'
import { truncate } from '../../util/text'
import { findOperationSpans, listStringLiterals, removeEscapes } from './operation-spans'

/** Parsing is slow, so code without a match is ruled out first. */
const MAY_HAVE_UNTAGGED_OPERATION =
  /(?:\b|\\[nrt])(?:query|mutation|subscription|fragment)\b|['"`](?:\s|\\[nrt])*[{#]/
const TAG = /\b(?:gql|graphql)\s*`/
/** In these files, a quoted `{ name }` is usually an attribute or an example. */
const MARKUP_FILE = /\.(?:mdx?|markdown|rst|html?|xml|svg|s?css|less)$/i
const JSON_STRING = /("[^"\\\n]*(?:\\.[^"\\\n]*)*"?)(\s*:)?/g
const PLACEHOLDER = /^\{\w+\}$/

/** Throws if code with tags cannot be parsed, because a tag must be read in full. */
export function findOperationsInCode(file: SourceFile, code: string): ClientCode<LoadedFragment> {
  if (!mayContainGraphql(code) && !MAY_HAVE_UNTAGGED_OPERATION.test(code)) return { items: [] }
  const { tags, untagged, joined, others, markup, unparsed } = readCode(file.path, code)
  if (unparsed) {
    if (!TAG.test(code)) return { items: [], guesses: findOperationsInText(file, code) }
    throw new ProblemError({
      code: 'unreadable-source',
      message: `${file.name} may contain operations, but cannot be parsed: ${truncate(unparsed.reason)}.`,
      at: [createLocationInFile(file.name, unparsed.at)],
      hint: 'Fix the code, or leave the file out with a source that starts with "!".',
    })
  }
  const fragment = createFragmentFromTags(
    file.name,
    tags.map((tag) => ({
      tag,
      text: tag.text,
      interpolations: findInterpolationsInOperations(tag),
    })),
    'Replace the interpolation with its text, or move the text to a named fragment and spread that fragment.',
  )
  const getInsertableText = once(() =>
    [...others, ...untagged.filter(isSelection)].map(({ text }) => text).join('\n'),
  )
  const toGuess = (string: CodeString, isExact: boolean): GuessedText => ({
    ...locate(file, string.getPosition(Math.max(0, string.text.search(/\S/)))),
    text: string.text,
    isExact,
    getInsertableText,
  })
  // An operation can also be inside a longer text, such as the JSON body of a request.
  const longerTexts = [
    ...others,
    ...[...untagged, ...joined].filter((string) => !looksLikeOperation(string)),
    ...(markup ? [markup] : []),
  ]
  const guesses = [
    ...untagged
      .filter(looksLikeOperation)
      .map((string) => toGuess(string, findInterpolationsInOperations(string).length === 0)),
    ...joined.filter(looksLikeOperation).map((string) => toGuess(string, false)),
    ...longerTexts.flatMap((string) =>
      findEmbeddedOperations(file, string, string !== markup, getInsertableText),
    ),
  ]
  return { items: [fragment], guesses }
}

/** A string such as `{ id name }` may be a query, or a part that code inserts into one. */
function isSelection({ text }: CodeString): boolean {
  return /^\s*\{/.test(text)
}

/**
 * Reads every string that starts like an operation. That covers Apollo's manifest of persisted
 * queries, a map from id to text, and the formats of other tools.
 */
export function findOperationsInJson(file: SourceFile, json: string): GuessedText[] {
  if (!MAY_HAVE_UNTAGGED_OPERATION.test(json)) return []
  const sourceText = new SourceText(json)
  const strings = Array.from(
    json.matchAll(JSON_STRING),
    ({ 1: literal = '', 2: colon, index }) => ({
      offset: index,
      text: decodeJsonString(literal),
      isKey: colon !== undefined,
    }),
  )
  // In a file of translations, `{count}` is a placeholder.
  const holdsQueries =
    json.includes('apollo-persisted-query-manifest') ||
    strings.every(({ text, isKey }) => isKey || startsLikeOperation(text))
  return strings.flatMap(({ text, offset }) => {
    if (!startsLikeOperation(text) || (!holdsQueries && PLACEHOLDER.test(text))) return []
    return { ...locate(file, sourceText.positionOf(offset)), text, isExact: true }
  })
}

function decodeJsonString(literal: string): string {
  try {
    return JSON.parse(literal) as string
  } catch {
    return removeEscapes(literal.slice(1))
  }
}

/** Searches a file in any other language, such as Dart, Swift, Kotlin or Python. */
export function findOperationsInText(file: SourceFile, text: string): GuessedText[] {
  if (startsLikeOperation(text) && tryParseOperations(text))
    return [{ ...locate(file, { line: 1, column: 1 }), text, isExact: true }]
  const sourceText = new SourceText(text)
  return findEmbeddedOperations(
    file,
    { text, interpolations: [], getPosition: (offset) => sourceText.positionOf(offset) },
    !MARKUP_FILE.test(file.path),
    once(() => removeEscapes(listStringLiterals(text).join('\n'))),
  )
}

function findEmbeddedOperations(
  file: SourceFile,
  { text, interpolations, getPosition }: CodeString,
  includesShorthand: boolean,
  getInsertableText: () => string,
): GuessedText[] {
  return findOperationSpans(text, includesShorthand).map(({ start, end }) => {
    const operation = removeEscapes(text.slice(start, end))
    const isComplete = interpolations.length === 0 && tryParseOperations(operation) !== undefined
    return {
      ...locate(file, getPosition(start)),
      text: operation,
      isExact: false,
      getInsertableText: isComplete ? undefined : getInsertableText,
    }
  })
}

function startsLikeOperation(text: string): boolean {
  return looksLikeOperation({ text, interpolations: [] })
}

function locate({ name }: SourceFile, position: Position): Pick<GuessedText, 'source' | 'at'> {
  return { source: name, at: createLocationInFile(name, position) }
}
