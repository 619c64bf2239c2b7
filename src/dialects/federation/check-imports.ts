import { getSourceName } from '../../core/diagnostics/origin'
import type { Report } from '../../core/diagnostics/report'
import { groupBy } from '../../util/collections'
import { truncate } from '../../util/text'
import { isApolloSpec, type Import, type Link } from './links'

interface LinkedImport extends Import {
  readonly link: Link
}

/**
 * Checks that the links of a subgraph agree on names. Each of these lists is an error, whether it
 * is written in one link or spread over several:
 *
 *   import: ["@key", { name: "@key", as: "@id" }]     # two names for one import
 *   import: ["@key", { name: "@tag", as: "@key" }]    # one name for two imports
 */
export function checkImports(links: readonly Link[], report: Report): void {
  const imports = links.flatMap((link) => link.imports.map((entry) => ({ ...entry, link })))

  for (const [first, second] of findConflicts(imports, getQualifiedKey, getLocalKey)) {
    report.error({
      code: 'directive-conflict',
      message: `${truncate(first.key)} is imported as ${truncate(first.localKey)} in ${getSourceName(first.value, [second.value])}, but as ${truncate(second.localKey)} in ${getSourceName(second.value, [first.value])}.`,
      at: [first.value, second.value],
      hint: 'Import it under the same name in all the fragments of this subgraph.',
    })
  }
  for (const [first, second] of findConflicts(imports, getLocalKey, getElementId)) {
    report.error({
      code: 'directive-conflict',
      message: `${truncate(first.localKey)} is the name of two different imports: ${describeImport(first, second)}, and ${describeImport(second, first)}.`,
      at: [first.value, second.value],
      hint: `Import one of them under another name, as in { name: "${truncate(second.key)}", as: "${truncate(second.localKey)}2" }.`,
    })
  }
}

/** Groups imports by key, and returns a pair from each group whose values are not all equal. */
function findConflicts(
  imports: readonly LinkedImport[],
  getKey: (entry: LinkedImport) => string,
  getValue: (entry: LinkedImport) => string,
): (readonly [LinkedImport, LinkedImport])[] {
  return [...groupBy(imports, getKey).values()].flatMap(([first, ...others]) => {
    const conflicting = others.find((other) => getValue(other) !== getValue(first))
    return conflicting ? [[first, conflicting] as const] : []
  })
}

function getLocalKey({ localKey }: LinkedImport): string {
  return localKey
}

function getQualifiedKey({ link, key }: LinkedImport): string {
  return `${link.spec} ${key}`
}

/**
 * Identifies the type or directive that is imported. Federation's spec includes directives from
 * Apollo's other specs, so `@tag` is the same directive whichever of those specs it comes from.
 */
function getElementId(entry: LinkedImport): string {
  return isApolloSpec(entry.link) ? entry.key : getQualifiedKey(entry)
}

function describeImport({ key, link, value }: LinkedImport, other: LinkedImport): string {
  return `${truncate(key)} of ${truncate(link.spec)} in ${getSourceName(value, [other.value])}`
}
