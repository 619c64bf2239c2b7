// Each fragment of a subgraph may link the specs that it uses, but Federation's composers reject a
// spec that is linked twice. This file joins the links to each spec into one:
//
//   extend schema @link(url: "…/federation/v2.5", import: ["@key"])
//   extend schema @link(url: "…/federation/v2.5", import: ["@tag"])
//
// becomes
//
//   extend schema @link(url: "…/federation/v2.5", import: ["@key", "@tag"])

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

/** Replaces the first link to each spec with the joined link, and removes the other links. */
export function joinLinks(schemaGroup: BlockGroup, links: readonly Link[], report: Report): void {
  const replacements = new Map<Directive, readonly Directive[]>()
  for (const [first, ...others] of groupBy(links, ({ spec }) => spec).values()) {
    if (others.length === 0) continue
    const conflicting = others.find(
      ({ version, prefix }) => version !== first.version || prefix !== first.prefix,
    )
    if (conflicting) reportLinkConflict(first, conflicting, report)
    const joined = conflicting ? first.directive : createJoinedLink([first, ...others], report)
    for (const { directive } of others) replacements.set(directive, EMPTY)
    replacements.set(first.directive, [joined])
  }
  for (const { node } of schemaGroup.heads)
    node.directives = node.directives?.flatMap(
      (directive) => replacements.get(directive) ?? directive,
    )
}

/** Creates one `@link` with the imports of all the links. Their other arguments must agree. */
function createJoinedLink(links: readonly [Link, ...Link[]], report: Report): Directive {
  const imports = links.flatMap((link) => link.imports)
  const importValues = uniqueBy(imports, ({ key }) => key).map(({ value }) => value)
  const allArguments = links.flatMap((link) =>
    (link.directive.arguments ?? EMPTY).map((argument) => ({ link, argument })),
  )
  const joinedArguments = Array.from(
    groupBy(allArguments, ({ argument }) => argument.name.value),
    ([name, [{ link, argument }, ...others]]): Argument => {
      if (name === 'import')
        return { ...argument, value: { kind: Kind.LIST, values: importValues } }
      // The URLs name the same spec and version, even if one of them has a trailing slash.
      if (name === 'url') return argument
      const conflicting = others.find(
        (other) => getValueKey(other.argument.value) !== getValueKey(argument.value),
      )
      if (conflicting) reportLinkConflict(link, conflicting.link, report)
      return argument
    },
  )
  return { ...links[0].directive, arguments: joinedArguments }
}

function reportLinkConflict(first: Link, second: Link, report: Report): void {
  report.error({
    code: 'directive-conflict',
    message: `A subgraph may link ${truncate(first.spec)} only once, but it has ${describeLink(first, second)}, and ${describeLink(second, first)}.`,
    at: [first.directive, second.directive],
    hint:
      first.version === second.version
        ? 'Write the same arguments in both links. Only their imports may differ.'
        : 'Link the same version in all the fragments of this subgraph.',
  })
}

/** The imports are left out, because they are allowed to differ. */
function describeLink({ directive }: Link, other: Link): string {
  const otherArguments = directive.arguments?.filter(({ name }) => name.value !== 'import')
  const text = printDirective({ ...directive, arguments: otherArguments })
  return `${truncate(text)} in ${getSourceName(directive, [other.directive])}`
}
