import { Kind } from 'graphql/language/kinds'
import { sourceOf } from '../../core/diagnostics/origin'
import type { Report } from '../../core/diagnostics/report'
import { clip } from '../../util/text'
import { groupBy, uniqueBy } from '../../util/collections'
import { valueKey } from '../../core/model/equality'
import type { Group } from '../../core/model/block-group'
import { NONE, type Argument, type Directive } from '../../core/model/nodes'
import { printDirective } from '../../core/print/print'
import type { Link } from './links'

/** Makes one link of all those to a spec, since composers refuse a spec that is linked twice. */
export function joinLinks({ heads }: Group, links: readonly Link[], report: Report): void {
  const joined = new Map<Directive, readonly Directive[]>()
  for (const [first, ...others] of groupBy(links, ({ spec }) => spec).values()) {
    if (others.length === 0) continue
    const rival = others.find(
      ({ version, prefix }) => version !== first.version || prefix !== first.prefix,
    )
    if (rival) reportLinks(first, rival, report)
    for (const { use } of others) joined.set(use, NONE)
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
    (link.use.arguments ?? NONE).map((argument) => ({ link, argument })),
  )
  const joined = Array.from(
    groupBy(given, ({ argument }) => argument.name.value),
    ([name, [kept, ...later]]): Argument => {
      const { argument } = kept
      if (name === 'import') return { ...argument, value: { kind: Kind.LIST, values } }
      const rival = later.find(
        (other) => valueKey(other.argument.value) !== valueKey(argument.value),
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
    return `${clip(printDirective(shown))} in ${sourceOf(use)}`
  }
  report.error({
    code: 'directive-conflict',
    message: `A subgraph may link ${clip(first.spec)} only once, but it has ${side(first)}, and ${side(second)}.`,
    at: [first.use, second.use],
    hint:
      first.version === second.version
        ? 'Write the same arguments in both. Only their imports may differ.'
        : 'Link one version in all the fragments of this subgraph.',
  })
}
