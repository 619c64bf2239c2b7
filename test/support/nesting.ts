import fc from 'fast-check'
import { fragment, Schemax } from 'schemax'

// A generated fragment may put its blocks inside one or two nested instances of Schemax.

/** For each of three fragments, the number of instances around its blocks. */
export const nestingDepths = fc.oneof(
  fc.constant([0, 0, 0]),
  fc.array(fc.constantFrom(0, 1, 1, 2), { minLength: 3, maxLength: 3 }),
)

/** Turns generated fragments into real items. */
export const REAL_ITEMS = { fragment, instance: (options) => new Schemax(options) }

/** Turns them into plain data, for the message of a failed test. */
export const SHOWN_ITEMS = {
  fragment: (name, ...items) => ({ fragment: name, items }),
  instance: (options) => ({ instance: options }),
}

export function nest(items, depth, options, create) {
  if (depth === 0 || items.length === 0) return items
  return [create.instance({ ...options, defs: [nest(items, depth - 1, options, create)] })]
}
