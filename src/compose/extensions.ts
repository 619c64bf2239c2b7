// A loader can attach an extension to a fragment, to change the run that the fragment is part of.
// That is how a deployment file brings its auth modes and its checks to every entry point.

import type { Problem } from '../core/diagnostics/report'
import type { DialectPlugin } from '../core/dialect-hooks'
import { isFragment, type LoadedFragment } from '../core/model/items'
import { MAX_DEPTH } from '../core/model/limits'
import { isArray } from '../util/collections'
import type { Settings } from './options'

/** Returns the settings to use instead, and a dialect whose hooks run before the built-in ones. */
export type ComposeExtension = (settings: Settings) => {
  settings: Settings
  dialect: DialectPlugin
}

const UNKNOWN_VALUES = ['unknownSchema', 'unknownDefaultAuth'] as const

/** A value that a deployment file may leave unresolved, and that some results depend on. */
export type UnknownValue = (typeof UNKNOWN_VALUES)[number]

const EXTENSION = Symbol.for('schemax.extension')

type ExtendedFragment = LoadedFragment & { readonly [EXTENSION]?: ComposeExtension }

export function attachExtension(
  fragment: LoadedFragment,
  extension: ComposeExtension,
): LoadedFragment {
  const extended: ExtendedFragment = { ...fragment, [EXTENSION]: extension }
  return extended
}

/** Returns a copy of the fragment in which `change` has rewritten the errors for unknown values. */
export function changeUnknownValues(
  fragment: ExtendedFragment,
  change: (problem: Problem, key: UnknownValue) => Problem,
): LoadedFragment {
  const extension = fragment[EXTENSION]
  if (!extension) return fragment
  return attachExtension(fragment, (given) => {
    const { settings, dialect } = extension(given)
    const deployment = settings.deployment && { ...settings.deployment }
    for (const key of UNKNOWN_VALUES)
      if (deployment?.[key]) deployment[key] = change(deployment[key], key)
    return { settings: { ...settings, deployment }, dialect }
  })
}

/** Looks through arrays and named fragments. A nested `Schemax` finds its own extensions. */
export function findExtensions(items: readonly unknown[]): ComposeExtension[] {
  const extensions = new Set<ComposeExtension>()
  const visited = new Set<readonly unknown[]>()
  const visit = (list: readonly unknown[], depth: number): void => {
    if (depth > MAX_DEPTH || visited.has(list)) return
    visited.add(list)
    for (const item of list) {
      if (isArray(item)) visit(item, depth + 1)
      else if (isFragment(item)) {
        const extension = (item as ExtendedFragment)[EXTENSION]
        if (extension) extensions.add(extension)
        if (isArray(item.items)) visit(item.items, depth + 1)
      }
    }
  }
  visit(items, 0)
  return [...extensions]
}
