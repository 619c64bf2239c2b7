import { Kind } from 'graphql/language/kinds'
import { compareStrings } from '../../../util/collections'
import { describeValue } from '../../../util/text'
import { createChildOrigin, type Origin } from '../../diagnostics/origin'
import { ProblemError, type Report } from '../../diagnostics/report'
import { isEnumValueName } from '../../model/names'
import type { Member } from '../../model/nodes'
import type { ReadContext } from '../reading'
import { enumMarker } from './markers'
import { plainMember } from './plain'
import type { Entries } from './read-body'
import { SnippetParser } from './snippet-parser'

export interface EnumArray {
  readonly markers: Entries
  readonly values: Member[]
  /** The values as written, sorted. */
  readonly lines: string[]
}

export function readEnumArray(
  written: readonly unknown[],
  origin: Origin,
  { report, limits }: ReadContext,
): EnumArray {
  limits.addUse(written, written, { origin })
  const markers: Entries[number][] = []
  const read: { line: string; value: Member }[] = []
  for (const [index, line] of written.entries()) {
    const marker = typeof line === 'string' ? enumMarker(line) : undefined
    if (marker) {
      markers.push(marker)
      continue
    }
    const place = createChildOrigin(origin, index, typeof line === 'string' ? line : undefined)
    const value = typeof line === 'string' ? readValue(line, place, report) : undefined
    if (value) {
      read.push({ line: line as string, value })
      continue
    }
    report.error({
      code: 'invalid-fragment',
      message: `${describeValue(line)} is not a valid enum value.`,
      at: [{ origin: place }],
      hint: `An array of strings is an enum. Each value is a name such as 'ADMIN', other than true, false and null. For a list type, write one string: '[String!]'.`,
    })
  }
  read.sort((a, b) => compareStrings(a.line, b.line))
  return { markers, values: read.map(({ value }) => value), lines: read.map(({ line }) => line) }
}

function readValue(line: string, origin: Origin, report: Report): Member | undefined {
  if (isEnumValueName(line)) return plainMember(Kind.ENUM_VALUE_DEFINITION, line, undefined, origin)
  try {
    return new SnippetParser(line, origin, report).member(Kind.ENUM_VALUE_DEFINITION)
  } catch (error) {
    if (error instanceof ProblemError && error.problem.code === 'syntax') return undefined
    throw error
  }
}
