// What the fragments said about who may read each field. Only what was written counts here.

import { createInheritedDirectiveLookup } from '../../../core/directives/scope'
import { wasWrittenWithMembers } from '../../../core/model/block'
import type { BlockGroup } from '../../../core/model/block-group'
import { getDirectiveListKey } from '../../../core/model/equality'
import { EMPTY, getCopies, type Block, type Member } from '../../../core/model/nodes'
import { memoize, once, uniqueBy } from '../../../util/collections'
import { getAuthDirectiveKey, getAuthDirectives, type AuthDirectives } from '../auth'

export interface Claim {
  readonly auth: AuthDirectives
  /** The block that makes it. */
  readonly block: Block
  /** An extension with no fields only claims that its callers are among a field's. */
  readonly isPartial?: boolean
}

/** What stands over each block that rests on its source API's default mode, spelt as a directive. */
export type SourceAuth = ReadonlyMap<Block, readonly AuthDirectives[]>

/** The claims on the fields of one type. */
export class Claims {
  readonly #ofBlock: (block: Block) => readonly Claim[]
  readonly #ofExtensions: readonly Claim[]

  constructor(
    { blocks }: BlockGroup,
    private readonly sourceAuth: SourceAuth,
  ) {
    const lender = once(() => writtenAuthLender(blocks))
    this.#ofBlock = memoize((block) => {
      const answers =
        sourceAuth.get(block) ??
        (takesDefinitions(block) ? lender()(block) : [getAuthDirectives(block.written)])
      return answers.map((auth) => ({ auth, block }))
    })
    const fieldless = blocks.filter(
      (block) => block.written.extension && !wasWrittenWithMembers(block),
    )
    this.#ofExtensions = uniqueBy(
      fieldless.map((block) => ({
        auth: getAuthDirectives(block.written),
        block,
        isPartial: true,
      })),
      ({ auth }) => getDirectiveListKey(auth, getAuthDirectiveKey),
    ).filter(({ auth }) => auth.length > 0)
  }

  /** Those of the head that stood over a block, or of its definitions. */
  ofBlock(block: Block): readonly Claim[] {
    return this.#ofBlock(block)
  }

  /** What one definition means for a block that takes its auth. */
  lentTo(block: Block, definition: Block): AuthDirectives {
    const ofSource = this.sourceAuth.has(block) ? this.sourceAuth.get(definition) : undefined
    return ofSource?.[0] ?? getAuthDirectives(definition.written)
  }

  /** Those of each copy of a field, and of the extensions that have no fields. */
  on(field: Member): Claim[] {
    const claims: Claim[] = []
    let hasOwn = false
    for (const { written } of getCopies(field)) {
      if (!written) continue
      const auth = getAuthDirectives(written)
      hasOwn ||= auth.length > 0
      if (auth.length > 0) claims.push({ auth, block: written.block })
      else for (const claim of this.#ofBlock(written.block)) claims.push(claim)
    }
    return hasOwn || this.#ofExtensions.length === 0 ? claims : claims.concat(this.#ofExtensions)
  }
}

/** Whether a block is a definition, whose auth an extension or an inline type may take. */
export function lendsAuth(block: Block): boolean {
  return !block.written.extension && !takesDefinitions(block)
}

/** Whether a block has no auth of its own, and so takes that of its definitions. */
export function takesDefinitions({ written, inline }: Block): boolean {
  return (
    (written.extension === true || inline !== undefined) && getAuthDirectives(written).length === 0
  )
}

/** Tells a block the auth that its definitions among `parts` were written with. */
export function writtenAuthLender(
  blocks: readonly Block[],
): (block: Block) => readonly AuthDirectives[] {
  const definitions = blocks.filter(lendsAuth)
  if (definitions.length === 0) return () => [EMPTY]
  return createInheritedDirectiveLookup(
    definitions,
    ({ written }) => getAuthDirectives(written),
    getAuthDirectiveKey,
  )
}
