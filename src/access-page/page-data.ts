// The data that is embedded in the access page as JSON. `build-page-data.ts` creates it, and the code
// in `browser/` reads it. To keep the page small, records refer to each other by array index.
//
// Users commit the page, so renaming a key changes their files.

export interface PageData {
  /** The index of the caller that is selected when the page opens. */
  readonly chosen?: number | undefined
  /** The names of the fragments, as one phrase. It tells the reader which API the page is about. */
  readonly sources: string
  /** The messages about Cognito groups that AppSync would not enforce. */
  readonly warnings: readonly string[]
  readonly callers: readonly CallerData[]
  /** The distinct sets of callers that may read a field. Each is an array of caller indexes. */
  readonly permits: readonly (readonly number[])[]
  readonly types: readonly TypeData[]
  readonly fields: readonly FieldData[]
}

export interface CallerData {
  /** The value that `--caller` takes, such as `iam` or `cognito_user_pools:doctors`. */
  readonly id: string
  /**
   * For each entry of `types`, the last step of this caller's shortest path to that type. The browser
   * follows the steps back to a root. Storing whole paths would take quadratic space.
   */
  readonly lastSteps: readonly LastStep[]
}

/**
 * The index of the field that leads to the type. It is `true` if the type is a root, and `null` if
 * the caller has no path to the type.
 */
export type LastStep = number | true | null

/** An object type. */
export interface TypeData {
  readonly name: string
  readonly root?: 'query' | 'mutation' | 'subscription' | undefined
  readonly description?: string | undefined
}

export interface FieldData {
  readonly coordinate: string
  /** The index in `types` of the type that has this field. */
  readonly owner: number
  /** The index in `permits` of the callers that may read this field. */
  readonly permit: number
  /** The field's type in SDL, such as `[User!]`. */
  readonly type: string
  readonly description?: string | undefined
  /** The locations where the field is defined, such as `booking.graphql:12`. */
  readonly places: readonly string[]
}
