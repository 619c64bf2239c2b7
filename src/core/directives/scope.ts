// Some directives on a head are meant for the fields beneath it. Where the blocks of one type differ
// in them, joining the heads would change what they cover, so they move onto the fields instead.

import { getOrAdd, memoize, once, uniqueBy } from '../../util/collections'
import { getEnclosingFragments, type FragmentSource } from '../diagnostics/origin'
import type { Dialect } from '../dialect'
import { createDirectiveKeyFn } from '../dialect'
import { getFragmentsOfBlock, isFieldlessExtension } from '../model/block'
import type { BlockGroup, Head } from '../model/block-group'
import { isOnlyExtended } from '../model/block-group'
import { getDirectiveListKey, type DirectiveKeyFn } from '../model/equality'
import { EMPTY, type Block, type Directive } from '../model/nodes'

export type Directives = readonly Directive[]

/** Directives that move together, and how blocks come by them. */
export interface DirectiveScope {
  readonly includes: (directive: Directive) => boolean
  readonly getKey: DirectiveKeyFn
  /** Whether a block's uses are for its own fields, rather than for the whole type. */
  readonly appliesToOwnFields: (block: Block, own: Directives) => boolean
  /** Whether a block with no uses of its own takes those of its definition. */
  readonly inheritsFromDefinition: (block: Block) => boolean
}

/** What stands over the fields of one block. There are several answers if its definitions disagree. */
export interface BlockDirectives {
  readonly block: Block
  readonly candidates: readonly Directives[]
  /** The head that gave the answer, unless it was borrowed. */
  readonly head: Head | undefined
}

/** The covers of the blocks that hold fields, if they are not all alike. */
export function findDifferingBlockDirectives(
  { heads }: BlockGroup,
  scope: DirectiveScope,
): BlockDirectives[] | undefined {
  if (heads.length < 2) return undefined
  const uses = new Map<Block, Directives>()
  let isUsed = false
  for (const { node, blocks } of heads) {
    const own = node.directives?.filter(scope.includes) ?? EMPTY
    isUsed ||= own.length > 0
    for (const block of blocks) uses.set(block, own)
  }
  if (!isUsed) return undefined
  const usesOf = (block: Block): Directives => uses.get(block) ?? EMPTY
  const borrows = (block: Block): boolean =>
    usesOf(block).length === 0 && scope.inheritsFromDefinition(block)
  const definitions = once(() =>
    [...uses.keys()].filter((block) => !block.node.extension && !borrows(block)),
  )
  const lender = once(() => createInheritedDirectiveLookup(definitions(), usesOf, scope.getKey))

  const covers: BlockDirectives[] = []
  for (const head of heads) {
    for (const block of head.blocks) {
      const own = usesOf(block)
      if (!scope.appliesToOwnFields(block, own)) continue
      const isBorrowed = borrows(block) && definitions().length > 0
      covers.push(
        isBorrowed
          ? { block, candidates: lender()(block), head: undefined }
          : { block, candidates: [own], head },
      )
    }
  }
  const keyOf = memoize((list: Directives) => getDirectiveListKey(list, scope.getKey))
  const first = covers[0]?.candidates[0] ?? EMPTY
  const differs = ({ candidates: answers }: BlockDirectives): boolean =>
    answers.some((list) => keyOf(list) !== keyOf(first))
  return covers.some(differs) ? covers : undefined
}

/** Tells a block what its definitions have. It looks in its own fragment first, then outward. */
export function createInheritedDirectiveLookup(
  definitions: readonly Block[],
  usesOf: (definition: Block) => Directives,
  keyOfUse: DirectiveKeyFn,
): (block: Block) => readonly Directives[] {
  const distinctIn = memoize((blocks: readonly Block[]) =>
    distinctUses(blocks.map(usesOf), keyOfUse),
  )
  if (distinctIn(definitions).length < 2) return () => distinctIn(definitions)
  const inside = new Map<FragmentSource, Block[]>()
  for (const definition of definitions) {
    for (const source of [...getFragmentsOfBlock(definition)].flatMap(getEnclosingFragments))
      getOrAdd(inside, source, (): Block[] => []).push(definition)
  }
  const nearestTo = (fragment: FragmentSource): readonly Block[] =>
    getEnclosingFragments(fragment)
      .map((source) => inside.get(source))
      .find(Boolean) ?? definitions
  return (block) => {
    const [first = definitions, ...others] = new Set(
      Array.from(getFragmentsOfBlock(block), nearestTo),
    )
    if (others.length === 0) return distinctIn(first)
    return distinctUses([first, ...others].flatMap(distinctIn), keyOfUse)
  }
}

function distinctUses(lists: readonly Directives[], keyOfUse: DirectiveKeyFn): Directives[] {
  return uniqueBy(new Set(lists), (uses) => getDirectiveListKey(uses, keyOfUse))
}

/** The directives that decide access. An extension or inline type with none takes its definition's. */
export function createAccessScope(group: BlockGroup, dialect: Dialect): DirectiveScope {
  const isEachADefinition = isOnlyExtended(group)
  return {
    includes: ({ name }) => dialect.getDirectiveTraits(name.value)?.decidesAccess === true,
    getKey: createDirectiveKeyFn(dialect),
    appliesToOwnFields: (block, own) =>
      isEachADefinition || own.length === 0 || !isFieldlessExtension(block),
    inheritsFromDefinition: ({ node, inline }) => node.extension === true || inline !== undefined,
  }
}
