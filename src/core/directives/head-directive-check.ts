// The audit's check of the directives on heads. It gives advice in three situations.
//
// A rule keeps one head, and the other head's directive is lost:
//
//   type Parcel @key(fields: "id") { id: ID! }
//   type Parcel @tag(name: "warehouse") { weight: Int }         # `keepLongest` keeps this head.
//
// A protective directive spreads to a field that was not written under it:
//
//   type Shop { hours: String }                                 # Now `hours` needs a login too.
//   extend type Shop @authenticated { takings: Int }
//
// `extends` copies a field, but not the protective directive on the parent type's head:
//
//   type Account @authenticated { pin: Int }
//   type Card extends Account                                   # Anyone can read `Card.pin`.

import { Kind } from 'graphql/language/kinds'
import { getOrAdd, groupBy, memoize, once, uniqueBy } from '../../util/collections'
import { formatList, truncate } from '../../util/text'
import { createHint, optionValue, setOption, type Hint } from '../diagnostics/hint'
import { createNamedLocation } from '../diagnostics/origin'
import { createDirectiveKeyFn } from '../dialect'
import {
  expandNestedBlocks,
  getWrittenDirectives,
  wasWrittenInline,
  wasWrittenWithMembers,
} from '../model/block'
import type { MergedGroup } from '../model/block-group'
import type { DirectiveKeyFn } from '../model/equality'
import {
  EMPTY,
  getCopies,
  getDisplayName,
  getMembers,
  hasCopiedFields,
  hasOutputFields,
  type Block,
  type CopiedFrom,
  type Declaration,
  type Definition,
  type Directive,
  type Member,
} from '../model/nodes'
import { getRuleName } from '../options/rules'
import { printDirective } from '../print/print'
import { isProtectiveDirective, isScopedDirective } from './categories'
import type { AuditCheck, DirectiveContext } from './context'
import { createInheritedDirectiveLookup, type Directives } from './scope'

/** The most members that one diagnostic names. Looking for more would take quadratic time. */
const MAX_LISTED = 50

interface AffectedMembers {
  readonly directive: Directive
  readonly members: Member[]
}

export class HeadDirectiveCheck implements AuditCheck {
  readonly #getKey: DirectiveKeyFn
  readonly #isProtectiveName = memoize((name: string) => isProtectiveDirective(name, this.context))
  readonly #isProtective = ({ name }: Directive): boolean => this.#isProtectiveName(name.value)
  readonly #getProtective = memoize(
    (holder: Declaration) => holder.directives?.filter(this.#isProtective) ?? EMPTY,
  )
  // A search of a member's directives for each directive of a head would take quadratic time.
  readonly #getKeys = memoize((directives: Directives) => new Set(directives.map(this.#getKey)))
  readonly #getNames = memoize(
    (directives: Directives) => new Set(directives.map(({ name }) => name.value)),
  )

  constructor(private readonly context: DirectiveContext) {
    this.#getKey = memoize(createDirectiveKeyFn(context.dialect))
  }

  isRelevant({ node, blocks, matchedRules }: MergedGroup): boolean {
    return (
      (node.directives?.some(this.#isProtective) ?? false) ||
      blocks.some(
        (block) =>
          matchedRules.has(block) ||
          Boolean(block.nested?.innerBlocks.length) ||
          (block.written.directives?.some(this.#isProtective) ?? false),
      )
    )
  }

  checkType(type: MergedGroup): void {
    if (type.matchedRules.size > 0) this.#checkDiscardedHeads(type)
    this.#checkSpread(type)
    if (hasCopiedFields(type.node)) this.#checkCopiedFields(type.node)
  }

  #checkDiscardedHeads({ node, blocks, matchedRules }: MergedGroup): void {
    const { dialect, directiveMoves, report } = this.context
    // A dialect may join the directives of the `schema` block, which changes their arguments.
    const getKey: DirectiveKeyFn =
      node.kind === Kind.SCHEMA_DEFINITION ? ({ name }) => name.value : this.#getKey
    const keptKeys = new Set(node.directives?.map(getKey))
    const reportedKeys = new Set<string>()
    for (const block of blocks) {
      const rule = matchedRules.get(block)
      if (!rule || rule.preserveAccess || rule.mergeDirectives) continue
      const movedKeys = new Set(
        directiveMoves.getMoves(block).flatMap(({ directives }) => directives.map(getKey)),
      )
      for (const directive of getWrittenDirectives(block)) {
        const key = getKey(directive)
        if (keptKeys.has(key) || movedKeys.has(key) || reportedKeys.has(key)) continue
        const traits = dialect.getDirectiveTraits(directive.name.value)
        if (traits?.decidesAccess || traits?.isRemoved) continue
        reportedKeys.add(key)
        const ruleName = getRuleName(rule.position)
        report.warn({
          code: 'directive-lost',
          message: `${getDisplayName(node)} loses ${describe(directive)}, because ${ruleName} discards the head that has it.`,
          at: [directive, createNamedLocation(ruleName)],
          hint: createHint`To keep the directive, write it in the rule's "to", or use a rule with ${optionValue('mergeDirectives', true)} instead. If it is not needed, remove it from the fragment.`,
        })
      }
    }
  }

  #checkSpread(type: MergedGroup): void {
    const { node } = type
    const isDeclared = once(() => this.#createDeclarationTest(type))
    const spreads = new Map<string, AffectedMembers>()
    const addIfSpread = (directive: Directive, member: Member): number => {
      const { members } = getOrAdd(spreads, this.#getKey(directive), () => ({
        directive,
        members: [],
      }))
      if (
        members.length <= MAX_LISTED &&
        !getCopies(member).some((copy) => isDeclared()(directive, copy))
      )
        members.push(member)
      return members.length
    }

    const isMeantForWholeType = this.#createWholeTypeTest(type)
    for (const directive of this.#getProtective(node)) {
      if (isMeantForWholeType(directive)) continue
      for (const member of getMembers(node)) if (addIfSpread(directive, member) > MAX_LISTED) break
    }
    // A scoped directive on a head that a rule wrote may have moved on to the fields.
    for (const member of getMembers(node)) {
      for (const directive of member.directives ?? EMPTY) {
        if (directive.fromHead && this.#isProtective(directive) && !isMeantForWholeType(directive))
          addIfSpread(directive, member)
      }
    }

    for (const { directive, members } of spreads.values()) {
      if (members.length === 0) continue
      this.context.report.warn({
        code: 'directive-spread',
        message: `${describe(directive)} on ${node.name.value} also applies to ${listMembers(node, members)}, which ${members.length > 1 ? 'were' : 'was'} not written under it.`,
        at: [directive, ...members],
        hint: this.#getSpreadHint(directive, node),
      })
    }
  }

  /**
   * Returns a test of whether the user meant a directive for every field. That is so if it is on an
   * extension with no fields, or is scoped and on any block with no fields. It is also so if no
   * fragment wrote the directive, because then a rule has added it on purpose.
   */
  #createWholeTypeTest({ blocks }: MergedGroup): (directive: Directive) => boolean {
    const writtenNames = new Set<string>()
    const keys = new Set<string>()
    for (const block of new Set([...blocks, ...expandNestedBlocks(blocks)])) {
      for (const directive of getWrittenDirectives(block)) {
        const name = directive.name.value
        writtenNames.add(name)
        if (wasWrittenWithMembers(block)) continue
        if (block.written.extension || isScopedDirective(name, this.context))
          keys.add(this.#getKey(directive))
      }
    }
    return (directive) =>
      !writtenNames.has(directive.name.value) || keys.has(this.#getKey(directive))
  }

  /** Returns a test of whether one copy of a member was written under a directive, or with it. */
  #createDeclarationTest({ blocks }: MergedGroup): (directive: Directive, copy: Member) => boolean {
    const getOwn = memoize((block: Block) => getWrittenDirectives(block).filter(this.#isProtective))
    const inherits = (block: Block): boolean =>
      getOwn(block).length === 0 && (block.written.extension === true || wasWrittenInline(block))
    const getLookup = once(() => {
      const definitions = expandNestedBlocks(blocks).filter(
        (block) => !block.written.extension && !inherits(block),
      )
      return createInheritedDirectiveLookup(definitions, getOwn, this.#getKey)
    })
    const collectKeys = memoize(
      (lists: readonly Directives[]) => new Set(lists.flat().map(this.#getKey)),
    )
    const getKeysOfBlock = memoize((block: Block) => {
      const movedByNestedInstance = block.inner?.moves.map(({ directives }) => directives) ?? EMPTY
      const lists = inherits(block) ? getLookup()(block) : [getOwn(block)]
      return collectKeys(
        movedByNestedInstance.length > 0 ? [...lists, ...movedByNestedInstance] : lists,
      )
    })
    return (directive, { written }) =>
      !written ||
      getKeysOfBlock(written.block).has(this.#getKey(directive)) ||
      this.#isCoveredBy(directive, written.directives)
  }

  /** A member's own scoped directive replaces the head's, whatever their arguments are. */
  #isCoveredBy(directive: Directive, own: Directives = EMPTY): boolean {
    const name = directive.name.value
    return (
      this.#getNames(own).has(name) &&
      (isScopedDirective(name, this.context) || this.#getKeys(own).has(this.#getKey(directive)))
    )
  }

  #getSpreadHint({ name }: Directive, type: Definition): Hint {
    const fix =
      'Write the directive on the fields that it is meant for. If it is meant for the whole type, write it on every head'
    if (!hasOutputFields(type) || isScopedDirective(name.value, this.context)) return `${fix}.`
    const names = [...this.context.settings.scopedDirectives.slice(0, MAX_LISTED), name.value]
    return createHint`${fix}. To keep it on the fields of its own head, ${setOption('scopedDirectives', names)}.`
  }

  #checkCopiedFields(child: Definition): void {
    const keysOnChild = new Set(child.directives?.map(this.#getKey))
    const copies = getMembers(child).flatMap((member) =>
      getCopies(member).flatMap(({ written }) =>
        written?.copied?.by === 'extends' ? { member, copied: written.copied } : [],
      ),
    )
    for (const [parent, fromParent] of groupBy(copies, ({ copied }) => copied.from)) {
      const losses = new Map<string, AffectedMembers>()
      for (const { member, copied } of uniqueBy(fromParent, (copy) => copy.member)) {
        for (const directive of this.#getDirectivesLeftBehind(copied)) {
          const key = this.#getKey(directive)
          if (
            keysOnChild.has(key) ||
            this.#getKeys(member.directives ?? EMPTY).has(key) ||
            !this.#couldApplyTo(child, directive, parent)
          )
            continue
          const { members } = getOrAdd(losses, key, () => ({ directive, members: [] }))
          if (members.length <= MAX_LISTED) members.push(member)
        }
      }
      for (const { directive, members } of losses.values()) {
        this.context.report.warn({
          code: 'directive-lost',
          message: `"extends" copies ${listMembers(child, members)} from ${parent.name.value} without ${describe(directive)}, because a head's directives are not inherited.`,
          at: [fromParent[0].copied.clause, directive],
          hint: `Write the directive on the head of ${child.name.value} too, or define the copied fields in ${child.name.value} itself, with the directives that they should have.`,
        })
      }
    }
  }

  /** Returns the protective directives that apply to a field of a parent type through its head. */
  #getDirectivesLeftBehind({ from, field }: CopiedFrom): Directives {
    const moved = this.#getProtective(field).filter(({ fromHead }) => fromHead)
    const onHead = this.#getProtective(from).filter(
      (directive) => !this.#isCoveredBy(directive, field.directives),
    )
    return [...onHead, ...moved]
  }

  /** Most protective directives are about reading, so an input that extends a type needs none. */
  #couldApplyTo(child: Definition, { name }: Directive, parent: Definition): boolean {
    if (hasOutputFields(child) || !hasOutputFields(parent)) return true
    return (
      this.context.dialect.getDirectiveTraits(name.value)?.locations?.includes('INPUT_OBJECT') ??
      false
    )
  }
}

function describe(directive: Directive): string {
  return truncate(printDirective(directive))
}

function listMembers(type: Definition, members: readonly Member[]): string {
  const names = members.map(({ name }) => `${type.name.value}.${name.value}`)
  return formatList(
    names.length > MAX_LISTED ? [...names.slice(0, MAX_LISTED), 'more'] : names,
    Infinity,
  )
}
