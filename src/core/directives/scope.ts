// Works out which directives on a type's heads apply to which of its fields.
//
//   type Query @guard { salary: Int }     # from one fragment
//   type Query { products: [String] }     # from another
//
// Joining these heads would put `products` under @guard, and dropping @guard would expose `salary`.
// So when blocks differ in such a directive, it moves to the fields of its own block (see moves.ts):
//
//   type Query { salary: Int @guard, products: [String] }
//
// Scoped directives and `preserve-access` both work like this. Each supplies a `DirectiveScope`.

import { getOrAdd, memoize, once, uniqueBy } from '../../util/collections'
import { getEnclosingFragments, type FragmentSource } from '../diagnostics/origin'
import { createDirectiveKeyFn, type Dialect } from '../dialect'
import {
  expandNestedBlocks,
  getFragmentsOfBlock,
  isFieldlessExtension,
  wasWrittenInline,
} from '../model/block'
import { isOnlyExtended, type BlockGroup, type Head } from '../model/block-group'
import { getDirectiveListKey, type DirectiveKeyFn } from '../model/equality'
import { EMPTY, type Block, type Directive } from '../model/nodes'
import type { CoreSettings } from '../options/settings'

export type Directives = readonly Directive[]

/** A set of directives that move together, with the rules for which fields they apply to. */
export interface DirectiveScope {
  readonly includes: (directive: Directive) => boolean
  readonly getKey: DirectiveKeyFn
  /** Whether the directives on a block's head are for its own fields, and not for the whole type. */
  readonly appliesToOwnFields: (block: Block, own: Directives) => boolean
  /** Whether a block that has none of the directives takes them from the type's definition. */
  readonly inheritsFromDefinition: (block: Block) => boolean
}

/** The directives of one scope that apply to the fields of one block. */
export interface BlockDirectives {
  readonly block: Block
  /** Usually one list. There are several if the block inherits from definitions that disagree. */
  readonly candidates: readonly Directives[]
  /** The head that has the directives, or `undefined` if the block inherits them. */
  readonly head: Head | undefined
}

/** The scope of auth directives. An extension or an inline type that has none inherits them. */
export function createAccessScope(
  group: BlockGroup,
  { dialect, settings }: { dialect: Dialect; settings: CoreSettings },
): DirectiveScope {
  // A nested instance cannot know that, because the outer one may have the definition.
  const hasNoDefinition = isOnlyExtended(group) && !settings.outer
  return {
    includes: ({ name }) => dialect.getDirectiveTraits(name.value)?.decidesAccess === true,
    getKey: createDirectiveKeyFn(dialect),
    appliesToOwnFields: (block, own) =>
      hasNoDefinition || own.length === 0 || !isFieldlessExtension(block),
    inheritsFromDefinition: (block) => block.node.extension === true || wasWrittenInline(block),
  }
}

/**
 * Returns the directives that apply to each block's fields. If they are the same for every block,
 * nothing needs to move, and the result is `undefined`.
 */
export function findDifferingBlockDirectives(
  { heads }: BlockGroup,
  scope: DirectiveScope,
): BlockDirectives[] | undefined {
  if (heads.length < 2) return undefined
  const ownDirectives = new Map<Block, Directives>()
  let isScopeUsed = false
  for (const { node, blocks } of heads) {
    const own = node.directives?.filter(scope.includes) ?? EMPTY
    isScopeUsed ||= own.length > 0
    for (const block of blocks) {
      ownDirectives.set(block, own)
      for (const inner of block.nested?.innerBlocks ?? EMPTY) {
        const moved = getDirectivesMovedOffHead(inner).filter(scope.includes)
        isScopeUsed ||= moved.length > 0
        const hasNone =
          scope.inheritsFromDefinition(inner) && !inner.written.directives?.some(scope.includes)
        ownDirectives.set(inner, moved.length > 0 || hasNone ? moved : own)
      }
    }
  }
  if (!isScopeUsed) return undefined

  const getOwn = (block: Block): Directives => ownDirectives.get(block) ?? EMPTY
  const inherits = (block: Block): boolean =>
    getOwn(block).length === 0 && scope.inheritsFromDefinition(block)
  const getDefinitions = once(() =>
    expandNestedBlocks(heads.flatMap(({ blocks }) => blocks)).filter(
      (block) => !block.node.extension && !inherits(block),
    ),
  )
  const getLookup = once(() =>
    createInheritedDirectiveLookup(getDefinitions(), getOwn, scope.getKey),
  )

  const results: BlockDirectives[] = []
  for (const head of heads) {
    for (const block of head.blocks) {
      const own = getOwn(block)
      if (!scope.appliesToOwnFields(block, own)) continue
      results.push(
        inherits(block) && getDefinitions().length > 0
          ? { block, candidates: getLookup()(block), head: undefined }
          : { block, candidates: [own], head },
      )
    }
  }

  const getListKey = memoize((list: Directives) => getDirectiveListKey(list, scope.getKey))
  const first = results[0]?.candidates[0] ?? EMPTY
  const differsFromFirst = ({ candidates }: BlockDirectives): boolean =>
    candidates.some((list) => getListKey(list) !== getListKey(first))
  return results.some(differsFromFirst) ? results : undefined
}

/** Returns what a nested `Schemax` moved off the head of one of its blocks. */
function getDirectivesMovedOffHead({ inner, written }: Block): Directives {
  if (!inner?.moves.length) return EMPTY
  // A move can also add directives that were never on the head, such as inherited ones.
  const writtenNames = new Set(written.directives?.map(({ name }) => name.value))
  return inner.moves
    .flatMap(({ directives }) => directives)
    .filter(({ name }) => writtenNames.has(name.value))
}

/**
 * An extension or an inline type without directives inherits them from the type's definition. If
 * several fragments define the type, the definitions nearest to the block win: first those in the
 * same fragment, then those in the fragment around it, and so on.
 *
 * The returned function gives several lists if the nearest definitions disagree.
 */
export function createInheritedDirectiveLookup(
  definitions: readonly Block[],
  getDirectives: (definition: Block) => Directives,
  getKey: DirectiveKeyFn,
): (block: Block) => readonly Directives[] {
  const getDistinctLists = memoize((blocks: readonly Block[]) =>
    removeEqualLists(blocks.map(getDirectives), getKey),
  )
  if (getDistinctLists(definitions).length < 2) return () => getDistinctLists(definitions)

  const definitionsByFragment = new Map<FragmentSource, Block[]>()
  for (const definition of definitions) {
    for (const source of [...getFragmentsOfBlock(definition)].flatMap(getEnclosingFragments))
      getOrAdd(definitionsByFragment, source, (): Block[] => []).push(definition)
  }
  const findNearest = (fragment: FragmentSource): readonly Block[] =>
    getEnclosingFragments(fragment)
      .map((source) => definitionsByFragment.get(source))
      .find(Boolean) ?? definitions

  return (block) => {
    const [first = definitions, ...others] = new Set(
      Array.from(getFragmentsOfBlock(block), findNearest),
    )
    if (others.length === 0) return getDistinctLists(first)
    return removeEqualLists([first, ...others].flatMap(getDistinctLists), getKey)
  }
}

function removeEqualLists(lists: readonly Directives[], getKey: DirectiveKeyFn): Directives[] {
  return uniqueBy(new Set(lists), (list) => getDirectiveListKey(list, getKey))
}
