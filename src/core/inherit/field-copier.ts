import { getOrAdd, groupBy, memoize, uniqueBy } from '../../util/collections'
import { wasWrittenWithMembers } from '../model/block'
import type { MergedGroup } from '../model/block-group'
import { getDirectiveKey } from '../model/equality'
import {
  addDirectives,
  EMPTY,
  getCopies,
  type Block,
  type CopiedFrom,
  type Definition,
  type Directive,
  type Member,
  type NamedType,
} from '../model/nodes'
import { printDirectives } from '../print/print'
import type { Run } from '../run'

/** Copies fields into one type, each as if it were written in the blocks that ask for it. */
export class FieldCopier {
  /** By `extends` or `fill`, and the name that is asked for. */
  readonly #askers = new Map<string, Block[]>()
  readonly #served = new Set<Block>()
  /** Notes that blocks get a field, and gives one of each sort among them. */
  readonly #serve = memoize((blocks: readonly Block[]) => {
    for (const block of blocks) this.#served.add(block)
    return blocks.length === 1 ? blocks : uniqueBy(blocks, (block) => this.#sortOf(block))
  })

  constructor(
    private readonly heir: MergedGroup,
    private readonly run: Run,
  ) {
    for (const block of heir.blocks) {
      this.#note('extends', block.node.parents, block)
      this.#note('fill', block.node.interfaces, block)
    }
  }

  /** One copy for each sort of block that asks. */
  copy(field: Member, copied: CopiedFrom): Member[] {
    const { directiveMoves: moves, limits } = this.run
    return this.#serve(this.#askersOf(copied)).map((block, index) => {
      if (index > 0) limits.addCopies([0], copied.clause)
      const copy = {
        ...field,
        written: { block, directives: field.directives, copied },
        copies: undefined,
      }
      for (const move of moves.getMoves(block)) moves.apply(move, copy)
      return copy
    })
  }

  /** A block that asked for fields and got none meant its directives for the whole type. */
  returnUnusedMoves(): void {
    const { node, blocks } = this.heir
    const empty = blocks.filter(
      (block) => !wasWrittenWithMembers(block) && !this.#served.has(block),
    )
    const unused = empty
      .flatMap((block) => this.run.directiveMoves.getMoves(block))
      .filter((move) => move.needsFields)
    const present = new Set(node.directives?.map(getDirectiveKey))
    const returned = uniqueBy(
      unused.flatMap((move) => move.directives),
      getDirectiveKey,
    )
    if (returned.length > 0)
      addDirectives(
        node,
        returned.filter((use) => !present.has(getDirectiveKey(use))),
      )
  }

  /** The same for blocks whose copies of a field would be alike. What a block borrows depends on its place. */
  #sortOf(block: Block): unknown {
    const { node, written, inline } = block
    if (node.extension || written.extension || inline) return block
    const moved = this.run.directiveMoves.getMoves(block).map(({ directives }) => directives)
    const uses = [written.directives ?? EMPTY, ...moved].map(printDirectives)
    return [this.heir.matchedRules.get(block)?.position, ...uses].join('\n')
  }

  #note(by: CopiedFrom['by'], clauses: readonly NamedType[] | undefined, block: Block): void {
    for (const { name } of clauses ?? EMPTY)
      getOrAdd(this.#askers, `${by} ${name.value}`, (): Block[] => []).push(block)
  }

  /** If no block wrote the clause, a rule spelt it for some, or a parent brought it. */
  #askersOf({ by, clause: { name } }: CopiedFrom): Block[] {
    return getOrAdd(this.#askers, `${by} ${name.value}`, () => {
      const { heads, blocks } = this.heir
      const clausesOf = (head: Definition): readonly NamedType[] =>
        (by === 'fill' ? head.interfaces : head.parents) ?? EMPTY
      const spelt = heads
        .filter(({ node }) => clausesOf(node).some((type) => type.name.value === name.value))
        .flatMap(({ blocks }) => blocks)
      const heirs = blocks.filter(({ node }) => node.parents)
      return [spelt, heirs].find((blocks) => blocks.length > 0) ?? blocks
    })
  }
}

/** A head's directives are not inherited, even where they have moved onto its fields. */
export function withoutMoved(field: Member): Member {
  if (!field.directives?.some(({ fromHead }) => fromHead)) return field
  const own = getCopies(field).flatMap(({ directives = EMPTY, hasLost }): readonly Directive[] =>
    hasLost ? EMPTY : directives.filter(({ fromHead }) => !fromHead),
  )
  const ownByKey = groupBy(own, getDirectiveKey)
  const directives = field.directives.flatMap((use) =>
    use.fromHead ? (ownByKey.get(getDirectiveKey(use))?.[0] ?? EMPTY) : use,
  )
  return { ...field, directives }
}

/** The first copy wins, and gets what the other blocks' heads meant for theirs. */
export function firstOfEachName(
  fields: readonly Member[],
  { preferredBlocks: prevailing }: MergedGroup,
): Member[] {
  const prevails = ({ written }: Member): boolean =>
    (written && prevailing?.has(written.block)) ?? false
  return Array.from(groupBy(fields, ({ name }) => name.value).values(), (all) => {
    const copies = all.some(prevails) ? all.filter(prevails) : all
    const [first = all[0]] = copies
    if (copies.length === 1) return first
    const present = new Set(first.directives?.map(getDirectiveKey))
    const moved = copies.flatMap(({ directives = EMPTY }) =>
      directives.filter(({ fromHead }) => fromHead),
    )
    const added = uniqueBy(moved, getDirectiveKey).filter(
      (use) => !present.has(getDirectiveKey(use)),
    )
    return { ...first, directives: [...(first.directives ?? EMPTY), ...added], copies }
  })
}
