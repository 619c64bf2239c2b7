// Turns the composition of a nested `Schemax` into what the outer run reads: a document of merged
// types, and for each type a record of how it was written. Without that record, the outer run could
// not tell these two apart:
//
//   type Query @aws_iam { a: Int }       An outer extension inherits @aws_iam, even if the nested
//                                        instance has moved the directive to `a`.
//   extend type Query { a: Int }         `a` inherits the directives of the outer definition.

import { Kind } from 'graphql/language/kinds'
import type { Code } from '../core/diagnostics/codes'
import { isError, type Diagnostic } from '../core/diagnostics/diagnostic'
import { recallHint } from '../core/diagnostics/hint'
import type { FragmentSource, Origin } from '../core/diagnostics/origin'
import type { Problem } from '../core/diagnostics/report'
import { createDirectiveKeyFn } from '../core/dialect'
import { isProtectiveDirective, isScopedDirective } from '../core/directives/categories'
import { removeHeadDirectives } from '../core/inherit/field-copier'
import {
  expandNestedBlocks,
  getWrittenDirectives,
  isFieldlessExtension,
  isInlineWithoutDirectives,
  wasWrittenInline,
  wasWrittenWithMembers,
} from '../core/model/block'
import { shouldPreserveAccess, type MergedGroup } from '../core/model/block-group'
import { getDirectiveKey } from '../core/model/equality'
import type { NestedResult } from '../core/model/nesting'
import {
  EMPTY,
  getCopies,
  getMembers,
  hasOutputFields,
  isTypeDefinition,
  type Block,
  type Declaration,
  type Definition,
  type Directive,
  type Member,
  type NestedType,
} from '../core/model/nodes'
import { DEFAULT_ROOTS, getRootNames } from '../core/model/roots'
import { toDocumentNode } from '../core/print/document'
import { printDirectives, printHead } from '../core/print/print'
import { attachNodeMetadata } from '../core/read/document/node-metadata'
import type { Run } from '../core/run'
import { groupBy, memoize, uniqueBy } from '../util/collections'
import type { Composition } from './compose'

interface ExportedType {
  readonly node: Definition
  readonly type: NestedType
}

export function toNestedResult(composition: Composition, instanceNumber: number): NestedResult {
  const { definitions, groups, omitted, run } = composition
  const groupsByName = new Map(
    groups
      .map((group) => [group.node.name.value, group] as const)
      .filter(([, { node }]) => isTypeDefinition(node)),
  )
  const plainType: NestedType = {
    innerBlocks: EMPTY,
    isInline: false,
    mayChangeAccess: false,
    settings: run.settings,
  }
  // Merging makes a definition of a root that is only extended, but the outer run may define it.
  const rootNames = getRootNames(definitions)
  const restoreExtension = (node: Definition, { blocks }: MergedGroup): Definition =>
    rootNames.has(node.name.value) && blocks.every(({ written }) => written.extension)
      ? { ...node, extension: true }
      : node
  const exported = definitions
    .filter((node) => !isImpliedSchemaBlock(node))
    .flatMap((node) => {
      const group = isTypeDefinition(node) ? groupsByName.get(node.name.value) : undefined
      return group
        ? exportType(restoreExtension(node, group), group, plainType, run)
        : { node, type: plainType }
    })

  const exportOrigin = createOriginExporter(instanceNumber)
  const document = toDocumentNode(
    exported.map(({ node }) => node),
    (copy, node) => {
      const { origin, offset, comments, fromHead } = node as Declaration &
        Pick<Directive, 'fromHead'>
      attachNodeMetadata(copy, {
        origin: origin && exportOrigin(origin),
        offset,
        comments,
        fromHead,
      })
    },
  )
  const diagnostics = uniqueBy(run.report.diagnostics, (found) => JSON.stringify(found))
  return {
    document,
    types: exported.map(({ type }) => type),
    omitted,
    removedMembers: run.removedMembers,
    errors: diagnostics.filter(isError).map(toProblem),
    warnings: diagnostics.filter((found) => !isError(found)).map(toProblem),
  }
}

/** The inner fragments still appear in locations, but the outer rules see them as one fragment. */
function createOriginExporter(instanceNumber: number): (origin: Origin) => Origin {
  const exportSource = memoize((source: FragmentSource): FragmentSource => ({
    ...source,
    parent: undefined,
    uniqueName:
      source.uniqueName === source.name
        ? `${source.name} of nested Schemax ${instanceNumber}`
        : source.uniqueName,
  }))
  return memoize((origin: Origin): Origin => ({ ...origin, source: exportSource(origin.source) }))
}

/** Returns the merged type, followed by any extensions that must stay separate from it. */
function exportType(
  merged: Definition,
  group: MergedGroup,
  plainType: NestedType,
  run: Run,
): ExportedType[] {
  const { blocks, matchedRules } = group
  const isInline =
    blocks.some(wasWrittenInline) &&
    blocks.every(
      (block) =>
        block.node.extension === true || (wasWrittenInline(block) && !block.inline?.generatedName),
    )
  const type: NestedType = {
    ...plainType,
    innerBlocks: summarizeBlocks(group, run),
    isInline,
    parentNamesByMember: findParentNames(merged),
    mayChangeAccess:
      !shouldPreserveAccess(group, run.settings) ||
      blocks.some(
        (block) =>
          block.nested?.mayChangeAccess === true ||
          (matchedRules.has(block) && !matchedRules.get(block)?.preserveAccess),
      ),
  }
  const { own, forWholeType } = separateWholeTypeDirectives(merged, group, run)
  let fields = merged.fields?.map(preferOwnDirectives)
  const extensions: Pick<Definition, 'directives' | 'fields'>[] =
    forWholeType.length > 0 ? [{ directives: forWholeType }] : []

  // An inline type inherits scoped directives from its definition, and an extension does not.
  const isFromExtension = (field: Member): boolean =>
    !getCopies(field).some(({ written }) => written && wasWrittenInline(written.block))
  if (isInline && own.length === 0 && fields?.some(isFromExtension)) {
    extensions.push({ fields: fields.filter(isFromExtension) })
    fields = fields.filter((field) => !isFromExtension(field))
  }

  const { kind, name, origin, offset } = merged
  return [
    { node: { ...merged, directives: own, fields }, type },
    ...extensions.map((contents): ExportedType => ({
      node: { kind, name, origin, offset, extension: true, ...contents },
      type: plainType,
    })),
  ]
}

/**
 * `extend type User @guard` has no fields, so its directive is meant for the whole type, including
 * the fields that the outer run adds. So is a scoped directive on a definition with no fields. It must reach the outer run as such an extension again.
 */
function separateWholeTypeDirectives(
  merged: Definition,
  { blocks }: MergedGroup,
  run: Run,
): { own: readonly Directive[]; forWholeType: readonly Directive[] } {
  const { directives = EMPTY } = merged
  const withMembers = blocks.filter(wasWrittenWithMembers)
  if (withMembers.length === blocks.length) return { own: directives, forWholeType: EMPTY }
  const getKey = createDirectiveKeyFn(run.dialect)
  const collectKeys = (from: readonly Block[]): Set<string> =>
    new Set(from.flatMap(getWrittenDirectives).map(getKey))
  const keysWithMembers = collectKeys(withMembers)
  const keysWithoutMembers = collectKeys(blocks.filter((block) => !wasWrittenWithMembers(block)))
  const keysOfExtensions = collectKeys(blocks.filter(isFieldlessExtension))
  const hasMembers = getMembers(merged).length > 0

  const isScoped = ({ name }: Directive): boolean =>
    hasOutputFields(merged) && isScopedDirective(name.value, run)
  const isForWholeType = (directive: Directive): boolean => {
    if (isScoped(directive)) return hasMembers && keysWithoutMembers.has(getKey(directive))
    const name = directive.name.value
    const isAudited =
      isProtectiveDirective(name, run) ||
      run.dialect.getDirectiveTraits(name)?.decidesAccess === true
    return isAudited && keysOfExtensions.has(getKey(directive))
  }
  // The others stay on a merged definition too, because the outer heads must agree with its head.
  const hasDefinition = blocks.some(
    (block) => !block.written.extension && !isInlineWithoutDirectives(block),
  )
  const leavesHead = (directive: Directive): boolean =>
    (isScoped(directive) || (hasMembers && !hasDefinition)) &&
    isForWholeType(directive) &&
    !keysWithMembers.has(getKey(directive))
  return {
    own: directives.filter((directive) => !leavesHead(directive)),
    forWholeType: directives.filter(isForWholeType),
  }
}

/** If one copy of a field got a directive from its head and another wrote it, it counts as written. */
function preferOwnDirectives(field: Member): Member {
  if (!field.copies || !field.directives?.some(({ fromHead }) => fromHead)) return field
  const ownKeys = new Set(removeHeadDirectives(field).directives?.map(getDirectiveKey))
  const directives = field.directives.map((directive) =>
    ownKeys.has(getDirectiveKey(directive)) ? { ...directive, fromHead: false } : directive,
  )
  return { ...field, directives }
}

function findParentNames(type: Definition): Map<string, string> {
  const parentNames = new Map<string, string>()
  for (const member of getMembers(type)) {
    const name = member.name.value
    const { copied, block } = getCopies(member)[0]?.written ?? {}
    const parentName = copied?.from.name.value ?? block?.nested?.parentNamesByMember?.get(name)
    if (parentName !== undefined) parentNames.set(name, parentName)
  }
  return parentNames
}

/** Returns one block without members for each distinct head that a type was merged from. */
function summarizeBlocks({ node, blocks }: MergedGroup, { directiveMoves }: Run): Block[] {
  const innerBlocks = expandNestedBlocks(blocks)
  const hasDirectives = (block: Block): boolean =>
    Boolean(block.written.directives?.length) || directiveMoves.getMoves(block).length > 0
  if (!node.directives?.length && !innerBlocks.some(hasDirectives)) return []

  const summaries = innerBlocks.map((block) => {
    const { extension, name } = block.written
    const directives = getWrittenDirectives(block)
    const text = block.text ?? printHead({ ...block.node, name, extension, directives })
    const moves = directiveMoves.getMoves(block)
    const key = JSON.stringify([
      text,
      wasWrittenInline(block),
      wasWrittenWithMembers(block),
      moves.map((move) => printDirectives(move.directives)),
    ])
    return { block, directives, text, moves, key }
  })
  return Array.from(groupBy(summaries, ({ key }) => key).values(), (alike): Block => {
    const [{ block, directives, text, moves }] = alike
    const { kind, name, interfaces, origin, offset } = block.node
    const memberNames = alike.flatMap(
      ({ block: { inner, node } }) =>
        inner?.memberNames ?? getMembers(node).map((member) => member.name.value),
    )
    return {
      node: { kind, name, extension: block.written.extension, interfaces, origin, offset },
      source: block.source,
      written: { ...block.written, directives },
      text,
      inner: { isInline: wasWrittenInline(block), moves, memberNames: [...new Set(memberNames)] },
    }
  })
}

/**
 * A generated `schema` block must not reach the outer run. There it would stop another fragment's
 * `Mutation` from becoming a root.
 */
function isImpliedSchemaBlock({ kind, origin, operationTypes = [] }: Definition): boolean {
  return (
    kind === Kind.SCHEMA_DEFINITION &&
    !origin &&
    operationTypes.every(({ operation, type }) => DEFAULT_ROOTS.get(operation) === type.name.value)
  )
}

function toProblem(diagnostic: Diagnostic): Problem {
  const { code, message, locations } = diagnostic
  const at = locations.map((location) => ({
    origin: { source: { name: location.source, relocate: () => location } },
  }))
  return { code: code as Code, message, hint: recallHint(diagnostic), at }
}
