import { Kind } from 'graphql/language/kinds'
import { uniqueByName } from '../../util/collections'
import { formatList } from '../../util/text'
import { createNamedLocation } from '../diagnostics/origin'
import type { Report } from '../diagnostics/report'
import { EMPTY, getMemberKind, type Definition, type Member } from '../model/nodes'
import { getRuleName } from '../options/rules'
import { createKindChangeError } from './invalid-rule'
import type { ResolvedRule } from './resolve-rule'

/**
 * Changes each block that a rule matched to fit the rule's head. The blocks are already renamed.
 * Directives and interfaces are not set here, but in `applyRuleHeads`.
 */
export function applyHead(rule: ResolvedRule, report: Report): void {
  reportDroppedInterfaces(rule, report)
  // The head may be the node of one of these blocks, so copy it before they change.
  const head = { ...rule.head }
  for (const block of rule.blocks) {
    if (rule.isExplicit && block.node.kind !== head.kind && !tryChangeKind(block.node, head)) {
      report.error(createKindChangeError(block, head, rule.position).problem)
      return
    }
    if (rule.isExplicit) applyExplicitHead(block.node, head)
    if (head.locations) applySignature(block.node, head)
  }
}

/** Applies the properties that only `to` and `reduce` can change. */
function applyExplicitHead(node: Definition, head: Definition): void {
  node.extension = head.extension
  node.description = head.description ?? node.description
  if (head.types?.length) node.types = head.types
}

/**
 * Converts between `type`, `interface` and `input`. Returns false if that would lose something,
 * such as a field's arguments.
 */
function tryChangeKind(node: Definition, head: Definition): boolean {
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

/** The head of a directive definition includes its arguments, but not their descriptions. */
function applySignature(node: Definition, head: Definition): void {
  const own = new Map(node.arguments?.map((argument) => [argument.name.value, argument]))
  node.arguments = head.arguments?.map((argument) => {
    const { description, comments } = own.get(argument.name.value) ?? argument
    return { ...argument, description, comments }
  })
  node.repeatable = head.repeatable
  node.locations = head.locations
}

function reportDroppedInterfaces({ head, blocks, position }: ResolvedRule, report: Report): void {
  const kept = new Set(head.interfaces?.map(({ name }) => name.value))
  const dropped = uniqueByName(blocks.flatMap(({ node }) => node.interfaces ?? EMPTY)).filter(
    ({ name }) => !kept.has(name.value),
  )
  if (dropped.length === 0) return
  const names = dropped.map(({ name }) => name.value)
  report.warn({
    code: 'interface-dropped',
    message: `${head.name.value} no longer implements ${formatList(names)}, because of ${getRuleName(position)}.`,
    at: [...dropped, createNamedLocation(getRuleName(position))],
    hint: `Give the rule mergeDirectives: true in place of its head, or a "to" with "implements ${[...kept, ...names].join(' & ')}".`,
  })
}
