// The rules for reading a user's module that the file loaders, `glue` and the server share.

import { UNDEFINED_IMPORT_HINT } from '../core/diagnostics/diagnostic'
import { createNamedLocation } from '../core/diagnostics/origin'
import type { Report } from '../core/diagnostics/report'
import { isBuiltSchema } from '../core/model/items'
import { MAX_DEPTH } from '../core/model/limits'
import { DEFAULT_ROOTS } from '../core/model/roots'
import { isItem } from '../core/read/item-kinds'
import { isArray } from '../util/collections'
import { looksLikeHookKey } from './hooks'
import { getPropertyNames, isMisspelling, tryGetProperty } from './object-properties'

/** The names under which a module can export its fragment. */
export const SCHEMA_EXPORTS: readonly string[] = ['schema', 'typeDefs', 'defs']

/** The names under which a module can export its resolvers. */
export const RESOLVER_EXPORTS: readonly string[] = ['resolvers', 'resolver']

/**
 * Returns the exports that Schemax does not read, but whose names suggest hooks or resolvers.
 * Other exports are not touched, because they may be getters with side effects.
 */
export function getOtherExports(objects: readonly object[]): Record<string, unknown> {
  const isSuspicious = (name: string): boolean =>
    looksLikeHookKey(name) ||
    /^hooks?$|resolvers?$/i.test(name) ||
    RESOLVER_EXPORTS.some((expected) => isMisspelling(name, expected)) ||
    [...DEFAULT_ROOTS.values()].includes(name)
  return Object.fromEntries(
    objects.flatMap((object) =>
      getPropertyNames(object)
        .filter((name) => !RESOLVER_EXPORTS.includes(name) && isSuspicious(name))
        .map((name) => [name, tryGetProperty(object, name)]),
    ),
  )
}

/** Warns about `resolvers: undefined`, which usually comes from a broken import. */
export function warnAboutEmptyResolverExport(
  owner: string,
  [key, value]: readonly [key: string, value: unknown],
  report: Report,
): void {
  report.warn({
    code: 'unused-resolver',
    message: `"${key}" in ${owner} is ${String(value)}.`,
    at: [createNamedLocation(owner, key)],
    hint: `${UNDEFINED_IMPORT_HINT} If the module has no resolvers, leave the key out.`,
  })
}

/**
 * Chooses which of a module's schema exports to read, and returns their distinct values.
 *
 * Other libraries use the same names, so an export that is not an item is ignored. For example, a
 * module can export both `typeDefs` and a Zod `schema`. If no export is an item, all of them are
 * returned, so that the read stage reports what is wrong with them.
 */
export function chooseSchemaExports(
  exported: readonly (readonly [name: string, value: unknown])[],
): unknown[] {
  const items = exported.filter(([, value]) => containsItem(value))
  // A built `schema` next to `typeDefs` was usually built from them, and has lost their comments
  // and extensions, so the other exports are preferred.
  const preferred = items.filter(([name, value]) => name !== 'schema' || !isBuiltSchema(value))
  const chosen = [preferred, items, exported].find((list) => list.length > 0) ?? []
  return [...new Set(chosen.map(([, value]) => value))]
}

/** `undefined` counts too: it usually comes from a broken import, which must be reported. */
function containsItem(value: unknown, depth = 0): boolean {
  if (!isArray(value) || depth > MAX_DEPTH) return value === undefined || isItem(value)
  return value.some((element) => containsItem(element, depth + 1))
}

/**
 * A module or a resolver map may be written as a function of its dependencies (`options.context`).
 * Calls such a function, and returns any other value unchanged.
 */
export function injectDependencies(value: unknown, dependencies: unknown): unknown {
  if (typeof value !== 'function') return value
  return (value as (dependencies: unknown) => unknown)(dependencies)
}
