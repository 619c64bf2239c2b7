// What the fragments said about who may read each field. Only what was written counts here.

import { memoize, once, uniqueBy } from '../../../util/collections'
import { usesKey } from '../../../core/model/equality'
import type { Group } from '../../../core/model/block-group'
import { copiesOf, NONE, type Member } from '../../../core/model/nodes'
import { hadMembers, type Part } from '../../../core/model/block'
import { lenderOf } from '../../../core/directives/scope'
import { authOf, useKey, type Auth } from '../auth'

export interface Claim {
  readonly auth: Auth
  /** The block that makes it. */
  readonly block: Part
  /** An extension with no fields only claims that its callers are among a field's. */
  readonly isPartial?: boolean
}

/** What stands over each block that rests on its source API's default mode, spelt as a directive. */
export type SourceAuth = ReadonlyMap<Part, readonly Auth[]>

/** The claims on the fields of one type. */
export class Claims {
  readonly #ofBlock: (block: Part) => readonly Claim[]
  readonly #ofExtensions: readonly Claim[]

  constructor(
    { parts }: Group,
    private readonly sourceAuth: SourceAuth,
  ) {
    const lender = once(() => writtenAuthLender(parts))
    this.#ofBlock = memoize((block) => {
      const answers =
        sourceAuth.get(block) ??
        (takesDefinitions(block) ? lender()(block) : [authOf(block.written)])
      return answers.map((auth) => ({ auth, block }))
    })
    const fieldless = parts.filter((block) => block.written.extension && !hadMembers(block))
    this.#ofExtensions = uniqueBy(
      fieldless.map((block) => ({ auth: authOf(block.written), block, isPartial: true })),
      ({ auth }) => usesKey(auth, useKey),
    ).filter(({ auth }) => auth.length > 0)
  }

  /** Those of the head that stood over a block, or of its definitions. */
  ofBlock(block: Part): readonly Claim[] {
    return this.#ofBlock(block)
  }

  /** What one definition means for a block that takes its auth. */
  lentTo(block: Part, definition: Part): Auth {
    const ofSource = this.sourceAuth.has(block) ? this.sourceAuth.get(definition) : undefined
    return ofSource?.[0] ?? authOf(definition.written)
  }

  /** Those of each copy of a field, and of the extensions that have no fields. */
  on(field: Member): Claim[] {
    const claims: Claim[] = []
    let hasOwn = false
    for (const { written } of copiesOf(field)) {
      if (!written) continue
      const auth = authOf(written)
      hasOwn ||= auth.length > 0
      if (auth.length > 0) claims.push({ auth, block: written.block })
      else for (const claim of this.#ofBlock(written.block)) claims.push(claim)
    }
    return hasOwn || this.#ofExtensions.length === 0 ? claims : claims.concat(this.#ofExtensions)
  }
}

/** Whether a block is a definition, whose auth an extension or an inline type may take. */
export function lendsAuth(block: Part): boolean {
  return !block.written.extension && !takesDefinitions(block)
}

/** Whether a block has no auth of its own, and so takes that of its definitions. */
export function takesDefinitions({ written, inline }: Part): boolean {
  return (written.extension === true || inline !== undefined) && authOf(written).length === 0
}

/** Tells a block the auth that its definitions among `parts` were written with. */
export function writtenAuthLender(parts: readonly Part[]): (block: Part) => readonly Auth[] {
  const definitions = parts.filter(lendsAuth)
  if (definitions.length === 0) return () => [NONE]
  return lenderOf(definitions, ({ written }) => authOf(written), useKey)
}
