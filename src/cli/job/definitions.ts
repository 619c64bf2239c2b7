// Looks at what fragments define, without composing them.

import { createNamedLocation } from '../../core/diagnostics/origin'
import { Report, type Problem } from '../../core/diagnostics/report'
import type { LoadedFragment } from '../../core/model/items'
import { LimitTracker } from '../../core/model/limits'
import type { Definition } from '../../core/model/nodes'
import { readBlocks } from '../../core/read/read'

const MAX_LOCATIONS = 3

/** Returns the definitions and extensions as written, or `undefined` if a fragment has an error. */
export function readDefinitions(fragments: readonly LoadedFragment[]): Definition[] | undefined {
  const report = new Report()
  const blocks = report.run(() =>
    readBlocks([fragments], { report, limits: new LimitTracker(), namesAreLocal: false }),
  )
  return report.hasFailed() ? undefined : blocks?.map(({ node }) => node)
}

/**
 * Returns an error if no fragment has a definition. That usually means that an earlier step of a
 * build failed, so an empty schema must not replace the last good output.
 *
 * `composed` is the result of composing the fragments. It is also empty after an error, or if `omit`
 * removed everything, so the fragments are then read again.
 */
export function findEmptySourcesError(
  fragments: readonly LoadedFragment[],
  composed: readonly Definition[],
): Problem | undefined {
  const isEmpty = (fragment: LoadedFragment): boolean => readDefinitions([fragment])?.length === 0
  if (composed.length > 0 || !fragments.every(isEmpty)) return undefined
  return {
    code: 'unreadable-source',
    message: 'The sources contain no definition, so there is no schema.',
    at: fragments.slice(0, MAX_LOCATIONS).map(({ name }) => createNamedLocation(name)),
    hint: 'Check that these are the right sources. If another command produces them, check that it succeeded.',
  }
}
