// Works out each field's declared access: who may read the field according to the fragment that
// wrote it. This file reads auth directives only from `written`, which no stage changes, so the
// audit can compare the declared access with the merged schema.
//
//   type User @aws_iam {
//     id: ID                    # @aws_iam, from the head
//     name: String @aws_oidc    # @aws_oidc, because a field's directives replace its head's
//   }
//   extend type User {
//     age: Int                  # @aws_iam, inherited from the definition
//   }
//   type Post {
//     title: String             # the default mode
//   }

import { createInheritedDirectiveLookup } from '../../../core/directives/scope'
import {
  expandNestedBlocks,
  wasWrittenInline,
  wasWrittenWithMembers,
} from '../../../core/model/block'
import type { BlockGroup } from '../../../core/model/block-group'
import { getDirectiveListKey } from '../../../core/model/equality'
import { EMPTY, getCopies, type Block, type Member } from '../../../core/model/nodes'
import { groupBy, memoize, once, uniqueBy } from '../../../util/collections'
import { getAuthDirectiveKey, getAuthDirectives, type AuthDirectives } from '../auth'

/** What one block says about who may read a field. */
export interface DeclaredAccess {
  /** An empty list means the default mode. */
  readonly auth: AuthDirectives
  /** The block that declares this access. */
  readonly block: Block
  /**
   * Whether the field may have other callers too. An extension with no fields, such as
   * `extend type User @aws_iam`, only says that IAM is one of the modes that may read `User`.
   */
  readonly isPartial?: boolean
}

/**
 * The auth of each block that relies on its source API's default mode, with that mode written as a
 * directive. A block has several lists if it inherits from definitions that disagree.
 */
export type SourceAuthByBlock = ReadonlyMap<Block, readonly AuthDirectives[]>

/** Looks up the declared access of the fields of one type. */
export class DeclaredAccessLookup {
  /**
   * Returns the access that a block declares for its fields that have no auth directives. There
   * are several results if the block inherits from definitions that disagree.
   */
  readonly getForBlock: (block: Block) => readonly DeclaredAccess[]
  readonly #indexInnerBlocks = memoize(({ nested }: Block) => {
    const members = nested?.innerBlocks.flatMap(
      (block) => block.inner?.memberNames.map((name) => ({ name, block })) ?? [],
    )
    return groupBy(members ?? [], ({ name }) => name)
  })
  readonly #hasDefinition: () => boolean
  readonly #fromFieldlessExtensions: readonly DeclaredAccess[]

  constructor(
    { blocks }: BlockGroup,
    private readonly sourceAuth: SourceAuthByBlock,
  ) {
    this.#hasDefinition = once(() => expandNestedBlocks(blocks).some(providesAuth))
    const getInheritedAuthLookup = once(() => createInheritedAuthLookup(blocks))
    this.getForBlock = memoize((block) => {
      const candidates =
        getAuthMovedByNestedInstance(block) ??
        sourceAuth.get(block) ??
        (inheritsAuth(block) ? getInheritedAuthLookup()(block) : [getAuthDirectives(block.written)])
      return candidates.map((auth) => ({ auth, block }))
    })

    const partialAccess = blocks
      .filter((block) => block.written.extension && !wasWrittenWithMembers(block))
      .map((block) => ({ auth: getAuthDirectives(block.written), block, isPartial: true }))
      .filter(({ auth }) => auth.length > 0)
    this.#fromFieldlessExtensions = uniqueBy(partialAccess, ({ auth }) =>
      getDirectiveListKey(auth, getAuthDirectiveKey),
    )
  }

  /**
   * Returns the access that each copy of a merged field declares. If no copy has auth directives of
   * its own, the extensions with no fields apply to the field too.
   */
  getForField(field: Member): DeclaredAccess[] {
    const declared: DeclaredAccess[] = []
    let hasOwnAuth = false
    for (const { written } of getCopies(field)) {
      if (!written) continue
      const auth = getAuthDirectives(written)
      if (auth.length > 0) {
        // A nested `Schemax` may have moved the directives here, and has audited that move itself.
        hasOwnAuth ||= auth.some(({ fromHead }) => !fromHead)
        declared.push({ auth, block: written.block })
      } else {
        for (const access of this.getForBlock(written.block)) declared.push(access)
      }
    }
    if (hasOwnAuth || this.#fromFieldlessExtensions.length === 0) return declared
    return declared.concat(this.#fromFieldlessExtensions)
  }

  /**
   * Like `getForField`, for a field that `extends` or `fill` copies. A nested `Schemax` has audited
   * the field itself, but not those copies, so this returns what its own fragments declared.
   */
  getForOriginal(field: Member): DeclaredAccess[] {
    return this.getForField(field).flatMap((access) => {
      const { block, auth, isPartial } = access
      const isFromHead =
        auth.some(({ fromHead }) => fromHead) || this.getForBlock(block).includes(access)
      if (!block.nested || isPartial || !isFromHead) return access
      const writers = this.#indexInnerBlocks(block).get(field.name.value)
      return writers?.flatMap((writer) => this.getForBlock(writer.block)) ?? access
    })
  }

  /**
   * Whether a block has nothing to inherit from here, and the given auth comes only from extensions
   * with no fields. A nested instance cannot judge that case, so the outer run does.
   */
  dependsOnOuterDefinition(
    { block, isPartial }: DeclaredAccess,
    finalAuth: AuthDirectives,
  ): boolean {
    if (isPartial || !inheritsAuth(block) || this.sourceAuth.has(block) || this.#hasDefinition())
      return false
    const added = this.#fromFieldlessExtensions.flatMap(({ auth }) => auth.map(getAuthDirectiveKey))
    return finalAuth.every((directive) => added.includes(getAuthDirectiveKey(directive)))
  }

  /** Returns the auth that `block` would inherit if `definition` were its only definition. */
  getInheritedAuth(block: Block, definition: Block): AuthDirectives {
    const fromSourceApi = this.sourceAuth.has(block) ? this.sourceAuth.get(definition) : undefined
    return fromSourceApi?.[0] ?? getAuthDirectives(definition.written)
  }
}

/** Whether a block is a definition that extensions and inline types can inherit auth from. */
export function providesAuth(block: Block): boolean {
  return !block.written.extension && !inheritsAuth(block)
}

/** An extension or inline type without auth directives inherits them from the type's definition. */
export function inheritsAuth(block: Block): boolean {
  const isExtensionOrInline = block.written.extension === true || wasWrittenInline(block)
  return isExtensionOrInline && getAuthDirectives(block.written).length === 0
}

/** A field that the outer `fill` adds to a block gets what the block's own fields got. */
function getAuthMovedByNestedInstance({ inner }: Block): AuthDirectives[] | undefined {
  const auth = inner?.moves.map(getAuthDirectives).find((directives) => directives.length > 0)
  return auth && [auth]
}

/**
 * Returns a function that finds the auth that a block inherits from the definitions in `blocks`.
 * The definitions nearest to the block win. If those disagree, the function returns each of their
 * lists. If there is no definition, the block has the default mode.
 */
export function createInheritedAuthLookup(
  blocks: readonly Block[],
): (block: Block) => readonly AuthDirectives[] {
  const definitions = expandNestedBlocks(blocks).filter(providesAuth)
  if (definitions.length === 0) return () => [EMPTY]
  return createInheritedDirectiveLookup(
    definitions,
    ({ written }) => getAuthDirectives(written),
    getAuthDirectiveKey,
  )
}
