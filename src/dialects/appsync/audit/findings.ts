import { sourceOf } from '../../../core/diagnostics/origin'
import type { Fault } from '../../../core/diagnostics/report'
import { list } from '../../../util/text'
import { getOrAdd, memoize, uniqueBy } from '../../../util/collections'
import { isPreserving, type Merged } from '../../../core/model/block-group'
import type { Definition, Member } from '../../../core/model/nodes'
import { isFieldlessExtension, type Copied, type Part } from '../../../core/model/block'
import { printDirectives } from '../../../core/print/print'
import type { Run } from '../../../core/run'
import type { AccessComparer } from '../access-comparer'
import { authOf, caveatOn, describeAuth, type Auth } from '../auth'
import { lendsAuth, type Claim, type Claims } from './claims'

/** One copy of a field, with the directives that now decide who may read it. */
export interface Side {
  readonly copy: Member
  readonly auth: Auth
}

/** A claim that came with a copied field: from its parent, or from the block that asked for it. */
export interface Kept {
  readonly claim: Claim
  readonly copied: Copied
  readonly isOfAsker: boolean
}

/** Fields that changed alike, and so share a diagnostic. */
interface Change {
  readonly fields: Member[]
  readonly isError: boolean
  readonly describe: (names: string) => Omit<Fault, 'code'>
}

const MOST_FIELDS = 50

/** What the audit finds in one type: how grave it is, and its words. */
export class Findings {
  readonly #changes = new Map<string, Change>()
  readonly #name: string
  readonly #describe = memoize(describeAuth)
  #isExplained: ((claim: Claim) => boolean) | undefined

  constructor(
    private readonly type: Merged,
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
      `${this.#describe(auth)} in ${sourceOf(askerOf(copy)[0] ?? copy)}`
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

  addUnmet(field: Member, unmet: readonly Claim[], after: Auth): void {
    if (unmet.length === 0) return
    const isExplained = (this.#isExplained ??= this.#explainer())
    const unexplained = unmet.filter((claim) => !isExplained(claim))
    const [claim] = (unexplained.length > 0 ? unexplained : unmet) as [Claim]
    const isError = unexplained.length > 0
    const { auth, block, isPartial = false } = claim
    const isUnclear = !isPartial && this.run.moves.unclear.has(block)
    const key = isUnclear
      ? `unclear ${sourceOf(block.node)}`
      : `${isError} ${isPartial} ${this.access.keyOf(auth)} ${this.access.keyOf(after)}`
    this.#add(key, field, isError, (names) => {
      return isUnclear ? this.#unclear(names, block) : this.#changed(names, claim, after)
    })
  }

  addUnkept(field: Member, { claim: { auth }, copied, isOfAsker }: Kept, after: Auth): void {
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
      const names = list(
        fields.map(({ name }) => `${this.#name}.${name.value}`),
        MOST_FIELDS,
      )
      const words = describe(names)
      const fault = { ...words, at: [...fields, ...words.at] }
      if (isError) this.run.report.error({ code: 'access-conflict', ...fault })
      else this.run.report.warn({ code: 'access-changed', ...fault })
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
    if (!isPreserving(type, run.settings)) return () => true
    const isTaken = (block: Part): boolean =>
      type.ruling.has(block) && !type.ruling.get(block)?.preserveAccess
    const explainsAll = type.parts.some(isTaken) && this.#adders().length === 0
    return ({ block }) => !run.moves.unclear.has(block) && (explainsAll || isTaken(block))
  }

  /** The extensions with no fields that add auth to the merged head. */
  #adders(): Part[] {
    return this.type.heads
      .filter(({ node }) => authOf(node).length > 0)
      .flatMap(({ blocks }) => blocks.filter(isFieldlessExtension))
  }

  #changed(names: string, { auth, block, isPartial }: Claim, after: Auth): Omit<Fault, 'code'> {
    const extensions = isPartial ? [block] : this.#adders().slice(0, MOST_FIELDS)
    return {
      message: isPartial
        ? `An extension adds ${describeAuth(auth)} to all of ${this.#name}, but ${names} can only be read with ${describeAuth(after)}.`
        : `Who may read ${names} changes from ${describeAuth(auth)} to ${describeAuth(after)}.`,
      at: extensions.map(({ node }) => node),
      hint:
        extensions.length > 0
          ? `An extension with no fields adds its directives to all of ${this.#name}. Write them on the fields that they are meant for.`
          : `To keep each field's callers, use the rule { def: /^type ${this.#name}\\b/, preserveAccess: true } instead. If the change is meant, write ${after.length > 0 ? printDirectives(after) : 'no auth directive'} in that fragment too.${caveatOn(after)}`,
    }
  }

  #unclear(names: string, block: Part): Omit<Fault, 'code'> {
    const { node, inline } = block
    const lentBy = (definition: Part): Auth => this.claims.lentTo(block, definition)
    const definitions = this.type.parts.filter(lendsAuth)
    const sides = uniqueBy(definitions, (side) => this.access.keyOf(lentBy(side))).slice(0, 2)
    const described = sides.map((side) => `${describeAuth(lentBy(side))} in ${sourceOf(side.node)}`)
    return {
      message: `${inline ? 'An inline type named' : 'An extension of'} ${this.#name} in ${sourceOf(node)} has no auth directive, so it takes its definition's, but the definitions disagree: ${list(described)}. That leaves ${names} unclear.`,
      at: [node, ...sides.map((side) => side.node)],
      hint: `Say who may read its fields, with auth directives on them or ${inline ? 'in __directives' : 'on the extension'}.`,
    }
  }
}
