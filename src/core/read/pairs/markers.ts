import { Kind } from 'graphql/language/kinds'
import { suggestName } from '../../../util/suggest'
import { describeValue, quote } from '../../../util/text'
import { createChildOrigin, locateValue, type Origin } from '../../diagnostics/origin'
import type { Report } from '../../diagnostics/report'
import { isName, isWellFormedString } from '../../model/names'
import { addDirectives, type Declaration } from '../../model/nodes'
import { invalidFragment } from '../reading'
import { SnippetParser } from './snippet-parser'

/** What the special keys of an object, or the special strings of an enum's array, say. */
export interface Markers {
  name?: string
  required?: boolean
  noempty?: boolean
  description?: string
  directives?: string
}

const MARKERS: ReadonlyMap<string, keyof Markers> = new Map([
  ['__name', 'name'],
  ['#', 'name'],
  ['__required', 'required'],
  ['!', 'required'],
  ['__noempty', 'noempty'],
  ['!0', 'noempty'],
  ['__description', 'description'],
  ['__directives', 'directives'],
] as const)

type Entry = readonly [key: string, value: unknown]

export function isMarker(key: string, value: unknown): boolean {
  // `'#': null` is an empty comment.
  return key.startsWith('__') || key === '!' || key === '!0' || (key === '#' && value !== null)
}

/** The entry that a string in an enum's array stands for, if it is not a value. */
export function enumMarker(text: string): Entry | undefined {
  if (text.startsWith('#')) return ['#', text.slice(1)]
  if (text.startsWith('__name:')) return ['__name', text.slice('__name:'.length)]
  return isMarker(text, true) ? [text, true] : undefined
}

export function readMarkers(
  entries: readonly Entry[],
  isInline: boolean,
  owner: Origin,
  report: Report,
): Markers {
  const markers: Record<string, unknown> = {}
  for (const [key, value] of entries) {
    if (value === undefined) continue
    const marker = MARKERS.get(key)
    const origin = createChildOrigin(owner, key, key)
    if (!marker || !(isInline || marker === 'description' || marker === 'directives')) {
      warnOfIgnored(key, marker !== undefined, origin, report)
      continue
    }
    try {
      checkMarker(key, marker, value, origin)
      if (marker in markers && markers[marker] !== value) {
        throw invalidFragment(
          `${quote(key)} disagrees with an earlier __${marker}.`,
          { origin },
          'Keep one of the two.',
        )
      }
      markers[marker] = value
    } catch (error) {
      report.recover(error)
    }
  }
  return markers
}

function warnOfIgnored(key: string, isKnown: boolean, origin: Origin, report: Report): void {
  report.warn({
    code: 'ignored-key',
    message: `${quote(key)} is left out: ${isKnown ? 'it only has a meaning in an inline type' : 'names that start with "__" are reserved'}.`,
    at: [{ origin }],
    hint: (isKnown ? undefined : suggestName(key, MARKERS.keys())) ?? 'Remove it.',
  })
}

function checkMarker(key: string, marker: keyof Markers, value: unknown, origin: Origin): void {
  const expect = (isRight: boolean, expected: string): void => {
    if (!isRight)
      throw invalidFragment(
        `${quote(key)} must be ${expected}, not ${describeValue(value)}.`,
        locateValue(origin),
      )
  }
  if (marker === 'name') expect(isName(value), 'the name of a type')
  else if (marker === 'required' || marker === 'noempty')
    expect(typeof value === 'boolean', 'true or false')
  else expect(isWellFormedString(value), 'a string of whole Unicode characters')
}

/** Puts `__description` and `__directives` on a type or a field. */
export function applyMarkers(
  target: Declaration,
  markers: Markers,
  owner: Origin,
  report: Report,
): void {
  if (markers.directives !== undefined) {
    const origin = createChildOrigin(owner, '__directives', '__directives')
    const directives = new SnippetParser(markers.directives, origin, report).directives()
    addDirectives(target, directives)
  }
  if (markers.description !== undefined) {
    const origin = createChildOrigin(owner, '__description', '__description')
    if (target.description) throw twoDescriptions(origin)
    target.description = { kind: Kind.STRING, value: markers.description, block: true, origin }
  }
}

export function twoDescriptions(origin: Origin): Error {
  return invalidFragment('This has two descriptions.', { origin }, 'Join them into one.')
}
