// The one check of the promise that no field's callers change unannounced. It compares what was
// written with what came out, so no stage in between needs care of its own.

import type { MergedGroup } from '../../../core/model/block-group'
import { getDirectiveListKey } from '../../../core/model/equality'
import {
  EMPTY,
  getCopies,
  getMembers,
  hasOutputFields,
  isObjectType,
  type Definition,
  type Member,
} from '../../../core/model/nodes'
import type { Run } from '../../../core/run'
import { flatMapFast, memoize, once, uniqueBy } from '../../../util/collections'
import { sortDependenciesFirst } from '../../../util/topological-sort'
import type { AccessComparer } from '../access-comparer'
import {
  getAuthDirectiveKey,
  getAuthDirectives,
  getEffectiveAuth,
  isAuthDirective,
  type AuthDirectives,
} from '../auth'
import { Claims, type Claim, type SourceAuth } from './claims'
import { Findings, type Kept, type Side } from './findings'

/** Of the claims that a field hands down, one that differs is enough, and chains can be long. */
const MOST_HANDED_DOWN = 8

export function audit(
  merged: readonly MergedGroup[],
  run: Run,
  access: AccessComparer,
  sourceAuth: SourceAuth,
): void {
  const hasDirectives = ({ node, blocks }: MergedGroup): boolean =>
    Boolean(node.directives?.length) ||
    blocks.some(
      (block) =>
        Boolean(block.written.directives?.length) ||
        run.directiveMoves.mayHaveMemberDirectives(block),
    )
  const withAuth = new Set(merged.filter((type) => hasDirectives(type) && mentionsAuth(type)))
  if (withAuth.size === 0) return
  const auditor = new Auditor(run, access, sourceAuth)
  const byNode = once(() => new Map(merged.map((type) => [type.node, type])))
  const parents = new Set<MergedGroup>()
  const parentsOf = ({ node }: MergedGroup): readonly MergedGroup[] => {
    if (!hasCopiedFields(node)) return EMPTY
    const copied = flatMapFast(getMembers(node), getCopies).map(
      ({ written }) => written?.copied?.from,
    )
    const found = [...new Set(copied)].flatMap((from) => (from && byNode().get(from)) ?? EMPTY)
    for (const parent of found) parents.add(parent)
    return found
  }
  const concerned = merged.filter((type) => withAuth.has(type) || hasCopiedFields(type.node))
  for (const type of sortDependenciesFirst(concerned, parentsOf)) {
    if (type.node.fields && !type.headsConflict) auditor.check(type, parents.has(type))
  }
}

function hasCopiedFields(type: Definition): boolean {
  return getMembers(type).some(({ written }) => written?.copied)
}

function mentionsAuth({ node, blocks }: MergedGroup): boolean {
  return (
    hasAuth(node) ||
    blocks.some(({ written }) => hasAuth(written)) ||
    getMembers(node).some(isAboutAuth)
  )
}

function isAboutAuth(field: Member): boolean {
  const { written, copies } = field
  return (
    hasAuth(field) ||
    (written !== undefined && hasAuth(written)) ||
    (copies?.some(isAboutAuth) ?? false)
  )
}

function hasAuth({ directives }: Pick<Member, 'directives'>): boolean {
  return directives?.some(isAuthDirective) ?? false
}

class Auditor {
  /** The claims that a field keeps wherever `extends` or `fill` copies it. */
  readonly #handedDown = new Map<Member, readonly Claim[]>()
  readonly #authOfType = memoize((type: Definition) => getAuthDirectives(type))

  constructor(
    private readonly run: Run,
    private readonly access: AccessComparer,
    private readonly sourceAuth: SourceAuth,
  ) {}

  check(type: MergedGroup, isParent: boolean): void {
    const { node } = type
    const hasCopied = hasCopiedFields(node)
    const claims = new Claims(type, this.sourceAuth)
    const findings = new Findings(type, claims, this.run, this.access)
    const ofHead = this.#authOfType(node)
    for (const field of getMembers(node)) {
      const after = getEffectiveAuth(field, ofHead)
      const own = claims.on(field)
      const kept = hasCopied ? this.#keptBy(field, claims) : EMPTY
      if (isParent) this.#handDown(field, [...own, ...kept.map(({ claim }) => claim)])

      // AppSync ignores auth in an interface, but `fill` takes it to objects, so it must not add up.
      const sides = hasOutputFields(node)
        ? this.#disagreeing(field, isObjectType(node) ? ofHead : EMPTY)
        : EMPTY
      if (sides.length > 0) findings.addConflict(sides)
      if (sides.length > 0 || !isObjectType(node)) continue
      const isUnmet = ({ auth, isPartial }: Claim): boolean =>
        isPartial ? !this.access.isAmong(auth, after) : this.access.differ(auth, after)
      findings.addUnmet(field, own.filter(isUnmet), after)
      const lost = kept.find(({ claim }) => isUnmet(claim))
      if (lost) findings.addUnkept(field, lost, after)
    }
    findings.report()
  }

  /** Two copies of a field that differ under the merged head, if there are any. */
  #disagreeing(field: Member, ofHead: AuthDirectives): readonly Side[] {
    if (!field.copies) return EMPTY
    const sides = field.copies.map((copy): Side => ({ copy, auth: getEffectiveAuth(copy, ofHead) }))
    const unlike = (auth: AuthDirectives): Side | undefined =>
      sides.find((side) => this.access.differ(side.auth, auth))
    const odd = unlike(getEffectiveAuth(field, ofHead))
    const other = odd && unlike(odd.auth)
    return other ? sides.filter((side) => side === odd || side === other) : EMPTY
  }

  /** The further claims of a copied field. */
  #keptBy(field: Member, claims: Claims): Kept[] {
    return getCopies(field).flatMap(({ written }): Kept[] => {
      const copied = written?.copied
      if (!copied) return []
      const ofAsker =
        copied.by === 'fill' && getAuthDirectives(written).length > 0
          ? claims.ofBlock(written.block)
          : EMPTY
      // `extends` also leaves behind a head that a rule gave to the parent.
      const auth =
        copied.by === 'extends'
          ? getEffectiveAuth(copied.field, this.#authOfType(copied.from))
          : EMPTY
      const ofParent = (this.#handedDown.get(copied.field) ?? EMPTY).concat(
        auth.length > 0 ? { auth, block: written.block } : EMPTY,
      )
      return [
        ...ofAsker.map((claim) => ({ claim, copied, isOfAsker: true })),
        ...ofParent.map((claim) => ({ claim, copied, isOfAsker: false })),
      ]
    })
  }

  #handDown(field: Member, claims: readonly Claim[]): void {
    const distinct = uniqueBy(
      claims.filter(({ auth }) => auth.length > 0),
      ({ auth, isPartial }) =>
        `${isPartial ?? false} ${getDirectiveListKey(auth, getAuthDirectiveKey)}`,
    )
    this.#handedDown.set(field, distinct.slice(0, MOST_HANDED_DOWN))
  }
}
