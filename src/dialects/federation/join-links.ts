import { Kind } from 'graphql/language/kinds'
import { getSourceName } from '../../core/diagnostics/origin'
import type { Report } from '../../core/diagnostics/report'
import type { BlockGroup } from '../../core/model/block-group'
import { getValueKey } from '../../core/model/equality'
import { EMPTY, type Argument, type Directive } from '../../core/model/nodes'
import { printDirective } from '../../core/print/print'
import { groupBy, uniqueBy } from '../../util/collections'
import { truncate } from '../../util/text'
import type { Link } from './links'

/** Makes one link of all those to a spec, since composers refuse a spec that is linked twice. */
export function joinLinks({ heads }: BlockGroup, links: readonly Link[], report: Report): void {
  const joined = new Map<Directive, readonly Directive[]>()
  for (const [first, ...others] of groupBy(links, ({ spec }) => spec).values()) {
    if (others.length === 0) continue
    const rival = others.find(
      ({ version, prefix }) => version !== first.version || prefix !== first.prefix,
    )
    if (rival) reportLinks(first, rival, report)
    for (const { use } of others) joined.set(use, EMPTY)
    joined.set(first.use, [rival ? first.use : join([first, ...others], report)])
  }
  for (const { node } of heads)
    node.directives = node.directives?.flatMap((use) => joined.get(use) ?? use)
}

function join(links: readonly [Link, ...Link[]], report: Report): Directive {
  const [first] = links
  const imports = links.flatMap((link) => link.imports)
  const values = uniqueBy(imports, ({ key }) => key).map(({ value }) => value)
  const given = links.flatMap((link) =>
    (link.use.arguments ?? EMPTY).map((argument) => ({ link, argument })),
  )
  const joined = Array.from(
    groupBy(given, ({ argument }) => argument.name.value),
    ([name, [kept, ...later]]): Argument => {
      const { argument } = kept
      if (name === 'import') return { ...argument, value: { kind: Kind.LIST, values } }
      const rival = later.find(
        (other) => getValueKey(other.argument.value) !== getValueKey(argument.value),
      )
      if (rival && name !== 'url') reportLinks(kept.link, rival.link, report)
      return argument
    },
  )
  return { ...first.use, arguments: joined }
}

function reportLinks(first: Link, second: Link, report: Report): void {
  const side = ({ use }: Link): string => {
    const shown = {
      ...use,
      arguments: use.arguments?.filter(({ name }) => name.value !== 'import'),
    }
    return `${truncate(printDirective(shown))} in ${getSourceName(use)}`
  }
  report.error({
    code: 'directive-conflict',
    message: `A subgraph may link ${truncate(first.spec)} only once, but it has ${side(first)}, and ${side(second)}.`,
    at: [first.use, second.use],
    hint:
      first.version === second.version
        ? 'Write the same arguments in both. Only their imports may differ.'
        : 'Link one version in all the fragments of this subgraph.',
  })
}
