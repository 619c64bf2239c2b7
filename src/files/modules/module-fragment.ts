// Turns the exports of a module into a fragment whose diagnostics point into the module's code.

import { createNamedLocation, type Relocate } from '../../core/diagnostics/origin'
import { ProblemError } from '../../core/diagnostics/report'
import { SourceText } from '../../core/diagnostics/source-text'
import { createLoadedFragment, type LoadedFragment } from '../../core/model/items'
import { createInvalidFragmentError } from '../../core/read/context'
import { isHeadsObject } from '../../core/read/heads-object'
import { isItem } from '../../core/read/item-kinds'
import { chooseSchemaExports, SCHEMA_EXPORTS } from '../../resolvers/module-exports'
import { isArray, once, toArray } from '../../util/collections'
import { formatList, quote } from '../../util/text'
import type { SourceFile } from '../load-options'
import { readText } from '../read/read-text'
import { getDefaultExport, getExport } from './import-module'
import { ItemLocator } from './locate/item-locator'

/**
 * Returns the items that a module exports as `schema`, `typeDefs` or `defs`, or `undefined` if it
 * has none of these exports.
 */
export function getSchemaExport(module: unknown): unknown {
  // In an object of heads, the key `schema` is a head and not an export.
  const defaultExport = getDefaultExport(module)
  const schemaBody = isHeadsObject(defaultExport) ? defaultExport.schema : undefined
  const chosen = chooseSchemaExports(
    SCHEMA_EXPORTS.map((name) => [name, getExport(module, name)] as const).filter(
      ([, value]) => value !== undefined && value !== null && value !== schemaBody,
    ),
  )
  // Each export gets its own array, so that it is not read as the body of the previous export.
  return chosen.length > 1 ? chosen.map(toArray) : chosen[0]
}

/** Reads the named schema exports, or else the default export. Throws if there are no items. */
export function readModuleFragment(module: unknown, file: SourceFile): LoadedFragment {
  const named = getSchemaExport(module)
  const items = named ?? getDefaultExport(module)
  if (named === undefined && !isItem(items)) {
    const others = Object.keys(Object(module) as object).filter((key) => key !== 'default')
    const found =
      others.length > 0 ? ` The module's exports are ${formatList(others.map(quote))}.` : ''
    throw createInvalidFragmentError(
      `The module ${file.name} exports no fragment.`,
      createNamedLocation(file.name),
      `Export the fragment as "schema", "typeDefs", "defs" or the default export, or ignore the file.${found}`,
    )
  }
  return createModuleFragment(isArray(items) ? items : [items], file)
}

/** Creates a fragment from items that the module in `file` exported. */
export function createModuleFragment(items: readonly unknown[], file: SourceFile): LoadedFragment {
  return createLoadedFragment(file.name, items, { relocate: createRelocate(file, items) })
}

/**
 * Returns a function that turns a location in the exported items into a line and a column in the
 * file. The file is only read and searched when a diagnostic needs a location.
 */
function createRelocate(file: SourceFile, items: readonly unknown[]): Relocate {
  const loadLocator = once(() => {
    try {
      const code = new SourceText(readText(file))
      const exported = [...SCHEMA_EXPORTS, 'default']
      return { code, locator: new ItemLocator(file.path, code.body, items, exported) }
    } catch (error) {
      if (error instanceof ProblemError) return undefined
      throw error
    }
  })
  return ({ line, column, ...location }, { keys, text, offset }) => {
    const { code, locator } = loadLocator() ?? {}
    const codeOffset = locator?.findOffset(keys, text && offset)
    if (code && codeOffset !== undefined) return { ...location, ...code.positionOf(codeOffset) }
    if (!text) return location
    // The line and column count from the start of an SDL string. They go in the path, so that they
    // are not mistaken for a position in the file.
    return {
      ...location,
      path: `${location.path ?? 'its SDL'}, line ${line ?? 1}, column ${column ?? 1}`,
    }
  }
}
