// A marker is a special key in a body. It says something about the type and is not a field. An enum
// that is written as an array has marker strings instead. Some markers have a short form, which the
// second line shows:
//
//     { __name: 'User', __required: true, id: 'ID' }      ['__name:Role', '__required', 'ADMIN']
//     { '#': 'User', '!': true, id: 'ID' }                ['#Role', '!', 'ADMIN']
//
// `__description` and `__directives` work in any body, and in the object that lists a field's
// arguments. The other markers only work in an inline type.

import { Kind } from 'graphql/language/kinds'
import { suggestName } from '../../../util/suggest'
import { describeValue, quote } from '../../../util/text'
import { createChildOrigin, locateValue, type Origin } from '../../diagnostics/origin'
import type { Report } from '../../diagnostics/report'
import { isName, isWellFormedString } from '../../model/names'
import { addDirectives, type Declaration } from '../../model/nodes'
import { createInvalidFragmentError } from '../context'
import { reportUndefinedMarker } from './failed-imports'
import { SnippetParser } from './snippet-parser'

/** The values of the markers in one object or enum array. */
export interface Markers {
  /** The name of the inline type. */
  name?: string
  /** Makes the reference to the inline type non-null: `T!`, or `[T]!` for a list. */
  required?: boolean
  /** Makes the items of a list non-null: `[T!]`. It has no effect outside a list. */
  noempty?: boolean
  description?: string
  /** Directives as SDL, such as `'@aws_iam @cached'`. */
  directives?: string
}

const MARKER_BY_KEY: ReadonlyMap<string, keyof Markers> = new Map([
  ['__name', 'name'],
  ['#', 'name'],
  ['__required', 'required'],
  ['!', 'required'],
  ['__noempty', 'noempty'],
  ['!0', 'noempty'],
  ['__description', 'description'],
  ['__directives', 'directives'],
] as const)

/** A key of a body, with its value. */
export type Entry = readonly [key: string, value: unknown]

/** Every key that starts with `__` counts as a marker, because GraphQL reserves those names. */
export function isMarker(key: string, value: unknown): boolean {
  // `'#': null` is an empty comment, and not the short form of `__name`.
  return key.startsWith('__') || key === '!' || key === '!0' || (key === '#' && value !== null)
}

export function getMarkerEntries(entries: readonly Entry[]): Entry[] {
  return entries.filter((entry) => isMarker(entry[0], entry[1]))
}

/** Converts a marker string such as `'#Role'` to an entry. Returns undefined for an enum value. */
export function parseEnumMarker(text: string): Entry | undefined {
  if (text.startsWith('#')) return ['#', text.slice(1)]
  if (text.startsWith('__name:')) return ['__name', text.slice('__name:'.length)]
  return isMarker(text, true) ? [text, true] : undefined
}

/**
 * Checks marker entries and returns their values. An invalid marker is reported as an error. An
 * unknown marker, or one that needs an inline type when `isInline` is false, is left out with a
 * warning.
 */
export function readMarkers(
  entries: readonly Entry[],
  isInline: boolean,
  bodyOrigin: Origin,
  report: Report,
): Markers {
  const markers: Record<string, unknown> = {}
  for (const [key, value] of entries) {
    const marker = MARKER_BY_KEY.get(key)
    const origin = createChildOrigin(bodyOrigin, key, key)
    const isAllowedHere = isInline || marker === 'description' || marker === 'directives'
    if (value === undefined) {
      // The other markers are often passed on from an optional parameter, and their absence changes
      // neither a name nor who may read a field.
      if (marker === 'directives' || (marker === 'name' && isInline)) {
        reportUndefinedMarker(marker, origin, report)
      }
      continue
    }
    if (!marker || !isAllowedHere) {
      reportIgnoredKey(key, marker !== undefined, origin, report)
      continue
    }
    try {
      checkMarkerValue(key, marker, value, origin)
      if (marker in markers && markers[marker] !== value) {
        throw createInvalidFragmentError(
          `${quote(key)} sets __${marker} a second time, to a different value.`,
          { origin },
          'Remove one of the two markers.',
        )
      }
      markers[marker] = value
    } catch (error) {
      report.recover(error)
    }
  }
  return markers
}

function reportIgnoredKey(key: string, isKnown: boolean, origin: Origin, report: Report): void {
  report.warn({
    code: 'ignored-key',
    message: `${quote(key)} is left out: ${isKnown ? 'it only has a meaning in an inline type' : 'names that start with "__" are reserved'}.`,
    at: [{ origin }],
    hint: isKnown
      ? `Move this marker into the inline type that it is meant for, such as the object under ':', or remove it.`
      : (suggestName(key, MARKER_BY_KEY.keys()) ?? 'Remove this marker.'),
  })
}

function checkMarkerValue(
  key: string,
  marker: keyof Markers,
  value: unknown,
  origin: Origin,
): void {
  const expect = (isValid: boolean, expected: string): void => {
    if (isValid) return
    throw createInvalidFragmentError(
      `${quote(key)} must be ${expected}, not ${describeValue(value)}.`,
      locateValue(origin),
    )
  }
  if (marker === 'name') {
    expect(isName(value), 'the name of a type')
  } else if (marker === 'required' || marker === 'noempty') {
    expect(typeof value === 'boolean', 'true or false')
  } else {
    expect(isWellFormedString(value), 'a string of valid Unicode text')
  }
}

/** Puts `__description` and `__directives` on a type or a field. */
export function applyMarkers(
  target: Declaration,
  markers: Markers,
  bodyOrigin: Origin,
  report: Report,
): void {
  if (markers.directives !== undefined) {
    const origin = createChildOrigin(bodyOrigin, '__directives', '__directives')
    const directives = new SnippetParser(markers.directives, origin, report).readDirectives()
    addDirectives(target, directives)
  }
  if (markers.description !== undefined) {
    const origin = createChildOrigin(bodyOrigin, '__description', '__description')
    if (target.description) throw createDuplicateDescriptionError(origin)
    target.description = { kind: Kind.STRING, value: markers.description, block: true, origin }
  }
}

export function createDuplicateDescriptionError(origin: Origin): Error {
  return createInvalidFragmentError(
    'This element has two descriptions.',
    { origin },
    'Remove one description, or join the two.',
  )
}
