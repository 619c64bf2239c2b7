import { Kind } from 'graphql/language/kinds'
import { uniqueByName } from '../../util/collections'
import { formatList } from '../../util/text'
import { createNamedLocation } from '../diagnostics/origin'
import type { Report } from '../diagnostics/report'
import { EMPTY, getMemberKind, type Definition, type Member } from '../model/nodes'
import { ruleName } from '../options/rules'
import type { Fold } from './fold'
import { cannotBecome } from './invalid-rule'

/** Fits each part to its rule's resulting head. Their names are already right. */
export function applyHead(fold: Fold, report: Report): void {
  warnOfDroppedInterfaces(fold, report)
  // A chosen head is also one of the parts, which are about to change.
  const head = { ...fold.head }
  for (const block of fold.blocks) {
    if (fold.isSpelt && block.node.kind !== head.kind && !changeKind(block.node, head)) {
      report.error(cannotBecome(block, head, fold.position).problem)
      return
    }
    if (fold.isSpelt) applySpelling(block.node, head)
    if (head.locations) applySignature(block.node, head)
  }
}

/** What only `to` and `reduce` can change. */
function applySpelling(node: Definition, head: Definition): void {
  node.extension = head.extension
  node.description = head.description ?? node.description
  if (head.types?.length) node.types = head.types
}

/** Types, interfaces and inputs can become each other, where their fields fit. */
function changeKind(node: Definition, head: Definition): boolean {
  const kind = getMemberKind(head)
  const fits = (field: Member): boolean =>
    field.kind === kind || !(field.arguments?.length || field.defaultValue)
  const hadFields = getMemberKind(node) !== undefined && node.kind !== Kind.ENUM_TYPE_DEFINITION
  if (
    !hadFields ||
    !kind ||
    kind === Kind.ENUM_VALUE_DEFINITION ||
    node.fields?.every(fits) === false
  )
    return false
  node.kind = head.kind
  for (const field of node.fields ?? EMPTY) field.kind = kind
  return true
}

/** A directive's head holds its arguments, but not what describes them. */
function applySignature(node: Definition, head: Definition): void {
  const own = new Map(node.arguments?.map((argument) => [argument.name.value, argument]))
  node.arguments = head.arguments?.map((argument) => {
    const { description, comments } = own.get(argument.name.value) ?? argument
    return { ...argument, description, comments }
  })
  node.repeatable = head.repeatable
  node.locations = head.locations
}

function warnOfDroppedInterfaces({ head, blocks, position }: Fold, report: Report): void {
  const kept = new Set(head.interfaces?.map(({ name }) => name.value))
  const dropped = uniqueByName(blocks.flatMap(({ node }) => node.interfaces ?? EMPTY)).filter(
    ({ name }) => !kept.has(name.value),
  )
  if (dropped.length === 0) return
  const names = dropped.map(({ name }) => name.value)
  report.warn({
    code: 'interface-dropped',
    message: `${head.name.value} no longer implements ${formatList(names)}, because of ${ruleName(position)}.`,
    at: [...dropped, createNamedLocation(ruleName(position))],
    hint: `Give the rule mergeDirectives: true in place of its head, or a "to" with "implements ${[...kept, ...names].join(' & ')}".`,
  })
}
