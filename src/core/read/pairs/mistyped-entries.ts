// Advice for entries that are valid, but are probably a mistyped form of another entry:
//
//     tags: ['String']                 an enum, and not the list `'[String]'`
//     role: ['ADMIN', '_required']     an enum value, and not the marker `'__required'`
//     'OLD deprecated': null           two enum values, and not `'OLD @deprecated'`
//     { _name: 'User' }                a field, and not the marker `__name`
//     { '#User': null }                a comment, and not the marker `'#': 'User'`

import { DirectiveLocation } from 'graphql/language/directiveLocation'
import { quote, toStringLiteral, truncate } from '../../../util/text'
import { createChildOrigin, type Origin } from '../../diagnostics/origin'
import type { Report } from '../../diagnostics/report'
import type { Definition, Member } from '../../model/nodes'
import { deferCheck } from './deferred-checks'
import type { Entry, Markers } from './markers'

const LOWER_CASE_LETTER = /[a-z]/
const MISTYPED_ENUM_MARKER = /^_?(required|noempty)_{0,2}$/
const MISTYPED_NAME_MARKER = /^(?:_name_{0,2}|name__)$/
const HASH_AND_CAPITALIZED_WORD = /^#[A-Z]\w*$/

/** An inline enum with one value, as it was written. */
interface SingleValueEnum {
  readonly value: Member
  readonly valueText: string
  readonly markers: Markers
  /** The number of arrays around the enum's own array. */
  readonly listDepth: number
}

/** Gives advice if the only value of `member`'s inline enum is the name of a type. */
export function checkSingleValueEnum(
  { value, valueText, markers, listDepth }: SingleValueEnum,
  member: Member,
  origin: Origin,
): void {
  const name = value.name.value
  deferCheck(origin, (known) => {
    if (!known.hasType(name) || name === markers.name) return undefined
    // A named enum may get more values from another block.
    if (markers.name !== undefined && known.countMembers(markers.name) > 1) return undefined
    const item = `${name}${markers.noempty ? '!' : ''}`
    const list = `${'['.repeat(listDepth + 1)}${item}${']'.repeat(listDepth + 1)}`
    const directives = valueText.startsWith(name) ? truncate(valueText.slice(name.length)) : ''
    const type = toStringLiteral(`${list}${markers.required ? '!' : ''}${directives}`)
    return {
      code: 'suspicious-enum',
      message: `The type of ${quote(member.name.value)} is an enum whose only value is ${quote(name)}, which is also the name of a type.`,
      at: [{ origin }],
      hint: `For a list, write one string: ${type}. If you want an enum, define it with an 'enum' head.`,
    }
  })
}

/** Gives advice for a value of an inline enum that is a marker with the wrong underscores. */
export function checkEnumMarkerSpelling(values: readonly Member[], report: Report): void {
  for (const value of values) {
    const name = value.name.value
    const marker = MISTYPED_ENUM_MARKER.exec(name)?.[1]
    // `required` is also an ordinary word, as in `['optional', 'required']`.
    if (!marker || (name === 'required' && findOnlyLowerCaseValue(values) !== value)) continue
    report.warn({
      code: 'suspicious-pair',
      message: `${quote(name)} is read as an enum value, but it looks like a marker.`,
      at: [value],
      hint: `Did you mean "__${marker}"?`,
    })
    return
  }
}

/** Gives advice for a value in an enum's object that is a directive without its `@`. */
export function checkEnumDirectiveSpelling(values: readonly Member[], bodyOrigin: Origin): void {
  const value = findOnlyLowerCaseValue(values)
  if (!value) return
  const name = value.name.value
  deferCheck(bodyOrigin, (known) => {
    if (!known.getDirectiveLocations(name)?.has(DirectiveLocation.ENUM_VALUE)) return undefined
    return {
      code: 'suspicious-pair',
      message: `${quote(name)} is read as an enum value, but it is also the name of a directive.`,
      at: [value],
      hint: `Did you mean "@${name}"?`,
    }
  })
}

/** Returns the one value that has lower-case letters, if the enum's other values have none. */
function findOnlyLowerCaseValue(values: readonly Member[]): Member | undefined {
  const found = values.filter(({ name }) => LOWER_CASE_LETTER.test(name.value))
  return found.length === 1 && values.length > 1 ? found[0] : undefined
}

/** Whether a comment key looks like `'#User'`. `'# User'` and `'#TODO'` are ordinary comments. */
export function looksLikeNameMarker(key: string): boolean {
  return HASH_AND_CAPITALIZED_WORD.test(key) && LOWER_CASE_LETTER.test(key)
}

/** Gives advice for an entry of an unnamed inline type that looks like an attempt to name it. */
export function checkNameMarkerSpelling(
  entries: readonly Entry[],
  { kind }: Definition,
  bodyOrigin: Origin,
): void {
  for (const [key, value] of entries) {
    const isComment = value === null && looksLikeNameMarker(key)
    const isField = typeof value === 'string' && MISTYPED_NAME_MARKER.test(key)
    if (!isComment && !isField) continue
    const name = isField ? value : key.slice(1)
    deferCheck(bodyOrigin, (known) => {
      // A field such as `_name: 'String'` is ordinary, and validation reports an unknown type.
      if (isField && known.getKind(name) !== kind) return undefined
      return {
        code: 'suspicious-pair',
        message: `${quote(key)} is read as a ${isField ? 'field' : 'comment'}, so this inline type is not named ${quote(name)}.`,
        at: [{ origin: createChildOrigin(bodyOrigin, key, key) }],
        hint: `To name the type, write __name: '${name}'.${isField ? '' : ' For a comment, put a space after the "#".'}`,
      }
    })
  }
}
