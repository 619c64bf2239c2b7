import { truncate } from '../../util/text'
import type { DiagnosticLocation } from './diagnostic'
import type { SourceText } from './source-text'

export type Key = string | number

/** Turns a place in a fragment's items into one in the file that they came from. */
export type Relocate = (
  location: DiagnosticLocation,
  place: { keys: Key[]; text: SourceText | undefined; offset: number },
) => DiagnosticLocation

/** A comment that joins another file. With no `names`, it is spelt `#import path`. */
export interface ImportLine {
  readonly path: string
  readonly names: readonly string[] | undefined
  readonly at: Located
}

/** What a loader adds to a fragment. */
export interface LoaderInfo {
  readonly relocate?: Relocate | undefined
  /** Is told of each import line in it. Without this, nobody follows them. */
  readonly onImport?: ((line: ImportLine) => void) | undefined
  /** The fix for any conflict between this fragment and one that came another way. */
  readonly conflictHint?: string | undefined
  /** Whether it is a JSON file, whose keys a formatter may have sorted. */
  readonly isJson?: boolean | undefined
}

/** One fragment, as diagnostics and rules know it. */
export interface FragmentSource extends LoaderInfo {
  readonly name: string
  /** The named fragment that holds this one. */
  readonly parent?: FragmentSource | undefined
}

/** A fragment, then each one around it. The last is an argument of a call, which has no name. */
export function getEnclosingFragments(source: FragmentSource): FragmentSource[] {
  const sources: FragmentSource[] = []
  for (let at: FragmentSource | undefined = source; at; at = at.parent) sources.push(at)
  return sources
}

/** A step on the way from a fragment to one of its SDL texts or entries. */
export interface Origin {
  readonly source: FragmentSource
  readonly parent?: Origin | undefined
  /** The index or key that leads here from the parent. */
  readonly key?: Key | undefined
  /** What this step adds to a diagnostic's `path`. */
  label?: string | undefined
  readonly text?: SourceText | undefined
}

/**
 * All that a node keeps of its place. graphql's own locations keep every token alive, so lines,
 * columns and paths are only worked out for a fault.
 */
export interface Located {
  origin?: Origin | undefined
  offset?: number | undefined
}

export function createChildOrigin(parent: Origin, key: Key | undefined, label?: string): Origin {
  return { source: parent.source, parent, key, label, text: undefined }
}

/** An entry reads as `key: value`, and offsets count in that text even where it is never made. */
export function getValueOffset(key: Key = ''): number {
  return `${key}: `.length
}

export function locateValue(origin: Origin): Located {
  return { origin, offset: getValueOffset(origin.key) }
}

/** A place outside any fragment, such as an option or a module. */
export function createNamedLocation(name: string, label?: string): { origin: Origin } {
  return { origin: { source: { name }, label } }
}

/** For a fault that no one fragment is to blame for. */
export const WHOLE_SCHEMA = createNamedLocation('the composed schema')

export function getSourceName(node: Located): string {
  return node.origin?.source.name ?? 'the built-ins'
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
