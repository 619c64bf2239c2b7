import type { DocumentNode } from 'graphql'
import { getComposeInputs, type ComposeInputs } from '../compose/inputs'
import { toSettings, type ComposeOptions } from '../compose/options'
import type { Fragment, Item } from '../core/model/items'
import { BOOLEAN, type Expectation } from '../core/options/check'
import { isArray } from '../util/collections'
import type { Change } from './change'
import { findChanges } from './find-changes'
import { composeSides } from './sides'

/** The options of `diff`. The `logger` receives the warnings about the new schema. */
export interface DiffOptions extends ComposeOptions {
  /**
   * The operations and query fragments of your clients. A breaking change that affects none of them
   * is reported as dangerous.
   */
  operations?: readonly (string | DocumentNode | Fragment)[] | undefined
  /**
   * Reports the removal of a member that was already deprecated as dangerous instead of breaking,
   * unless one of the `operations` still uses the member.
   */
  allowDeprecated?: boolean | undefined
}

const EXPECTED_OPERATIONS: Expectation = {
  description: 'a list of texts or documents',
  accepts: isArray,
}

/**
 * Compares two schemas, and lists the changes from the most severe to the least severe. The changes
 * show which clients will break, and which callers gain access.
 *
 * Each side is a `Schemax`, which keeps its own options, or an item, which is composed with
 * `options`. Throws if `after` is not a valid schema.
 *
 * @example
 * const changes = diff('type Query { a: Int b: Int }', 'type Query { a: Int }')
 * const breaking = changes.filter((change) => change.level === 'breaking')
 */
export function diff(before: Item, after: Item, options: DiffOptions = {}): Change[] {
  const settings = toSettings(options, {
    operations: EXPECTED_OPERATIONS,
    allowDeprecated: BOOLEAN,
  })
  const getSideInputs = (side: Item, otherSide: Item): ComposeInputs => {
    const ownInputs = getComposeInputs(side)
    // An item has no AppSync options of its own. It takes those of the other side, so that an
    // unknown default mode does not look like a change of access.
    const appsync = options.appsync
      ? settings.appsync
      : ((ownInputs ?? getComposeInputs(otherSide))?.settings.appsync ?? {})
    return {
      calls: ownInputs?.calls ?? [[side]],
      settings: { ...(ownInputs?.settings ?? settings), appsync },
    }
  }
  const sides = composeSides([getSideInputs(before, after), getSideInputs(after, before)])
  const changes = findChanges(sides, options.operations && { items: options.operations }, options)
  // The old side has no warnings, because it can no longer be fixed.
  const logWarnings = settings.logWarnings ?? getComposeInputs(after)?.settings.logWarnings
  logWarnings?.(sides[1].run.report)
  return changes
}
