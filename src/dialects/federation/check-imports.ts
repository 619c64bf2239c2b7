import { getSourceName } from '../../core/diagnostics/origin'
import type { Report } from '../../core/diagnostics/report'
import { groupBy } from '../../util/collections'
import { truncate } from '../../util/text'
import { isApollos, type Import, type Link } from './links'

interface Imported extends Import {
  readonly link: Link
}

/** Each import has one name in a subgraph, and each name one import. */
export function checkImports(links: readonly Link[], report: Report): void {
  const imports = links.flatMap((link) => link.imports.map((one) => ({ ...one, link })))
  const nameOf = ({ localKey }: Imported): string => localKey

  for (const [first, second] of rivalsIn(
    imports,
    ({ link, key }) => `${link.spec} ${key}`,
    nameOf,
  )) {
    report.error({
      code: 'directive-conflict',
      message: `${truncate(first.key)} is imported as ${truncate(first.localKey)} in ${getSourceName(first.value)}, but as ${truncate(second.localKey)} in ${getSourceName(second.value)}.`,
      at: [first.value, second.value],
      hint: 'Give it one name in all the fragments of this subgraph.',
    })
  }
  for (const [first, second] of rivalsIn(imports, nameOf, meaningOf)) {
    report.error({
      code: 'directive-conflict',
      message: `${truncate(first.localKey)} stands for ${describe(first)}, but for ${describe(second)}.`,
      at: [first.value, second.value],
      hint: `Import one of them under another name, as in { name: "${truncate(second.key)}", as: "${truncate(second.localKey)}2" }.`,
    })
  }
}

/** Of the imports that are alike in one way, two that differ in the other. */
function rivalsIn(
  imports: readonly Imported[],
  alikeIn: (one: Imported) => string,
  differIn: (one: Imported) => string,
): (readonly [Imported, Imported])[] {
  return [...groupBy(imports, alikeIn).values()].flatMap(([first, ...others]) => {
    const rival = others.find((other) => differIn(other) !== differIn(first))
    return rival ? [[first, rival] as const] : []
  })
}

/** Federation's spec holds directives of Apollo's other specs, such as `@tag`. */
function meaningOf({ link, key }: Imported): string {
  return isApollos(link) ? key : `${link.spec} ${key}`
}

function describe({ key, link, value }: Imported): string {
  return `${truncate(key)} of ${truncate(link.spec)} in ${getSourceName(value)}`
}
