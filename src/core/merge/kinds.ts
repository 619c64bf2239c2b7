import { Kind } from 'graphql/language/kinds'
import { uniqueBy } from '../../util/collections'
import { formatList } from '../../util/text'
import { createHint } from '../diagnostics/hint'
import { getSourceName } from '../diagnostics/origin'
import type { Report } from '../diagnostics/report'
import type { Blocks } from '../model/nodes'
import { getDefinitionKey, KEYWORD_BY_KIND } from '../model/nodes'
import { STANDARD_SCALARS } from '../model/standard'
import { rulesToRename, writtenHeadsOf } from './rename-hint'

export function haveOneKind(blocks: Blocks, report: Report): boolean {
  const [{ node: first }] = blocks
  if (!sparesStandardScalars(blocks, report)) return false
  if (blocks.every(({ node }) => node.kind === first.kind)) return true
  const sides = uniqueBy(
    blocks.map(({ node }) => node),
    ({ kind }) => kind,
  )
  const other = sides[1] ?? first
  const rivals = blocks.filter(({ node }) => getSourceName(node) === getSourceName(other))
  const isApart = rivals.every(({ node }) => node.kind === other.kind)
  report.error({
    code: 'kind-conflict',
    message: `${first.name.value} is of different kinds: ${formatList(sides.map((node) => `"${KEYWORD_BY_KIND[node.kind]}" in ${getSourceName(node)}`))}.`,
    at: sides,
    hint: isApart
      ? createHint`Rename one, at its source or with ${rulesToRename(writtenHeadsOf(rivals), `${other.name.value}2`, getSourceName(other))}.`
      : 'Rename one of them.',
  })
  return false
}

/** graphql would put its own scalar in the place of such a type, without a word. */
function sparesStandardScalars(blocks: Blocks, report: Report): boolean {
  const name = getDefinitionKey(blocks[0].node)
  const other =
    STANDARD_SCALARS.has(name) &&
    blocks.find(({ node }) => node.kind !== Kind.SCALAR_TYPE_DEFINITION)
  if (!other) return true
  report.error({
    code: 'kind-conflict',
    message: `${name} is of different kinds: "scalar" in GraphQL itself and "${KEYWORD_BY_KIND[other.node.kind]}" in ${getSourceName(other.node)}.`,
    at: [other.node],
    hint: `Give it a name of its own, such as ${name}Value.`,
  })
  return false
}
