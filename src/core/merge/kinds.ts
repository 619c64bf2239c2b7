import { Kind } from 'graphql/language/kinds'
import { uniqueBy } from '../../util/collections'
import { formatList } from '../../util/text'
import { createHint, type Hint } from '../diagnostics/hint'
import { getSourceName } from '../diagnostics/origin'
import type { Report } from '../diagnostics/report'
import { getDefinitionKey, KEYWORD_BY_KIND, type Blocks, type Definition } from '../model/nodes'
import { STANDARD_SCALARS } from '../model/standard'
import { getWrittenHeads, suggestRenameRules } from './rename-hint'

/**
 * Reports a name that is used for different kinds of type, as in `type Item` and `enum Item`.
 * Returns whether the blocks can be merged.
 */
export function checkKinds(blocks: Blocks, report: Report): boolean {
  if (!checkStandardScalarName(blocks, report)) return false
  const [{ node: first }] = blocks
  if (blocks.every(({ node }) => node.kind === first.kind)) return true

  const nodes = blocks.map(({ node }) => node)
  const onePerKind = uniqueBy(nodes, ({ kind }) => kind)
  report.error({
    code: 'kind-conflict',
    message: `${first.name.value} is defined as different kinds of type: ${formatList(onePerKind.map((node) => describeKind(node, onePerKind)))}.`,
    at: onePerKind,
    hint: suggestRename(onePerKind[1] ?? first, blocks),
  })
  return false
}

/** graphql-js would silently replace a type such as `enum Boolean` with its own scalar. */
function checkStandardScalarName(blocks: Blocks, report: Report): boolean {
  const name = getDefinitionKey(blocks[0].node)
  if (!STANDARD_SCALARS.has(name)) return true
  const nonScalar = blocks.find(({ node }) => node.kind !== Kind.SCALAR_TYPE_DEFINITION)?.node
  if (!nonScalar) return true
  report.error({
    code: 'kind-conflict',
    message: `${name} is defined as different kinds of type: "scalar" in GraphQL itself and ${describeKind(nonScalar)}.`,
    at: [nonScalar],
    hint: `Give your type another name, such as ${name}Value.`,
  })
  return false
}

function describeKind(node: Definition, others?: readonly Definition[]): string {
  return `"${KEYWORD_BY_KIND[node.kind]}" in ${getSourceName(node, others)}`
}

/** The suggested rule applies to a whole fragment, so that fragment must use only one kind. */
function suggestRename(type: Definition, blocks: Blocks): Hint {
  const fragmentName = getSourceName(type)
  const blocksInFragment = blocks.filter(({ node }) => getSourceName(node) === fragmentName)
  if (blocksInFragment.some(({ node }) => node.kind !== type.kind))
    return 'Rename one of the types.'
  const heads = getWrittenHeads(blocksInFragment)
  const rules = suggestRenameRules(heads, `${type.name.value}2`, fragmentName)
  return createHint`Rename one of the types, either in its fragment or with ${rules}.`
}
