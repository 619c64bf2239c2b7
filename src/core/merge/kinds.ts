import { Kind } from 'graphql/language/kinds'
import { sourceOf } from '../diagnostics/origin'
import type { Report } from '../diagnostics/report'
import { list } from '../../util/text'
import { uniqueBy } from '../../util/collections'
import { keyOf, KEYWORDS } from '../model/nodes'
import type { Parts } from '../model/block'
import { STANDARD_SCALARS } from '../model/standard'
import { rulesToRename, writtenHeadsOf } from './rename-hint'

export function haveOneKind(parts: Parts, report: Report): boolean {
  const [{ node: first }] = parts
  if (!sparesStandardScalars(parts, report)) return false
  if (parts.every(({ node }) => node.kind === first.kind)) return true
  const sides = uniqueBy(
    parts.map(({ node }) => node),
    ({ kind }) => kind,
  )
  const other = sides[1] ?? first
  const rivals = parts.filter(({ node }) => sourceOf(node) === sourceOf(other))
  const isApart = rivals.every(({ node }) => node.kind === other.kind)
  report.error({
    code: 'kind-conflict',
    message: `${first.name.value} is of different kinds: ${list(sides.map((node) => `"${KEYWORDS[node.kind]}" in ${sourceOf(node)}`))}.`,
    at: sides,
    hint: isApart
      ? `Rename one, at its source or with ${rulesToRename(writtenHeadsOf(rivals), `${other.name.value}2`, sourceOf(other))}.`
      : 'Rename one of them.',
  })
  return false
}

/** graphql would put its own scalar in the place of such a type, without a word. */
function sparesStandardScalars(parts: Parts, report: Report): boolean {
  const name = keyOf(parts[0].node)
  const other =
    STANDARD_SCALARS.has(name) &&
    parts.find(({ node }) => node.kind !== Kind.SCALAR_TYPE_DEFINITION)
  if (!other) return true
  report.error({
    code: 'kind-conflict',
    message: `${name} is of different kinds: "scalar" in GraphQL itself and "${KEYWORDS[other.node.kind]}" in ${sourceOf(other.node)}.`,
    at: [other.node],
    hint: `Give it a name of its own, such as ${name}Value.`,
  })
  return false
}
