import { Kind } from 'graphql/language/kinds'
import { compareStrings } from '../../../util/collections'
import { describeValue } from '../../../util/text'
import { createChildOrigin, type Origin } from '../../diagnostics/origin'
import { ProblemError, type Report } from '../../diagnostics/report'
import { isEnumValueName } from '../../model/names'
import type { Member } from '../../model/nodes'
import type { ReadContext } from '../context'
import { createSimpleMember } from './fast-path'
import { parseEnumMarker, type Entry } from './markers'
import { SnippetParser } from './snippet-parser'

interface EnumArray {
  readonly markerEntries: readonly Entry[]
  readonly values: Member[]
  /** The text of each value as it was written, in the same order as `values`. */
  readonly valueTexts: string[]
}

/**
 * Reads an enum that is written as an array, such as `['#Role', 'USER', 'ADMIN']`. The
 * values are sorted by their text, so the order in the array does not affect the hashed name or the
 * output.
 */
export function readEnumArray(
  written: readonly unknown[],
  origin: Origin,
  { report, limits }: ReadContext,
): EnumArray {
  limits.countRead(written, written, { origin })
  const markerEntries: Entry[] = []
  const parsed: { text: string; value: Member }[] = []
  for (const [index, item] of written.entries()) {
    const marker = typeof item === 'string' ? parseEnumMarker(item) : undefined
    if (marker) {
      markerEntries.push(marker)
      continue
    }
    const itemOrigin = createChildOrigin(origin, index, typeof item === 'string' ? item : undefined)
    const value = typeof item === 'string' ? readEnumValue(item, itemOrigin, report) : undefined
    if (value) {
      parsed.push({ text: item as string, value })
      continue
    }
    report.error({
      code: 'invalid-fragment',
      message: `${describeValue(item)} is not a valid enum value.`,
      at: [{ origin: itemOrigin }],
      hint: `An array of strings is an enum. Each value is a name such as 'ADMIN', other than true, false and null. For a list type, write one string: '[String!]'.`,
    })
  }
  parsed.sort((a, b) => compareStrings(a.text, b.text))
  return {
    markerEntries,
    values: parsed.map(({ value }) => value),
    valueTexts: parsed.map(({ text }) => text),
  }
}

/** Returns undefined if the text is not a valid enum value. */
function readEnumValue(text: string, origin: Origin, report: Report): Member | undefined {
  if (isEnumValueName(text)) {
    return createSimpleMember(Kind.ENUM_VALUE_DEFINITION, text, undefined, origin)
  }
  try {
    return new SnippetParser(text, origin, report).readMember(Kind.ENUM_VALUE_DEFINITION)
  } catch (error) {
    if (error instanceof ProblemError && error.problem.code === 'syntax') return undefined
    throw error
  }
}
