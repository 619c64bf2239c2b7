// What the command writes into the access page. A number is a position in one of these lists.

export interface PageData {
  /** The caller that is chosen when the page opens. */
  readonly chosen?: number | undefined
  /** The fragments that define fields, in words, by which a reader knows which API this is. */
  readonly sources: string
  /** Reasons why AppSync would not do what the page shows. */
  readonly warnings: readonly string[]
  readonly callers: readonly CallerData[]
  /** Each set of callers that may read some field. */
  readonly permits: readonly (readonly number[])[]
  readonly types: readonly TypeData[]
  readonly fields: readonly FieldData[]
}

export interface CallerData {
  /** As `--caller` spells it. */
  readonly id: string
  /** For each type, the last field on a shortest way to it. Whole ways would be quadratic. */
  readonly lastSteps: readonly LastStep[]
}

/** A field, or `true` at a root, or `null` where the caller has no way in. */
export type LastStep = number | true | null

export interface TypeData {
  readonly name: string
  readonly root?: 'query' | 'mutation' | 'subscription' | undefined
  readonly description?: string | undefined
}

export interface FieldData {
  readonly coordinate: string
  readonly owner: number
  readonly permit: number
  /** As SDL spells it. */
  readonly type: string
  readonly description?: string | undefined
  /** The fragment and line of each copy. */
  readonly places: readonly string[]
}
