import { createHint, typeResolution } from '../../../core/diagnostics/hint'
import { getSourceName } from '../../../core/diagnostics/origin'
import type { Problem } from '../../../core/diagnostics/report'
import { isFieldlessExtension } from '../../../core/model/block'
import { shouldPreserveAccess, type MergedGroup } from '../../../core/model/block-group'
import type { Definition, Member } from '../../../core/model/nodes'
import { type Block, type CopiedFrom } from '../../../core/model/nodes'
import { printDirectives } from '../../../core/print/print'
import type { Run } from '../../../core/run'
import { getOrAdd, memoize, uniqueBy } from '../../../util/collections'
import { formatList } from '../../../util/text'
import type { AccessComparer } from '../access-comparer'
import { caveatOn, describeAuth, getAuthDirectives, type AuthDirectives } from '../auth'
import { lendsAuth, type Claim, type Claims } from './claims'

/** One copy of a field, with the directives that now decide who may read it. */
export interface Side {
  readonly copy: Member
  readonly auth: AuthDirectives
}

/** A claim that came with a copied field: from its parent, or from the block that asked for it. */
export interface Kept {
  readonly claim: Claim
  readonly copied: CopiedFrom
  readonly isOfAsker: boolean
}

/** Fields that changed alike, and so share a diagnostic. */
interface Change {
  readonly fields: Member[]
  readonly isError: boolean
  readonly describe: (names: string) => Omit<Problem, 'code'>
}

const MOST_FIELDS = 50

/** What the audit finds in one type: how grave it is, and its words. */
export class Findings {
  readonly #changes = new Map<string, Change>()
  readonly #name: string
  readonly #describe = memoize(describeAuth)
  #isExplained: ((claim: Claim) => boolean) | undefined

  constructor(
    private readonly type: MergedGroup,
    private readonly claims: Claims,
    private readonly run: Run,
    private readonly access: AccessComparer,
  ) {
    this.#name = type.node.name.value
  }

  addConflict(sides: readonly Side[]): void {
    const [first, second] = sides as [Side, Side]
    const { name, written } = first.copy
    const askerOf = ({ written }: Member): Definition[] =>
      written?.copied ? [written.block.node] : []
    const side = ({ copy, auth }: Side): string =>
      `${this.#describe(auth)} in ${getSourceName(askerOf(copy)[0] ?? copy)}`
    const example = first.auth.length > 0 ? first.auth : second.auth
    this.run.report.error({
      code: 'access-conflict',
      message: `${this.#name}.${name.value} has different callers: ${side(first)}, but ${side(second)}.`,
      at: [
        ...askerOf(first.copy),
        ...askerOf(second.copy),
        ...uniqueBy([first.copy, second.copy], (copy) => copy.name),
      ],
      hint: written?.copied
        ? `Write ${name.value} in ${this.#name} itself, with the directives that it should have.`
        : `Write the same directives on ${name.value} in both: those of the callers that it should have, such as ${this.#describe(example)}.${caveatOn(example)}`,
    })
  }

  addUnmet(field: Member, unmet: readonly Claim[], after: AuthDirectives): void {
    if (unmet.length === 0) return
    const isExplained = (this.#isExplained ??= this.#explainer())
    const unexplained = unmet.filter((claim) => !isExplained(claim))
    const [claim] = (unexplained.length > 0 ? unexplained : unmet) as [Claim]
    const isError = unexplained.length > 0
    const { auth, block, isPartial = false } = claim
    const isUnclear = !isPartial && this.run.directiveMoves.ambiguousBlocks.has(block)
    const key = isUnclear
      ? `unclear ${getSourceName(block.node)}`
      : `${isError} ${isPartial} ${this.access.keyOf(auth)} ${this.access.keyOf(after)}`
    this.#add(key, field, isError, (names) => {
      return isUnclear ? this.#unclear(names, block) : this.#changed(names, claim, after)
    })
  }

  addUnkept(
    field: Member,
    { claim: { auth }, copied, isOfAsker }: Kept,
    after: AuthDirectives,
  ): void {
    const { clause, from } = copied
    const key = `${isOfAsker} ${from.name.value} ${this.access.keyOf(auth)} ${this.access.keyOf(after)}`
    const change = (names: string, place: string): string =>
      `Who may read ${names} changes from ${describeAuth(auth)}${place} to ${describeAuth(after)}`
    this.#add(isOfAsker ? `${key} ${field.name.value}` : key, field, false, (names) =>
      isOfAsker
        ? {
            message: `${change(names, '')}, which "fill" brings from ${from.name.value}.`,
            at: [clause],
            hint: `Write ${field.name.value} in ${this.#name} itself, with the directives that it should have.`,
          }
        : {
            message: `${change(names, ` on ${from.name.value}`)}, since a head's directives are not inherited.`,
            at: [clause, from],
            hint: `To keep the callers, write those fields in ${this.#name} itself with ${printDirectives(auth)}, or write that on its head if it is right for all its fields.${caveatOn(auth)}`,
          },
    )
  }

  report(): void {
    for (const { fields, isError, describe } of this.#changes.values()) {
      const names = formatList(
        fields.map(({ name }) => `${this.#name}.${name.value}`),
        MOST_FIELDS,
      )
      const words = describe(names)
      const problem = { ...words, at: [...fields, ...words.at] }
      if (isError) this.run.report.error({ code: 'access-conflict', ...problem })
      else this.run.report.warn({ code: 'access-changed', ...problem })
    }
  }

  #add(key: string, field: Member, isError: boolean, describe: Change['describe']): void {
    getOrAdd(this.#changes, key, (): Change => ({ fields: [], isError, describe })).fields.push(
      field,
    )
  }

  /** Where access is preserved, only a rule of the user's makes a difference less than an error. */
  #explainer(): (claim: Claim) => boolean {
    const { type, run } = this
    if (!shouldPreserveAccess(type, run.settings)) return () => true
    const isTaken = (block: Block): boolean =>
      type.matchedRules.has(block) && !type.matchedRules.get(block)?.preserveAccess
    const explainsAll = type.blocks.some(isTaken) && this.#adders().length === 0
    return ({ block }) =>
      !run.directiveMoves.ambiguousBlocks.has(block) && (explainsAll || isTaken(block))
  }

  /** The extensions with no fields that add auth to the merged head. */
  #adders(): Block[] {
    return this.type.heads
      .filter(({ node }) => getAuthDirectives(node).length > 0)
      .flatMap(({ blocks }) => blocks.filter(isFieldlessExtension))
  }

  #changed(
    names: string,
    { auth, block, isPartial }: Claim,
    after: AuthDirectives,
  ): Omit<Problem, 'code'> {
    const extensions = isPartial ? [block] : this.#adders().slice(0, MOST_FIELDS)
    return {
      message: isPartial
        ? `An extension adds ${describeAuth(auth)} to all of ${this.#name}, but ${names} can only be read with ${describeAuth(after)}.`
        : `Who may read ${names} changes from ${describeAuth(auth)} to ${describeAuth(after)}.`,
      at: extensions.map(({ node }) => node),
      hint:
        extensions.length > 0
          ? `An extension with no fields adds its directives to all of ${this.#name}. Write them on the fields that they are meant for.`
          : createHint`To keep each field's callers, use the rule ${typeResolution({ def: new RegExp(`^type ${this.#name}\\b`), preserveAccess: true })} instead. If the change is meant, write ${after.length > 0 ? printDirectives(after) : 'no auth directive'} in that fragment too.${caveatOn(after)}`,
    }
  }

  #unclear(names: string, block: Block): Omit<Problem, 'code'> {
    const { node, inline } = block
    const lentBy = (definition: Block): AuthDirectives => this.claims.lentTo(block, definition)
    const definitions = this.type.blocks.filter(lendsAuth)
    const sides = uniqueBy(definitions, (side) => this.access.keyOf(lentBy(side))).slice(0, 2)
    const described = sides.map(
      (side) => `${describeAuth(lentBy(side))} in ${getSourceName(side.node)}`,
    )
    return {
      message: `${inline ? 'An inline type named' : 'An extension of'} ${this.#name} in ${getSourceName(node)} has no auth directive, so it takes its definition's, but the definitions disagree: ${formatList(described)}. That leaves ${names} unclear.`,
      at: [node, ...sides.map((side) => side.node)],
      hint: `Say who may read its fields, with auth directives on them or ${inline ? 'in __directives' : 'on the extension'}.`,
    }
  }
}
