// Some directives on a head are meant for the fields beneath it. Where the blocks of one type differ
// in them, joining the heads would change what they cover, so they move onto the fields instead.

import { outwardFrom, type Source } from '../diagnostics/origin'
import { getOrAdd, memoize, once, uniqueBy } from '../../util/collections'
import { usesKey, type KeyOfUse } from '../model/equality'
import type { Group, Head } from '../model/block-group'
import { NONE, type Directive } from '../model/nodes'
import { fragmentsOf, type Part } from '../model/block'

export type Uses = readonly Directive[]

/** Directives that move together, and how blocks come by them. */
export interface Scope {
  readonly includes: (directive: Directive) => boolean
  readonly keyOfUse: KeyOfUse
  /** Whether a block's uses are for its own fields, rather than for the whole type. */
  readonly holds: (block: Part, own: Uses) => boolean
  /** Whether a block with no uses of its own takes those of its definition. */
  readonly borrows: (block: Part) => boolean
}

/** What stands over the fields of one block. There are several answers if its definitions disagree. */
export interface Cover {
  readonly block: Part
  readonly answers: readonly Uses[]
  /** The head that gave the answer, unless it was borrowed. */
  readonly head: Head | undefined
}

/** The covers of the blocks that hold fields, if they are not all alike. */
export function differingCovers({ heads }: Group, scope: Scope): Cover[] | undefined {
  if (heads.length < 2) return undefined
  const uses = new Map<Part, Uses>()
  let isUsed = false
  for (const { node, blocks } of heads) {
    const own = node.directives?.filter(scope.includes) ?? NONE
    isUsed ||= own.length > 0
    for (const block of blocks) uses.set(block, own)
  }
  if (!isUsed) return undefined
  const usesOf = (block: Part): Uses => uses.get(block) ?? NONE
  const borrows = (block: Part): boolean => usesOf(block).length === 0 && scope.borrows(block)
  const definitions = once(() =>
    [...uses.keys()].filter((part) => !part.node.extension && !borrows(part)),
  )
  const lender = once(() => lenderOf(definitions(), usesOf, scope.keyOfUse))

  const covers: Cover[] = []
  for (const head of heads) {
    for (const block of head.blocks) {
      const own = usesOf(block)
      if (!scope.holds(block, own)) continue
      const isBorrowed = borrows(block) && definitions().length > 0
      covers.push(
        isBorrowed
          ? { block, answers: lender()(block), head: undefined }
          : { block, answers: [own], head },
      )
    }
  }
  const keyOf = memoize((list: Uses) => usesKey(list, scope.keyOfUse))
  const first = covers[0]?.answers[0] ?? NONE
  const differs = ({ answers }: Cover): boolean =>
    answers.some((list) => keyOf(list) !== keyOf(first))
  return covers.some(differs) ? covers : undefined
}

/** Tells a block what its definitions have. It looks in its own fragment first, then outward. */
export function lenderOf(
  definitions: readonly Part[],
  usesOf: (definition: Part) => Uses,
  keyOfUse: KeyOfUse,
): (block: Part) => readonly Uses[] {
  const distinctIn = memoize((parts: readonly Part[]) => distinctUses(parts.map(usesOf), keyOfUse))
  if (distinctIn(definitions).length < 2) return () => distinctIn(definitions)
  const inside = new Map<Source, Part[]>()
  for (const definition of definitions) {
    for (const source of [...fragmentsOf(definition)].flatMap(outwardFrom))
      getOrAdd(inside, source, (): Part[] => []).push(definition)
  }
  const nearestTo = (fragment: Source): readonly Part[] =>
    outwardFrom(fragment)
      .map((source) => inside.get(source))
      .find(Boolean) ?? definitions
  return (block) => {
    const [first = definitions, ...others] = new Set(Array.from(fragmentsOf(block), nearestTo))
    if (others.length === 0) return distinctIn(first)
    return distinctUses([first, ...others].flatMap(distinctIn), keyOfUse)
  }
}

function distinctUses(lists: readonly Uses[], keyOfUse: KeyOfUse): Uses[] {
  return uniqueBy(new Set(lists), (uses) => usesKey(uses, keyOfUse))
}
