// A view of one value in a deployment file. It is resolved only when it is used, so a value that no
// check needs can be anything. Each method throws a located error if the value has the wrong shape.

import type { Located } from '../../core/diagnostics/origin'
import { once } from '../../util/collections'
import { Unresolved } from '../description'
import { createMalformedError, type TemplateNode, type TextNode } from './nodes'

/** What a value may turn out to be. There are several outcomes if it depends on a condition. */
export type Outcome = Evaluated | Unresolved

export interface Evaluated {
  readonly node: TemplateNode
  /** Evaluates the values inside the node. It differs from the caller's for a stack's parameter. */
  readonly evaluator: Evaluator
}

export interface Evaluator {
  evaluate(node: TemplateNode): readonly Outcome[]
}

const DESCRIPTIONS = {
  text: 'a single value',
  list: 'a list',
  map: 'a map',
  null: 'empty',
} as const

export class Value {
  readonly #getOutcomes: () => readonly Outcome[]

  private constructor(
    /** What messages call the value. */
    readonly name: string,
    /** The location of the value's key, or of its parent if the value is absent. */
    readonly location: Located,
    getOutcomes: () => readonly Outcome[],
  ) {
    this.#getOutcomes = once(getOutcomes)
  }

  static create(
    name: string,
    node: TemplateNode,
    evaluator: Evaluator,
    location = node.location,
  ): Value {
    return new Value(name, location, () => evaluator.evaluate(node))
  }

  /** The outcomes that are not empty. */
  get outcomes(): readonly Outcome[] {
    return this.#getOutcomes().filter(
      (outcome) => outcome instanceof Unresolved || outcome.node.kind !== 'null',
    )
  }

  get isPresent(): boolean {
    return this.outcomes.length > 0
  }

  get unresolved(): Unresolved | undefined {
    return this.outcomes.find((outcome) => outcome instanceof Unresolved)
  }

  is(kind: TemplateNode['kind']): boolean {
    return this.#getKnown().some(({ node }) => node.kind === kind)
  }

  /** Returns the value of a key. If this value is unresolved, so is the result. */
  get(key: string): Value {
    const maps = this.#expect('map')
    const entries = maps.map(({ node, evaluator }) => ({ entry: node.entries.get(key), evaluator }))
    const location = entries.find(({ entry }) => entry)?.entry?.keyLocation ?? this.location
    return new Value(key, location, () => [
      ...this.outcomes.filter((outcome) => outcome instanceof Unresolved),
      ...entries.flatMap(({ entry, evaluator }) => (entry ? evaluator.evaluate(entry.value) : [])),
    ])
  }

  /** Like `get`, for a key that is only of interest if this value happens to be a map. */
  find(key: string): Value {
    return this.is('map') || this.unresolved
      ? this.get(key)
      : new Value(key, this.location, () => [])
  }

  /** Returns the known values of a map. Each has its key as its name. Check `unresolved` too. */
  getEntries(): Value[] {
    return this.#expect('map').flatMap(({ node, evaluator }) =>
      Array.from(node.entries, ([key, { value, keyLocation }]) =>
        Value.create(key, value, evaluator, keyLocation),
      ),
    )
  }

  /** Returns the known items of a list, under every condition. Check `unresolved` too. */
  getItems(): Value[] {
    return this.#expect('list').flatMap(({ node, evaluator }) =>
      node.items.map((item) => Value.create(this.name, item, evaluator)),
    )
  }

  /** Like `getItems`, but a single value counts as a list of one. */
  toList(): Value[] {
    return this.is('list') ? this.getItems() : [this]
  }

  /** Returns the text under every condition. Check `unresolved` too. */
  getTexts(): TextNode[] {
    return this.#expect('text').map(({ node }) => node)
  }

  /** Returns `undefined` if the value is absent. */
  getText(): TextNode | Unresolved | undefined {
    const [first, ...others] = this.getTexts()
    const isAmbiguous = others.some(({ text }) => text !== first?.text)
    return (
      this.unresolved ??
      (isAmbiguous ? new Unresolved(this.location, 'it depends on a condition') : first)
    )
  }

  getRequiredText(): TextNode | Unresolved {
    const text = this.getText()
    if (text) return text
    throw createMalformedError(
      `"${this.name}" is required here, but it is missing.`,
      this.location,
      `Add "${this.name}", or check its indentation.`,
    )
  }

  /** Returns the text if it is known, and does not mind any other value. */
  tryGetText(): string | undefined {
    const text = this.is('map') || this.is('list') ? undefined : this.getText()
    return text instanceof Unresolved ? undefined : text?.text
  }

  #getKnown(): Evaluated[] {
    return this.outcomes.filter((outcome): outcome is Evaluated => !(outcome instanceof Unresolved))
  }

  #expect<Kind extends TemplateNode['kind']>(kind: Kind): (Evaluated & { node: { kind: Kind } })[] {
    const known = this.#getKnown()
    const wrong = known.find(({ node }) => node.kind !== kind)
    if (!wrong) return known as (Evaluated & { node: { kind: Kind } })[]
    throw createMalformedError(
      `"${this.name}" must be ${DESCRIPTIONS[kind]}, but it is ${DESCRIPTIONS[wrong.node.kind]}.`,
      this.location,
      kind === 'text'
        ? 'Write text of several lines after "|", and check the indentation.'
        : 'Check the indentation.',
    )
  }
}
