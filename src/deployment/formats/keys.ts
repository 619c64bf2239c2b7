// A key that is misspelled or wrongly indented is still valid YAML. The deployment tool may ignore
// it, and Schemax would then skip a check without knowing. These functions find such keys.

import type { Problem } from '../../core/diagnostics/report'
import { getEditDistance } from '../../util/suggest'
import { quote } from '../../util/text'
import type { Value } from '../template/value'

/** One map in the settings of an API, with the keys that belong in it and that Schemax reads. */
export type Level = readonly [map: Value, keys: readonly string[]]

/** The keys of a similar format, which are easily copied from the wrong manual. */
export interface ForeignKeys {
  /** The format that the keys belong to, such as "version 1 of the plugin". */
  readonly owner: string
  /** For each of those keys, the key to write instead. */
  readonly replacements: Readonly<Record<string, string>>
}

/** `others` are more maps to look in, in which none of the keys belongs. */
export function findMisplacedKeys(levels: readonly Level[], others: readonly Value[]): Problem[] {
  const allLevels = [...levels, ...others.map((map): Level => [map, []])]
  return allLevels.flatMap(([map, ownKeys]) =>
    listEntries(map).flatMap((entry) => {
      const [home] = levels.find(([, keys]) => keys.includes(entry.name)) ?? []
      return !home || ownKeys.includes(entry.name) ? [] : describeMisplacedKey(entry, home)
    }),
  )
}

export function describeMisplacedKey({ name, location }: Value, home: Value): Problem {
  return {
    code: 'misplaced-key',
    message: `${quote(name)} has no effect here, because it belongs directly under "${home.name}".`,
    at: [location],
    hint: 'Check its indentation.',
  }
}

/**
 * Finds the keys of a map that are foreign, or that are nearly one of `keys` which the map lacks.
 * Any other key is accepted, because the tools have many keys that Schemax does not read.
 */
export function findMisspelledKeys(
  map: Value,
  keys: readonly string[],
  foreign?: ForeignKeys,
): Problem[] {
  const entries = listEntries(map)
  const absentKeys = keys.filter((key) => !entries.some(({ name }) => name === key))
  return entries.flatMap(({ name, location }): Problem[] => {
    const report = (reason: string, hint: string): Problem[] => [
      {
        code: 'misplaced-key',
        message: `${quote(name)} has no effect here, because ${reason}.`,
        at: [location],
        hint,
      },
    ]
    if (foreign && Object.hasOwn(foreign.replacements, name))
      return report(
        `it is a key of ${foreign.owner}`,
        `Use "${foreign.replacements[name]}" instead.`,
      )
    const meant = keys.includes(name)
      ? undefined
      : absentKeys.find((key) => isNearMiss(name, key, Math.floor(key.length / 4)))
    return meant === undefined ? [] : report('it is not a known key', `Did you mean "${meant}"?`)
  })
}

/** Differences of case do not count towards `maxEdits`. */
export function isNearMiss(written: string, name: string, maxEdits: number): boolean {
  return (
    Math.abs(written.length - name.length) <= maxEdits &&
    getEditDistance(written.toLowerCase(), name.toLowerCase(), maxEdits) <= maxEdits
  )
}

/** Returns the values of those keys that exist, without resolving anything else. */
export function getSections(map: Value, keys: readonly string[]): Value[] {
  return keys.map((key) => map.find(key)).flatMap((section) => section.toList())
}

function listEntries(map: Value): Value[] {
  return map.is('map') ? map.getEntries() : []
}
