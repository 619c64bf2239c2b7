// Every node remembers where it was written. To keep this cheap, a node stores only an origin and
// an offset. The line, column and path are computed when a problem is reported.

import { groupBy, memoize, uniqueBy } from '../../util/collections'
import { truncate } from '../../util/text'
import type { DiagnosticLocation } from './diagnostic'
import type { SourceText } from './source-text'

/** An index in an array of items, or a key in a body. */
export type Key = string | number

/**
 * Turns a location in a fragment's items into a location in the file that the items came from. For
 * example, it finds the line of a pair in a JSON file.
 */
export type Relocate = (
  location: DiagnosticLocation,
  position: { keys: Key[]; text: SourceText | undefined; offset: number },
) => DiagnosticLocation

/** A comment that imports another file. `names` is undefined for the form `#import path`. */
export interface ImportLine {
  readonly path: string
  readonly names: readonly string[] | undefined
  readonly at: Located
}

/** What a loader knows about a fragment, besides its items. */
export interface LoaderInfo {
  readonly relocate?: Relocate | undefined
  /** Called for each import line in the fragment. Without it, import lines are not followed. */
  readonly onImport?: ((line: ImportLine) => void) | undefined
  /** Replaces the hint of a conflict between this fragment and one that does not have this hint. */
  readonly conflictHint?: string | undefined
  /** Whether the fragment is a JSON file, whose keys a formatter may have sorted. */
  readonly isJson?: boolean | undefined
}

/** Identifies one fragment. Diagnostics show its name, and a rule's `in` matches its name. */
export interface FragmentSource extends LoaderInfo {
  readonly name: string
  /** The fragment that contains this one. */
  readonly parent?: FragmentSource | undefined
  /**
   * Each `Schemax` numbers its unnamed fragments from 1, so their names repeat when instances are
   * nested. For an unnamed fragment, this is a name that no other fragment has.
   */
  readonly uniqueName?: string | undefined
}

/**
 * Returns a fragment and then each fragment around it, from the inside out. The last one is an
 * argument of the constructor or of `add`, such as `fragment 2`.
 */
export function getEnclosingFragments(source: FragmentSource): FragmentSource[] {
  const sources: FragmentSource[] = []
  for (let at: FragmentSource | undefined = source; at; at = at.parent) sources.push(at)
  return sources
}

/** One step on the path from a fragment to one of its SDL texts or entries. */
export interface Origin {
  readonly source: FragmentSource
  readonly parent?: Origin | undefined
  /** The index or key that leads here from the parent. */
  readonly key?: Key | undefined
  /** What this step adds to a diagnostic's `path`. */
  label?: string | undefined
  readonly text?: SourceText | undefined
  /** Set on an object of heads, which follows the rules of a JSON file. */
  readonly isJson?: boolean | undefined
}

/** Whether an entry is inside a JSON file or an object of heads. */
export function followsJsonRules(origin: Origin): boolean {
  for (let step: Origin | undefined = origin; step; step = step.parent) if (step.isJson) return true
  return origin.source.isJson === true
}

/**
 * Anything that has a location. We do not use graphql's own `loc`, because it keeps every token in
 * memory.
 */
export interface Located {
  origin?: Origin | undefined
  offset?: number | undefined
}

export function createChildOrigin(parent: Origin, key: Key | undefined, label?: string): Origin {
  return { source: parent.source, parent, key, label, text: undefined }
}

/**
 * The entry `id: 'ID!'` of a body is parsed as the SDL `id: ID!`, and offsets count from the start
 * of that SDL. This returns the offset at which the value starts.
 */
export function getValueOffset(key: Key = ''): number {
  return `${key}: `.length
}

export function locateValue(origin: Origin): Located {
  return { origin, offset: getValueOffset(origin.key) }
}

/** Creates a location outside any fragment, such as an option or a module. */
export function createNamedLocation(name: string, label?: string): { origin: Origin } {
  return { origin: { source: { name }, label } }
}

/** The location of a problem that does not belong to one fragment. */
export const WHOLE_SCHEMA = createNamedLocation('the composed schema')

/**
 * Returns the name of the fragment that a node was written in. If a message names several
 * fragments, pass all of its nodes as `others`, so that different fragments get different names.
 */
export function getSourceName(node: Located, others: readonly Located[] = []): string {
  if (!node.origin) return 'the built-ins'
  const { name, uniqueName } = node.origin.source
  if (uniqueName === undefined || uniqueName === name) return name
  const isAmbiguous = others.some(
    ({ origin }) => origin?.source.name === name && origin.source.uniqueName !== uniqueName,
  )
  return isAmbiguous ? uniqueName : name
}

/** Returns the locations of one diagnostic. Different fragments get different names in them. */
export function toDiagnosticLocations(nodes: readonly Located[]): DiagnosticLocation[] {
  const nodesByName = groupBy(nodes, (node) => getSourceName(node))
  // Two different fragments are enough to show that a name is ambiguous.
  const getNamesakes = memoize((name: string) =>
    uniqueBy(nodesByName.get(name) ?? [], ({ origin }) => origin?.source.uniqueName).slice(0, 2),
  )
  return nodes.flatMap((node) => {
    const location = toDiagnosticLocation(node)
    if (location?.source !== getSourceName(node)) return location ?? []
    return { ...location, source: getSourceName(node, getNamesakes(location.source)) }
  })
}

export function toDiagnosticLocation({
  origin,
  offset = 0,
}: Located): DiagnosticLocation | undefined {
  if (!origin) return undefined
  const keys: Key[] = []
  const labels: string[] = []
  for (let step: Origin | undefined = origin; step; step = step.parent) {
    if (step.key !== undefined) keys.unshift(step.key)
    if (step.label) labels.unshift(truncate(step.label))
  }
  const { source, text } = origin
  const location: DiagnosticLocation = { source: source.name, ...text?.positionOf(offset) }
  if (labels.length > 0) location.path = labels.join('.')
  return source.relocate ? source.relocate(location, { keys, text, offset }) : location
}
