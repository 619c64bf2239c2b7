// AppSync's check in the audit (see core/directives/audit.ts). It compares each field's declared
// access with the auth that the field ends up with, so that no change of callers is silent.
//
// For example, `directiveConflicts: 'merge'` joins these heads into `@aws_iam @aws_api_key`:
//
//   type Query @aws_iam { payroll: Int }
//   type Query @aws_api_key { catalog: Int }
//
// The declared access of `payroll` is `@aws_iam`, but now the API key may read it too. The audit
// reports that change, and the matching change to `catalog`.

import type { AuditCheck } from '../../../core/directives/context'
import { expandNestedBlocks } from '../../../core/model/block'
import type { MergedGroup } from '../../../core/model/block-group'
import { getDirectiveListKey } from '../../../core/model/equality'
import {
  EMPTY,
  getCopies,
  getMembers,
  hasCopiedFields,
  hasOutputFields,
  isObjectType,
  type Block,
  type Definition,
  type Member,
} from '../../../core/model/nodes'
import type { Run } from '../../../core/run'
import { memoize, uniqueBy } from '../../../util/collections'
import type { AccessComparer } from '../access-comparer'
import {
  getAuthDirectiveKey,
  getAuthDirectives,
  getEffectiveAuth,
  isAuthDirective,
  type AuthDirectives,
} from '../auth'
import {
  AuditReporter,
  type ConflictingCopies,
  type CopiedFieldAccess,
  type FieldCopy,
} from './audit-reporter'
import {
  DeclaredAccessLookup,
  type DeclaredAccess,
  type SourceAuthByBlock,
} from './declared-access'

/**
 * The most declared access entries that a field passes on to its copies. One mismatch is enough for
 * a warning, and without a limit the lists would grow with each step of a long `extends` chain.
 */
const MAX_ACCESS_PASSED_ON = 8

/** Whether a type or any of its fields has an auth directive, either now or as it was written. */
function typeMentionsAuth({ node, blocks }: MergedGroup): boolean {
  return (
    hasAuth(node) ||
    [...blocks, ...expandNestedBlocks(blocks)].some(({ written }) => hasAuth(written)) ||
    getMembers(node).some(fieldMentionsAuth)
  )
}

function fieldMentionsAuth(field: Member): boolean {
  const { written, copies } = field
  return (
    hasAuth(field) ||
    (written !== undefined && hasAuth(written)) ||
    (copies?.some(fieldMentionsAuth) ?? false)
  )
}

function hasAuth({ directives }: Pick<Member, 'directives'>): boolean {
  return directives?.some(isAuthDirective) ?? false
}

/** Reports each field whose callers differ from its declared access. */
export class AccessCheck implements AuditCheck {
  /** The declared access that follows a field wherever `extends` or `fill` copies it. */
  readonly #accessPassedOn = new Map<Member, readonly DeclaredAccess[]>()
  readonly #getTypeAuth = memoize((type: Definition) => getAuthDirectives(type))

  constructor(
    private readonly run: Run,
    private readonly comparer: AccessComparer,
    private readonly sourceAuth: SourceAuthByBlock,
    private readonly isUploadedAsWritten: boolean,
  ) {}

  isRelevant(type: MergedGroup): boolean {
    const { node, blocks } = type
    if (this.sourceAuth.size > 0 && blocks.some((block) => this.sourceAuth.has(block))) return true
    // Most types have no directives at all. This test skips them without visiting their fields.
    const mayHaveDirectives = (block: Block): boolean =>
      Boolean(block.written.directives?.length) ||
      Boolean(block.nested?.innerBlocks.length) ||
      this.run.directiveMoves.mayHaveMemberDirectives(block)
    return (
      (Boolean(node.directives?.length) || blocks.some(mayHaveDirectives)) && typeMentionsAuth(type)
    )
  }

  checkType(type: MergedGroup, isParent: boolean): void {
    const { node } = type
    if (!node.fields) return
    const hasCopied = hasCopiedFields(node)
    const lookup = new DeclaredAccessLookup(type, this.sourceAuth)
    const reporter = new AuditReporter(
      type,
      lookup,
      this.run,
      this.comparer,
      this.isUploadedAsWritten,
    )
    const typeAuth = this.#getTypeAuth(node)
    for (const field of getMembers(node)) {
      const finalAuth = getEffectiveAuth(field, typeAuth)
      const declared = lookup.getForField(field)
      const copiedAccess = hasCopied ? this.#getCopiedFieldAccess(field, lookup) : EMPTY
      if (isParent)
        this.#passOnAccess(field, [
          ...lookup.getForOriginal(field),
          ...copiedAccess.map(({ access }) => access),
        ])

      // AppSync ignores auth directives in an interface, but `fill` copies an interface's fields to
      // object types. So the copies of an interface field must agree too.
      const conflict = hasOutputFields(node)
        ? this.#findConflictingCopies(field, isObjectType(node) ? typeAuth : EMPTY)
        : undefined
      if (conflict) reporter.reportConflict(conflict)
      if (conflict || !isObjectType(node)) continue

      const isMismatch = ({ auth, isPartial }: DeclaredAccess): boolean =>
        isPartial
          ? !this.comparer.isSubset(auth, finalAuth)
          : this.comparer.areDifferent(auth, finalAuth)
      const isLeftToOuterRun = (access: DeclaredAccess): boolean =>
        this.run.settings.outer !== undefined &&
        access.auth.length === 0 &&
        lookup.dependsOnOuterDefinition(access, finalAuth)
      reporter.addChange(
        field,
        declared.filter((access) => isMismatch(access) && !isLeftToOuterRun(access)),
        finalAuth,
      )
      const copiedMismatch = copiedAccess.find(({ access }) => isMismatch(access))
      if (copiedMismatch) reporter.addCopiedFieldChange(field, copiedMismatch, finalAuth)
    }
    reporter.reportChanges()
  }

  /**
   * Finds two copies of a field that have different callers under the merged head, and returns them
   * in written order. Merging such copies would join their directives and let both sets of callers in:
   *
   *   type Query { report: Int @aws_iam }
   *   type Query { report: Int @aws_api_key }
   */
  #findConflictingCopies(field: Member, typeAuth: AuthDirectives): ConflictingCopies | undefined {
    if (!field.copies) return undefined
    const copies = field.copies.map((node): FieldCopy => ({
      node,
      auth: getEffectiveAuth(node, typeAuth),
    }))
    const findDifferentCopy = (auth: AuthDirectives): FieldCopy | undefined =>
      copies.find((copy) => this.comparer.areDifferent(copy.auth, auth))
    const changed = findDifferentCopy(getEffectiveAuth(field, typeAuth))
    const other = changed && findDifferentCopy(changed.auth)
    if (!changed || !other) return undefined
    return copies.indexOf(changed) < copies.indexOf(other) ? [changed, other] : [other, changed]
  }

  /**
   * Returns the extra access that a copied field is compared with, beyond what `getForField` gives.
   *
   * A parent's head is not inherited, so `Admin.pin` loses the `@aws_iam` that `Base.pin` has:
   *
   *   type Base @aws_iam { pin: ID }
   *   type Admin extends Base
   *
   * `fill` copies a field with its directives, so `User.id` escapes the `@aws_iam` on its head:
   *
   *   interface Node { id: ID @aws_api_key }
   *   type User implements Node @aws_iam
   */
  #getCopiedFieldAccess(field: Member, lookup: DeclaredAccessLookup): CopiedFieldAccess[] {
    return getCopies(field).flatMap(({ written }): CopiedFieldAccess[] => {
      const copied = written?.copied
      if (!copied) return []
      const fromChild =
        copied.by === 'fill' && getAuthDirectives(written).length > 0
          ? lookup.getForBlock(written.block)
          : EMPTY
      // A type resolution may have given the parent a head that no fragment wrote. `extends` does
      // not copy that head either, so the parent's final auth counts as well as its declared access.
      const parentAuth =
        copied.by === 'extends'
          ? getEffectiveAuth(copied.field, this.#getTypeAuth(copied.from))
          : EMPTY
      const fromParent = (this.#accessPassedOn.get(copied.field) ?? EMPTY).concat(
        parentAuth.length > 0 ? { auth: parentAuth, block: written.block } : EMPTY,
      )
      return [
        ...fromChild.map((access) => ({ access, copied, isFromChild: true })),
        ...fromParent.map((access) => ({ access, copied, isFromChild: false })),
      ]
    })
  }

  /** The default mode is not passed on, so a child type may protect the fields of an open parent. */
  #passOnAccess(field: Member, declared: readonly DeclaredAccess[]): void {
    const distinct = uniqueBy(
      declared.filter(({ auth }) => auth.length > 0),
      ({ auth, isPartial }) =>
        `${isPartial ?? false} ${getDirectiveListKey(auth, getAuthDirectiveKey)}`,
    )
    this.#accessPassedOn.set(field, distinct.slice(0, MAX_ACCESS_PASSED_ON))
  }
}
