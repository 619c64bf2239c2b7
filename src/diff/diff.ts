import type { DocumentNode } from 'graphql'
import { getComposeInputs, type ComposeInputs } from '../compose/inputs'
import { toSettings, type ComposeOptions } from '../compose/options'
import type { Fragment, Item } from '../core/model/items'
import type { Expectation } from '../core/options/check'
import { isArray } from '../util/collections'
import type { Change } from './change'
import { findChanges } from './find-changes'
import { composeSides } from './sides'

export interface DiffOptions extends ComposeOptions {
  /** Clients' operations and fragments. A breaking change that none of them touches is only dangerous. */
  operations?: readonly (string | DocumentNode | Fragment)[] | undefined
}

const OPERATIONS: Expectation = { description: 'a list of texts or documents', accepts: isArray }

/** Which clients break, and who can now read what they could not. Each side is a `Schemax` or an item. */
export function diff(before: Item, after: Item, options: DiffOptions = {}): Change[] {
  const settings = toSettings(options, { operations: OPERATIONS })
  const toRecipe = (side: Item, other: Item): ComposeInputs => {
    const own = getComposeInputs(side)
    const appsync = options.appsync ?? (own ?? getComposeInputs(other))?.settings.appsync ?? {}
    return {
      calls: own?.calls ?? [[side]],
      settings: { ...(own?.settings ?? settings), appsync },
    }
  }
  const sides = composeSides([toRecipe(before, after), toRecipe(after, before)])
  return findChanges(sides, options.operations)
}
