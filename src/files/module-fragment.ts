import { readFileSync } from 'node:fs'
import { placeNamed, type Relocate } from '../core/diagnostics/origin'
import { SourceText } from '../core/diagnostics/source-text'
import { isArray, memoize } from '../core/model/collections'
import { isDocument, isFragment, sourcedFragment, type SourcedFragment } from '../core/model/items'
import { invalidFragment } from '../core/read/reading'
import type { SourceFile } from './find-files'
import { defaultExportOf, exportOf } from './import-module'

export function schemaExportOf(module: unknown): unknown {
  return exportOf(module, 'schema') ?? exportOf(module, 'typeDefs') ?? exportOf(module, 'defs')
}

export function moduleFragment(module: unknown, file: SourceFile): SourcedFragment {
  const named = schemaExportOf(module)
  const items = named ?? defaultExportOf(module)
  if (
    named === undefined &&
    !(typeof items === 'string' || isArray(items) || isDocument(items) || isFragment(items))
  ) {
    throw invalidFragment(
      `The module ${file.name} exports no fragment.`,
      placeNamed(file.name),
      'Export its items as "schema", "typeDefs", "defs" or the default, or ignore the file.',
    )
  }
  return fragmentOfModule(isArray(items) ? items : [items], file)
}

export function fragmentOfModule(items: readonly unknown[], file: SourceFile): SourcedFragment {
  return sourcedFragment(file.name, items, { relocate: relocateIn(file) })
}

/** A line within a string is not the file's line, unless the string can be found in the file. */
function relocateIn({ path }: SourceFile): Relocate {
  const codeOf = memoize((file: string) => {
    try {
      return new SourceText(
        readFileSync(file, 'utf8')
          .replace(/^\uFEFF/, '')
          .replaceAll('\r\n', '\n'),
      )
    } catch {
      return new SourceText('')
    }
  })
  const startOf = memoize(({ body }: SourceText) => codeOf(path).body.indexOf(body))
  return ({ line, column, ...location }, { text, offset }) => {
    if (!text) return location
    if (startOf(text) >= 0)
      return { ...location, ...codeOf(path).positionOf(startOf(text) + offset) }
    return {
      ...location,
      path: `${location.path ?? 'its SDL'}, line ${line ?? 1}, column ${column ?? 1}`,
    }
  }
}
