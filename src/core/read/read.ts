// The first stage of the pipeline. It walks the items that the user passed in, and hands each item
// to the reader for its kind: `sdl/` for text, `pairs/` for a head and its body, `document/` for a
// parsed document, and `built/` for a `GraphQLSchema`. Later stages see only the resulting blocks.

import { combine, isArray } from '../../util/collections'
import { describeValue, quote, truncate } from '../../util/text'
import { UNDEFINED_IMPORT_HINT } from '../diagnostics/diagnostic'
import { createChildOrigin, followsJsonRules, type Origin } from '../diagnostics/origin'
import { ProblemError } from '../diagnostics/report'
import { recordWritten } from '../model/block'
import { isBody, isBuiltSchema, isDocument, isFragment, type LoadedFragment } from '../model/items'
import { checkDepth } from '../model/limits'
import type { Nesting } from '../model/nesting'
import { isComposable } from '../model/nesting'
import { type Block } from '../model/nodes'
import { builtSchemaToDocument } from './built/to-document'
import { createInvalidFragmentError, reportSkippedOperations, type ReadContext } from './context'
import { readDocument } from './document/read-document'
import { getUnionArrayHint } from './head-tokens'
import { findInvalidPairs, isHeadsObject, toPairItems } from './heads-object'
import { isNameMissing, startsPair } from './item-kinds'
import { readNestedInstance } from './nested'
import { InlineTypeReader, type SharingOptions } from './pairs/inline-types'
import type { BodyContext } from './pairs/read-body'
import { readPair, type PairBody } from './pairs/read-pair'
import { readSdl } from './sdl/read-sdl'
import { findSortedKeyWarnings } from './sorted-keys'

const FRAGMENT_NAME_HINT = `Pass the name first, as in fragment('billing', …items).`

/** The items that were passed to `new Schemax(…)`, or to one call of `add(…)`. */
export type CallArguments = readonly unknown[]

export interface ReadOptions
  extends Omit<ReadContext, 'blocks' | 'skippedOperations'>, SharingOptions {
  /** Recognizes an options object, to explain the common mistake `new Schemax(sdl, options)`. */
  looksLikeOptions?: (body: object) => boolean
  /** Set when this run composes a `Schemax` that is an item of another `Schemax`. */
  nesting?: Nesting | undefined
}

/**
 * Reads items of every kind into blocks, whose nodes record where they were written. A mistake in
 * an item is reported and reading continues. Exceeding a limit throws a `ProblemError`.
 */
export function readBlocks(
  calls: readonly CallArguments[],
  {
    namesAreLocal,
    namesAreHashed,
    looksLikeOptions,
    nesting = { depth: 0, composed: new Map() },
    ...options
  }: ReadOptions,
): Block[] {
  const context: ReadContext = combine(options, { blocks: [], skippedOperations: [] })
  const inlineTypes = new InlineTypeReader(context, { namesAreLocal, namesAreHashed })
  const reader = new ItemReader(inlineTypes.context, looksLikeOptions, nesting)
  for (const call of calls) reader.readCall(call)
  reportSkippedOperations(context)
  inlineTypes.assignHashedNames()
  context.blocks.forEach(recordWritten)
  return context.blocks
}

/** An array of items that is being read. */
interface ItemList {
  readonly items: readonly unknown[]
  readonly origin: Origin
  /** The number of arrays and named fragments that the items are nested in. */
  readonly depth: number
  /** False for an array that is nested in another array of the same fragment. */
  readonly isWholeFragment: boolean
  /**
   * The arrays and named fragments already read in this fragment. A second read would add nothing.
   */
  readonly visited: Set<object>
}

class ItemReader {
  #fragmentCount = 0

  constructor(
    private readonly context: BodyContext,
    private readonly looksLikeOptions: ReadOptions['looksLikeOptions'],
    private readonly nesting: Nesting,
  ) {}

  /**
   * Each argument of a call is a fragment, except that all the pairs written directly in the call
   * form one fragment together. For example, this call has two fragments:
   *
   *     new Schemax('type A', { a: 'Int' }, 'scalar Date', 'type B', { b: 'Int' })
   */
  readCall(items: CallArguments): void {
    let pairsOrigin: Origin | undefined
    for (let index = 0; index < items.length;) {
      if (startsPair(items, index)) {
        pairsOrigin ??= this.#createFragmentOrigin()
        index += this.#readItem(createItemList(items, pairsOrigin, 0), index)
        continue
      }
      const item = items[index++]
      const origin = this.#createFragmentOrigin()
      this.#readList(
        isArray(item) ? createItemList(item, origin, 1) : createItemList([item], origin, 0),
      )
    }
  }

  #createFragmentOrigin(): Origin {
    const name = `fragment ${++this.#fragmentCount}`
    return { source: { name, uniqueName: name } }
  }

  #readList(list: ItemList): void {
    checkDepth(list.depth, list)
    for (let index = 0; index < list.items.length;) index += this.#readItem(list, index)
  }

  /**
   * Reads the item at `index`, and returns how many items were consumed: 2 for a pair, or else 1.
   */
  #readItem(list: ItemList, index: number): number {
    const { context } = this
    const { items } = list
    const item = items[index]
    const body = items[index + 1]
    const isPair = startsPair(items, index)
    const createItemOrigin = (label = `item ${index + 1}`): Origin =>
      createChildOrigin(list.origin, index, label)
    try {
      if (typeof item !== 'string') {
        this.#readNonStringItem(item, createItemOrigin(), list)
      } else if (!isPair || body === null) {
        const isOnlyItem = list.isWholeFragment && items.length === 1
        readSdl(item, createItemOrigin(), isOnlyItem, context)
      } else if (typeof body === 'object') {
        this.#readPair(item, body as PairBody, list.origin, index)
      } else {
        const origin = createItemOrigin(item.trim())
        const message = `The item after "${truncate(item.trim())}" is ${describeValue(body)}.`
        throw createInvalidFragmentError(
          message,
          { origin },
          body === undefined
            ? UNDEFINED_IMPORT_HINT
            : `Follow a head with its body, as in 'type User', { id: 'ID!' }.`,
        )
      }
    } catch (error) {
      const isOptionsObject =
        isPair && !followsJsonRules(list.origin) && isBody(body) && this.looksLikeOptions?.(body)
      if (isOptionsObject) context.report.recover(explainMisplacedOptions(error, body))
      else if (isPair && isHeadsObject(body)) context.report.recover(explainMisplacedHeads(error))
      else context.report.recover(error)
    }
    return isPair ? 2 : 1
  }

  #readPair(head: string, body: PairBody, listOrigin: Origin, index: number): void {
    const { context } = this
    const createBodyOrigin = (): Origin => createChildOrigin(listOrigin, index + 1, head.trim())
    const unionHint = getUnionArrayHint(head, body)
    if (unionHint !== undefined) {
      const message = `${quote(head.trim())} is followed by an array, but only an enum's body can be an array.`
      throw createInvalidFragmentError(message, { origin: createBodyOrigin() }, unionHint)
    }
    if (followsJsonRules(listOrigin)) {
      for (const problem of findSortedKeyWarnings(body, createBodyOrigin()))
        context.report.warn(problem)
    }
    readPair(head, body, listOrigin, index, context)
  }

  #readNonStringItem(item: unknown, origin: Origin, list: ItemList): void {
    if (isFragment(item)) {
      if (!list.visited.has(item)) this.#readNamedFragment(item, origin, list.depth + 1)
      list.visited.add(item)
    } else if (isDocument(item)) {
      readDocument(item, origin, this.context)
    } else if (isBuiltSchema(item)) {
      this.nesting.onBuiltSchema?.(item, origin)
      readDocument(builtSchemaToDocument(item, { origin }), origin, this.context)
    } else if (isComposable(item)) {
      readNestedInstance(item, origin, this.nesting, this.context)
    } else if (isHeadsObject(item)) {
      if (!list.visited.has(item)) this.#readHeadsObject(item, origin, list)
      list.visited.add(item)
    } else if (isArray(item)) {
      if (list.visited.has(item)) return
      origin.label = undefined
      this.#readList({
        items: item,
        origin,
        depth: list.depth + 1,
        isWholeFragment: false,
        visited: list.visited,
      })
      // The array is marked after it has been read, so that an array that contains itself is
      // reported by the depth limit and not silently skipped.
      list.visited.add(item)
    } else {
      throw createInvalidFragmentError(
        `Expected a head, SDL, a document or an array, but got ${describeValue(item)}.`,
        { origin },
        getInvalidItemHint(item, origin),
      )
    }
  }

  #readHeadsObject(heads: Record<string, unknown>, origin: Origin, list: ItemList): void {
    const { report, limits } = this.context
    const items = toPairItems(heads)
    limits.countRead(heads, items, { origin })
    origin.label = undefined
    const problems = findInvalidPairs(items, (index) => ({
      origin: createChildOrigin(origin, index, String(items[index - 1]).trim()),
    }))
    for (const problem of problems) report.error(problem)
    if (problems.length > 0) return
    this.#readList({ ...list, items, origin: { ...origin, isJson: true }, isWholeFragment: false })
  }

  #readNamedFragment(fragment: LoadedFragment, itemOrigin: Origin, depth: number): void {
    const {
      name,
      items,
      relocate,
      onImport,
      conflictHint,
      isJson,
      select,
      errors = [],
      warnings = [],
    } = fragment
    if (typeof name !== 'string' || name === '') {
      const message = `A fragment's name must be a non-empty string, but got ${describeValue(name)}.`
      throw createInvalidFragmentError(message, { origin: itemOrigin }, FRAGMENT_NAME_HINT)
    }
    if (!fragment.isNamedByLoader && isNameMissing(fragment)) {
      const message = `This fragment's name is missing: the first argument of fragment() is ${quote(name.trim())}, which is part of a schema.`
      throw createInvalidFragmentError(message, { origin: itemOrigin }, FRAGMENT_NAME_HINT)
    }
    const { report, limits, blocks } = this.context
    limits.countRead(fragment, items, { origin: itemOrigin })
    for (const problem of errors) report.error(problem)
    for (const problem of warnings) report.warn(problem)
    const source = { name, parent: itemOrigin.source, relocate, onImport, conflictHint, isJson }
    const firstBlockIndex = blocks.length
    this.#readList(createItemList(items, { source }, depth))
    if (!select) return
    // Only some of this fragment was imported, so keep only the selected blocks.
    for (const block of blocks.splice(firstBlockIndex)) {
      if (select(block.node)) blocks.push(block)
    }
  }
}

function createItemList(items: readonly unknown[], origin: Origin, depth: number): ItemList {
  return { items, origin, depth, isWholeFragment: true, visited: new Set() }
}

/**
 * `new Schemax(sdl, { strict: true })` is read as a pair, and fails with an error about the head or
 * the body. This replaces that error's message and hint with the real cause.
 */
function explainMisplacedOptions(error: unknown, options: object): unknown {
  if (!(error instanceof ProblemError) || error.problem.code === 'limit') return error
  const entries = Object.keys(options).map((key) => `${key}: …`)
  return new ProblemError({
    ...error.problem,
    message:
      'An options object follows this text, so the text was read as a head and the options as its body.',
    hint: `Options go first, with "defs": new Schemax({ defs: sdl, ${entries.join(', ')} }).`,
  })
}

/** In `'scalar Date', { 'type Query': … }`, the object is read as the body of the scalar. */
function explainMisplacedHeads(error: unknown): unknown {
  if (!(error instanceof ProblemError) || error.problem.code === 'limit') return error
  return new ProblemError({
    ...error.problem,
    hint: 'An object that follows a head is the body of that head. To pass an object of heads, put null between the head and the object.',
  })
}

function getInvalidItemHint(item: unknown, origin: Origin): string | undefined {
  if (item === undefined) return UNDEFINED_IMPORT_HINT
  if (item instanceof Promise) return 'Await the promise, and pass its result.'
  if (!isBody(item)) return undefined
  if (followsJsonRules(origin)) {
    return 'In an array, a body follows its head: ["type User", { "id": "ID!" }]. Or make the whole file one object: { "type User": { "id": "ID!" } }.'
  }
  return `A body follows its head, as in 'type User', { id: 'ID!' } or { 'type User': { id: 'ID!' } }. Options go first: new Schemax({ defs: items, … }).`
}
