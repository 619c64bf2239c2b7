// Compares the objects and arrays in a module's syntax tree with the values that it exported.

import type { Node, Program } from '@babel/types'
import { MAX_DEPTH } from '../../../core/model/limits'
import { isArray, isRecord } from '../../../util/collections'
import { isLiteral, LiteralText } from '../../code/literal-text'
import { listStatements } from '../../code/module-exports'
import { findRedeclaredNames, getName, listNodes, unwrap } from '../../code/parse-code'

interface Entries {
  /** `key` is the key of a property, or the element of an array. */
  readonly byKey: Map<string, { readonly key: Node; readonly value: Node }>
  /** Whether a spread or a computed key may add or replace entries. */
  isOpen: boolean
}

/** Limits the comparisons, which are quadratic if many pairs with problems have the same head. */
const MAX_STEPS = 20_000_000

export class LiteralValues {
  readonly #constants = new Map<string, Node>()
  readonly #entries = new Map<Node, Entries>()
  #steps = 0

  constructor(
    private readonly code: string,
    program: Program,
  ) {
    const redeclared = findRedeclaredNames(listNodes(program))
    const body = program.body.filter((node) =>
      /^(?:export\s+)?const\b/.test(code.slice(node.start ?? 0)),
    )
    for (const node of listStatements({ ...program, body })) {
      if (node.type === 'VariableDeclarator' && node.init && !redeclared.has(getName(node.id)))
        this.#constants.set(getName(node.id), this.resolve(node.init))
    }
  }

  /** Counts steps of work, and returns false once the limit is reached. */
  takeSteps(count = 1): boolean {
    return (this.#steps += count) < MAX_STEPS
  }

  /** Follows a reference to a top-level constant. */
  resolve(expression: Node): Node {
    const node = unwrap(expression)
    return (node.type === 'Identifier' && this.#constants.get(node.name)) || node
  }

  /** Whether the expression could have produced the value. Computed code matches any value. */
  matches(expression: Node, value: unknown, depth = 0): boolean {
    if (!this.takeSteps() || depth > MAX_DEPTH) return false
    const node = this.resolve(expression)
    if (node.type === 'NullLiteral') return value === null
    if (this.isComputed(node)) return true
    if (isLiteral(node)) return this.#readString(node) === value
    if (!(node.type === 'ArrayExpression' ? isArray(value) : isRecord(value))) return false
    const actual = value as Record<string, unknown>
    const { byKey, isOpen } = this.getEntries(node)
    for (const [key, entry] of byKey) {
      if (!Object.hasOwn(actual, key)) return false
      if (!isOpen && !this.matches(entry.value, actual[key], depth + 1)) return false
    }
    return isOpen || Object.keys(actual).length === byKey.size
  }

  isComputed(expression: Node): boolean {
    const node = this.resolve(expression)
    if (node.type === 'TemplateLiteral') return node.expressions.length > 0
    return !/^(?:StringLiteral|NullLiteral|ObjectExpression|ArrayExpression)$/.test(node.type)
  }

  getEntries(expression: Node, depth = 0): Entries {
    const node = this.resolve(expression)
    const known = this.#entries.get(node)
    if (known) return known
    const entries: Entries = { byKey: new Map(), isOpen: this.isComputed(node) }
    this.#entries.set(node, entries)
    const { byKey } = entries
    for (const [index, element] of (node.type === 'ArrayExpression'
      ? node.elements
      : []
    ).entries()) {
      // After a spread, the index of an element is unknown.
      entries.isOpen ||= !element || element.type === 'SpreadElement'
      if (element && !entries.isOpen) byKey.set(String(index), { key: element, value: element })
    }
    for (const property of node.type === 'ObjectExpression' ? node.properties : []) {
      if (property.type === 'ObjectProperty') {
        const { key, computed, value } = property
        const name =
          isLiteral(key) && !this.isComputed(key)
            ? this.#readString(key)
            : !computed && getName(key)
        if (name) {
          byKey.set(name, { key: property, value })
          continue
        }
      }
      const isSpread = property.type === 'SpreadElement' && depth < MAX_DEPTH
      const spread = isSpread ? this.getEntries(property.argument, depth + 1) : undefined
      // Copying an entry takes memory, so it counts as many steps.
      const canCopy = this.takeSteps(20 * (spread?.byKey.size ?? 0))
      if (spread?.isOpen !== false || !canCopy) {
        // An unknown entry may replace an earlier one, and a computed value would not show that.
        entries.isOpen = true
        if (!this.takeSteps(byKey.size)) byKey.clear()
        for (const [name, { value }] of byKey) if (this.isComputed(value)) byKey.delete(name)
      }
      if (canCopy) for (const [name, entry] of spread?.byKey ?? []) byKey.set(name, entry)
    }
    return entries
  }

  #readString(node: Node): string {
    return node.type === 'StringLiteral' ? node.value : new LiteralText(this.code, [node]).text
  }
}
