// Turns what the audit finds in one type into diagnostics. It decides whether a change of access is
// an error or a warning, and it groups the fields that changed in the same way.

import { createHint, optionValue, typeResolution } from '../../../core/diagnostics/hint'
import { getSourceName, type Located } from '../../../core/diagnostics/origin'
import type { Problem } from '../../../core/diagnostics/report'
import {
  expandNestedBlocks,
  getOuterBlock,
  isFieldlessExtension,
  isRenamed,
  wasWrittenInline,
} from '../../../core/model/block'
import { shouldPreserveAccess, type MergedGroup } from '../../../core/model/block-group'
import type { Block, CopiedFrom, Definition, Member } from '../../../core/model/nodes'
import { getRuleName } from '../../../core/options/rules'
import { printDirectives } from '../../../core/print/print'
import type { Run } from '../../../core/run'
import { getOrAdd, memoize, uniqueBy } from '../../../util/collections'
import { formatList } from '../../../util/text'
import type { AccessComparer } from '../access-comparer'
import { describeAuth, getAuthDirectives, getResolverCaveat, type AuthDirectives } from '../auth'
import { providesAuth, type DeclaredAccess, type DeclaredAccessLookup } from './declared-access'

/** One copy of a field, with the directives that decide who may read it under the merged head. */
export interface FieldCopy {
  readonly node: Member
  readonly auth: AuthDirectives
}

export type ConflictingCopies = readonly [FieldCopy, FieldCopy]

/** Access that a field is expected to have because `extends` or `fill` copied it. */
export interface CopiedFieldAccess {
  readonly access: DeclaredAccess
  readonly copied: CopiedFrom
  /** Whether the type that receives the field declares this access. If not, its parent does. */
  readonly isFromChild: boolean
}

type ProblemDetails = Omit<Problem, 'code'>

/** Fields whose access changed in the same way. They share one diagnostic. */
interface AccessChange {
  readonly fields: Member[]
  readonly isError: boolean
  readonly describe: (fieldNames: string) => ProblemDetails
}

/** The most fields that one diagnostic names, and the most extensions that it points to. */
const MAX_LISTED = 50

/** Reports the audit's results for one type. Call `reportChanges` after adding the last change. */
export class AuditReporter {
  readonly #changes = new Map<string, AccessChange>()
  readonly #typeName: string
  readonly #describeAuth = memoize(describeAuth)
  #isRequested: ((access: DeclaredAccess) => boolean) | undefined

  constructor(
    private readonly type: MergedGroup,
    private readonly lookup: DeclaredAccessLookup,
    private readonly run: Run,
    private readonly comparer: AccessComparer,
    /** Whether a deployment tool uploads the sources, so that a type resolution would have no effect. */
    private readonly isUploadedAsWritten: boolean,
  ) {
    this.#typeName = type.node.name.value
  }

  /** Reports two copies of a field that have different callers. This is always an error. */
  reportConflict([first, second]: ConflictingCopies): void {
    const fieldName = first.node.name.value
    const nodes = [first.node, second.node]
    const getWriter = (node: Member): Located => findCopyingHead(node) ?? node
    const describeCopy = ({ node, auth }: FieldCopy): string =>
      `${this.#describeAuth(auth)} in ${getSourceName(getWriter(node), nodes.map(getWriter))}`
    // With only one copy's directives, the other copy's callers would be locked out.
    const example = uniqueBy([...first.auth, ...second.auth], ({ name }) => name.value)
    this.run.report.error({
      code: 'access-conflict',
      message: `${this.#typeName}.${fieldName} has different callers: ${describeCopy(first)}, but ${describeCopy(second)}.`,
      at: [
        ...nodes.flatMap((node) => findCopyingHead(node) ?? []),
        // Two copies of the same parent field share its name node, and so its location.
        ...uniqueBy(nodes, (node) => node.name),
      ],
      hint: first.node.written?.copied
        ? this.#getHintToWriteField(fieldName)
        : `Decide who may read ${fieldName}, and write the same auth directives on both copies, such as ${this.#describeAuth(example)}.${getResolverCaveat(example)}`,
    })
  }

  /** Records that a field's final auth differs from each of `mismatches`, if there are any. */
  addChange(field: Member, mismatches: readonly DeclaredAccess[], finalAuth: AuthDirectives): void {
    const [firstMismatch] = mismatches
    if (!firstMismatch) return
    const isRequested = (this.#isRequested ??= this.#createRequestedChangeTest())
    const unrequested = mismatches.find((mismatch) => !isRequested(mismatch))
    const isError = unrequested !== undefined
    const access = unrequested ?? firstMismatch
    const { auth, block, isPartial = false } = access

    if (!isPartial && this.run.directiveMoves.ambiguousBlocks.has(getOuterBlock(block))) {
      this.#addToGroup(
        `ambiguous ${block.node.origin?.source.uniqueName ?? getSourceName(block.node)}`,
        field,
        isError,
        (fieldNames) => this.#describeAmbiguousBlock(fieldNames, block),
      )
    } else {
      const key = `${isError} ${isPartial} ${this.#getChangeKey(auth, finalAuth)}`
      this.#addToGroup(key, field, isError, (fieldNames) =>
        this.#describeChange(fieldNames, access, finalAuth),
      )
    }
  }

  /** Records that copying a field changed its callers. This is always a warning. */
  addCopiedFieldChange(
    field: Member,
    { access: { auth }, copied: { clause, from }, isFromChild }: CopiedFieldAccess,
    finalAuth: AuthDirectives,
  ): void {
    const parentName = from.name.value
    const key = `${isFromChild} ${parentName} ${this.#getChangeKey(auth, finalAuth)}`
    if (isFromChild) {
      // The hint names the field, so each field gets its own diagnostic.
      this.#addToGroup(`${key} ${field.name.value}`, field, false, (fieldNames) => ({
        message: `Who may read ${fieldNames} changes from ${describeAuth(auth)} to ${describeAuth(finalAuth)}, which "fill" brings from ${parentName}.`,
        at: [clause],
        hint: this.#getHintToWriteField(field.name.value),
      }))
    } else {
      this.#addToGroup(key, field, false, (fieldNames) => ({
        message: `Who may read ${fieldNames} changes from ${describeAuth(auth)} on ${parentName} to ${describeAuth(finalAuth)}, since a head's directives are not inherited.`,
        at: [clause, from],
        hint: `To keep the same callers, write those fields in ${this.#typeName} itself with ${printDirectives(auth)}. If every field of ${this.#typeName} should have those callers, write the directives on its head instead.${getResolverCaveat(auth)}`,
      }))
    }
  }

  /** Reports one diagnostic for each group of fields that changed in the same way. */
  reportChanges(): void {
    for (const { fields, isError, describe } of this.#changes.values()) {
      const coordinates = fields.map(({ name }) => `${this.#typeName}.${name.value}`)
      const details = describe(formatList(coordinates, MAX_LISTED))
      const problem = { ...details, at: [...fields, ...details.at] }
      if (isError) this.run.report.error({ code: 'access-conflict', ...problem })
      else this.run.report.warn({ code: 'access-changed', ...problem })
    }
  }

  #addToGroup(
    key: string,
    field: Member,
    isError: boolean,
    describe: AccessChange['describe'],
  ): void {
    const change = getOrAdd(this.#changes, key, (): AccessChange => ({
      fields: [],
      isError,
      describe,
    }))
    change.fields.push(field)
  }

  #getChangeKey(declaredAuth: AuthDirectives, finalAuth: AuthDirectives): string {
    return `${this.comparer.getKey(declaredAuth)} ${this.comparer.getKey(finalAuth)}`
  }

  /**
   * Returns a test of whether the user's settings asked for a change of access. A requested change
   * is a warning, and any other change is an error.
   *
   * If access is not being preserved, every change counts as requested. If it is, only a type
   * resolution without `preserveAccess` can request a change. Such a rule accounts for the blocks
   * that it matches. It also accounts for the type's other blocks, unless an extension with no
   * fields adds auth, because that extension could be the cause instead. No rule accounts for a
   * block that inherits from definitions that disagree. A nested `Schemax` that does not preserve
   * access counts like such a rule.
   */
  #createRequestedChangeTest(): (access: DeclaredAccess) => boolean {
    const { type, run } = this
    if (!shouldPreserveAccess(type, run.settings)) return () => true
    const isChangedByRule = (block: Block): boolean =>
      (type.matchedRules.has(block) && !type.matchedRules.get(block)?.preserveAccess) ||
      block.nested?.mayChangeAccess === true
    const appliesToAllBlocks =
      type.blocks.some(isChangedByRule) && this.#findExtensionsThatAddAuth().length === 0
    return ({ block }) =>
      !run.directiveMoves.ambiguousBlocks.has(getOuterBlock(block)) &&
      (appliesToAllBlocks || isChangedByRule(getOuterBlock(block)))
  }

  /** Finds extensions such as `extend type User @aws_iam`, which add auth to the merged head. */
  #findExtensionsThatAddAuth(): Block[] {
    return this.type.heads
      .filter(({ node }) => getAuthDirectives(node).length > 0)
      .flatMap(({ blocks }) => blocks.filter(isFieldlessExtension))
  }

  #describeChange(
    fieldNames: string,
    { auth, block, isPartial }: DeclaredAccess,
    finalAuth: AuthDirectives,
  ): ProblemDetails {
    const typeName = this.#typeName
    const message = isPartial
      ? `An extension adds ${describeAuth(auth)} to all of ${typeName}, but ${fieldNames} can only be read with ${describeAuth(finalAuth)}.`
      : `Who may read ${fieldNames} changes from ${describeAuth(auth)} to ${describeAuth(finalAuth)}.`

    const extensions = isPartial ? [block] : this.#findExtensionsThatAddAuth().slice(0, MAX_LISTED)
    if (extensions.length > 0) {
      return {
        message,
        at: extensions.map(({ node }) => node),
        hint: `An extension with no fields adds its directives to all of ${typeName}. Write them on the fields that they are meant for.`,
      }
    }
    const matchedRule = this.type.matchedRules.get(getOuterBlock(block))
    if (matchedRule && isRenamed(getOuterBlock(block)) && auth.length > 0) {
      // A rule with `preserveAccess` cannot rename a type, so it would not be a replacement.
      const to = `type ${typeName} ${printDirectives(auth)}`
      return {
        message,
        at: [],
        hint: createHint`${getRuleName(matchedRule.position)} replaces the whole head. To keep the callers, give it ${optionValue('to', to)}.`,
      }
    }
    const rule = typeResolution({ def: new RegExp(`^type ${typeName}\\b`), preserveAccess: true })
    const remedy = this.isUploadedAsWritten
      ? `move the auth directives from each head of ${typeName} to its fields, or build the file that you deploy with "schemax merge --target appsync --directive-conflicts preserve-access"`
      : createHint`use the rule ${rule} instead`
    const finalDirectives = finalAuth.length > 0 ? printDirectives(finalAuth) : 'no auth directive'
    return {
      message,
      at: [],
      hint: createHint`To keep each field's callers, ${remedy}. If the change is intended, write ${finalDirectives} in that fragment too.${getResolverCaveat(finalAuth)}`,
    }
  }

  /** Describes an extension or inline type that inherits auth from definitions that disagree. */
  #describeAmbiguousBlock(fieldNames: string, block: Block): ProblemDetails {
    const { node } = block
    const isInline = wasWrittenInline(block)
    const getInheritedAuth = (definition: Block): AuthDirectives =>
      this.lookup.getInheritedAuth(block, definition)
    const definitions = uniqueBy(
      expandNestedBlocks(this.type.blocks).filter(providesAuth),
      (definition) => this.comparer.getKey(getInheritedAuth(definition)),
    ).slice(0, 2)
    const nodes = [node, ...definitions.map((definition) => definition.node)]
    const descriptions = definitions.map(
      (definition) =>
        `${describeAuth(getInheritedAuth(definition))} in ${getSourceName(definition.node, nodes)}`,
    )
    return {
      message: `${isInline ? 'An inline type named' : 'An extension of'} ${this.#typeName} in ${getSourceName(node, nodes)} has no auth directive, so it takes its definition's, but the definitions disagree: ${formatList(descriptions)}. That leaves ${fieldNames} unclear.`,
      at: nodes,
      hint: `Write auth directives on those fields, or ${isInline ? "in the inline type's __directives" : 'on the extension'}.`,
    }
  }

  #getHintToWriteField(fieldName: string): string {
    return `Write ${fieldName} in ${this.#typeName} itself, with the directives that it should have.`
  }
}

/** For a field that `extends` or `fill` copied, finds the head that asked for the copy. */
function findCopyingHead({ written }: Member): Definition | undefined {
  return written?.copied ? written.block.node : undefined
}
