import { getOrAdd, groupBy, memoize, uniqueBy } from '../../util/collections'
import { directiveKey } from '../model/equality'
import type { Merged } from '../model/block-group'
import {
  addDirectives,
  copiesOf,
  NONE,
  type Definition,
  type Directive,
  type Member,
  type NamedType,
} from '../model/nodes'
import { hadMembers, type Copied, type Part } from '../model/block'
import { printDirectives } from '../print/print'
import type { Run } from '../run'

/** Copies fields into one type, each as if it were written in the blocks that ask for it. */
export class FieldCopier {
  /** By `extends` or `fill`, and the name that is asked for. */
  readonly #askers = new Map<string, Part[]>()
  readonly #served = new Set<Part>()
  /** Notes that blocks get a field, and gives one of each sort among them. */
  readonly #serve = memoize((blocks: readonly Part[]) => {
    for (const block of blocks) this.#served.add(block)
    return blocks.length === 1 ? blocks : uniqueBy(blocks, (block) => this.#sortOf(block))
  })

  constructor(
    private readonly heir: Merged,
    private readonly run: Run,
  ) {
    for (const block of heir.parts) {
      this.#note('extends', block.node.parents, block)
      this.#note('fill', block.node.interfaces, block)
    }
  }

  /** One copy for each sort of block that asks. */
  copy(field: Member, copied: Copied): Member[] {
    const { moves, budget } = this.run
    return this.#serve(this.#askersOf(copied)).map((block, index) => {
      if (index > 0) budget.addCopies([0], copied.clause)
      const copy = {
        ...field,
        written: { block, directives: field.directives, copied },
        copies: undefined,
      }
      for (const move of moves.of(block)) moves.apply(move, copy)
      return copy
    })
  }

  /** A block that asked for fields and got none meant its directives for the whole type. */
  returnUnusedMoves(): void {
    const { node, parts } = this.heir
    const empty = parts.filter((block) => !hadMembers(block) && !this.#served.has(block))
    const unused = empty
      .flatMap((block) => this.run.moves.of(block))
      .filter((move) => move.needsFields)
    const present = new Set(node.directives?.map(directiveKey))
    const returned = uniqueBy(
      unused.flatMap((move) => move.directives),
      directiveKey,
    )
    if (returned.length > 0)
      addDirectives(
        node,
        returned.filter((use) => !present.has(directiveKey(use))),
      )
  }

  /** The same for blocks whose copies of a field would be alike. What a block borrows depends on its place. */
  #sortOf(block: Part): unknown {
    const { node, written, inline } = block
    if (node.extension || written.extension || inline) return block
    const moved = this.run.moves.of(block).map(({ directives }) => directives)
    const uses = [written.directives ?? NONE, ...moved].map(printDirectives)
    return [this.heir.ruling.get(block)?.position, ...uses].join('\n')
  }

  #note(by: Copied['by'], clauses: readonly NamedType[] | undefined, block: Part): void {
    for (const { name } of clauses ?? NONE)
      getOrAdd(this.#askers, `${by} ${name.value}`, (): Part[] => []).push(block)
  }

  /** If no block wrote the clause, a rule spelt it for some, or a parent brought it. */
  #askersOf({ by, clause: { name } }: Copied): Part[] {
    return getOrAdd(this.#askers, `${by} ${name.value}`, () => {
      const { heads, parts } = this.heir
      const clausesOf = (head: Definition): readonly NamedType[] =>
        (by === 'fill' ? head.interfaces : head.parents) ?? NONE
      const spelt = heads
        .filter(({ node }) => clausesOf(node).some((type) => type.name.value === name.value))
        .flatMap(({ blocks }) => blocks)
      const heirs = parts.filter(({ node }) => node.parents)
      return [spelt, heirs].find((blocks) => blocks.length > 0) ?? parts
    })
  }
}

/** A head's directives are not inherited, even where they have moved onto its fields. */
export function withoutMoved(field: Member): Member {
  if (!field.directives?.some(({ fromHead }) => fromHead)) return field
  const own = copiesOf(field).flatMap(({ directives = NONE, hasLost }): readonly Directive[] =>
    hasLost ? NONE : directives.filter(({ fromHead }) => !fromHead),
  )
  const ownByKey = groupBy(own, directiveKey)
  const directives = field.directives.flatMap((use) =>
    use.fromHead ? (ownByKey.get(directiveKey(use))?.[0] ?? NONE) : use,
  )
  return { ...field, directives }
}

/** The first copy wins, and gets what the other blocks' heads meant for theirs. */
export function firstOfEachName(fields: readonly Member[], { prevailing }: Merged): Member[] {
  const prevails = ({ written }: Member): boolean =>
    (written && prevailing?.has(written.block)) ?? false
  return Array.from(groupBy(fields, ({ name }) => name.value).values(), (all) => {
    const copies = all.some(prevails) ? all.filter(prevails) : all
    const [first = all[0]] = copies
    if (copies.length === 1) return first
    const present = new Set(first.directives?.map(directiveKey))
    const moved = copies.flatMap(({ directives = NONE }) =>
      directives.filter(({ fromHead }) => fromHead),
    )
    const added = uniqueBy(moved, directiveKey).filter((use) => !present.has(directiveKey(use)))
    return { ...first, directives: [...(first.directives ?? NONE), ...added], copies }
  })
}
