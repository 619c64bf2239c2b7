import { createNamedLocation, type Relocate } from '../../core/diagnostics/origin'
import { ProblemError } from '../../core/diagnostics/report'
import { SourceText } from '../../core/diagnostics/source-text'
import { createLoadedFragment, isItem, type LoadedFragment } from '../../core/model/items'
import { invalidFragment } from '../../core/read/reading'
import { chooseSchemaExports, SCHEMA_EXPORTS } from '../../resolvers/schema-exports'
import { isArray, once, toArray } from '../../util/collections'
import { ModulePlaces } from '../code/module-places'
import type { SourceFile } from '../paths'
import { readText } from '../read/read-text'
import { defaultExportOf, exportOf } from './import-module'

/** The items that a module exports by name, if it has such an export. */
export function schemaExportOf(module: unknown): unknown {
  const chosen = chooseSchemaExports(
    SCHEMA_EXPORTS.map((name) => [name, exportOf(module, name)] as const).filter(
      ([, value]) => value !== undefined && value !== null,
    ),
  )
  // Each has a list of its own, so that none is taken for the body of the one before.
  return chosen.length > 1 ? chosen.map(toArray) : chosen[0]
}

export function moduleFragment(module: unknown, file: SourceFile): LoadedFragment {
  const named = schemaExportOf(module)
  const items = named ?? defaultExportOf(module)
  if (named === undefined && !isItem(items)) {
    throw invalidFragment(
      `The module ${file.name} exports no fragment.`,
      createNamedLocation(file.name),
      'Export its items as "schema", "typeDefs", "defs" or the default, or ignore the file.',
    )
  }
  return fragmentOfModule(isArray(items) ? items : [items], file)
}

export function fragmentOfModule(items: readonly unknown[], file: SourceFile): LoadedFragment {
  return createLoadedFragment(file.name, items, { relocate: relocateIn(file, items) })
}

/** The file is only searched for a fault. A line within a string is never passed off as the file's. */
function relocateIn(file: SourceFile, items: readonly unknown[]): Relocate {
  const search = once(() => {
    try {
      const code = new SourceText(readText(file))
      const exported = [...SCHEMA_EXPORTS, 'default']
      return { code, places: new ModulePlaces(file.path, code.body, items, exported) }
    } catch (error) {
      if (error instanceof ProblemError) return undefined
      throw error
    }
  })
  return ({ line, column, ...location }, { keys, text, offset }) => {
    const { code, places } = search() ?? {}
    const found = places?.offsetOf(keys, text && offset)
    if (code && found !== undefined) return { ...location, ...code.positionOf(found) }
    if (!text) return location
    return {
      ...location,
      path: `${location.path ?? 'its SDL'}, line ${line ?? 1}, column ${column ?? 1}`,
    }
  }
}
