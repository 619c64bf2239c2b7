import { getOrAdd, isArray } from '../../util/collections'
import { describeValue, truncate } from '../../util/text'
import { UNDEFINED_IMPORT_HINT } from '../diagnostics/diagnostic'
import { createChildOrigin, type Origin } from '../diagnostics/origin'
import { ProblemError } from '../diagnostics/report'
import { recordWritten } from '../model/block'
import {
  COMPOSE_AS_ITEM,
  isBody,
  isBuiltSchema,
  isComposable,
  isDocument,
  isFragment,
  type Composable,
  type LoadedFragment,
  type Nesting,
} from '../model/items'
import { checkDepth } from '../model/limits'
import { type Block } from '../model/nodes'
import { builtSchemaToDocument } from './built/to-document'
import { readDocument } from './document/read-document'
import { isEnumHead } from './head-tokens'
import { InlineTypes } from './pairs/inline-types'
import { readPair, type PairBody } from './pairs/read-pair'
import { invalidFragment, warnOfSkipped, type ReadContext } from './reading'
import { readSdl } from './sdl/read-sdl'

/** The arguments of the constructor, or of one call of `add`. */
export type Call = readonly unknown[]

export interface ReadOptions extends Omit<ReadContext, 'blocks' | 'skipped'> {
  /** Whether one name can mean different types in different fragments. */
  namesAreLocal: boolean
  /** Whether an object would do as the options, which a caller may have put last. */
  areOptions?: (body: object) => boolean
  nesting?: Nesting | undefined
}

/** Turns items of every form into graphql's nodes, each knowing its origin. */
export function read(
  calls: readonly Call[],
  {
    namesAreLocal,
    areOptions,
    nesting = { depth: 0, composed: new Map() },
    ...options
  }: ReadOptions,
): Block[] {
  const context: ReadContext = { ...options, blocks: [], skipped: [] }
  const inlineTypes = new InlineTypes(context, namesAreLocal)
  const reader = new ItemReader(inlineTypes, areOptions, nesting)
  for (const call of calls) reader.readCall(call)
  warnOfSkipped(context)
  inlineTypes.hashAll()
  context.blocks.forEach(recordWritten)
  return context.blocks
}

/** A list of items, with what is needed to read on in it. */
interface ItemList {
  readonly items: readonly unknown[]
  readonly origin: Origin
  readonly depth: number
  /** Whether it is the only list of its fragment. */
  readonly isWhole: boolean
  /** The arrays and named fragments that its fragment has met. Reading one again would add nothing. */
  readonly met: Set<object>
}

class ItemReader {
  #fragments = 0

  constructor(
    private readonly inlineTypes: InlineTypes,
    private readonly areOptions: ReadOptions['areOptions'],
    private readonly nesting: Nesting,
  ) {}

  readCall(items: Call): void {
    let pairs: Origin | undefined
    for (let index = 0; index < items.length;) {
      if (widthAt(items, index) === 2) {
        index += this.#readItem(newList(items, (pairs ??= this.#nextFragment()), 0), index)
        continue
      }
      const item = items[index++]
      const origin = this.#nextFragment()
      this.#readList(isArray(item) ? newList(item, origin, 1) : newList([item], origin, 0))
    }
  }

  #nextFragment(): Origin {
    return { source: { name: `fragment ${++this.#fragments}` } }
  }

  #readList(list: ItemList): void {
    checkDepth(list.depth, list)
    for (let index = 0; index < list.items.length;) index += this.#readItem(list, index)
  }

  /** Returns how many items it took. */
  #readItem(list: ItemList, index: number): number {
    const { context } = this.inlineTypes
    const { items } = list
    const item = items[index]
    const body = items[index + 1]
    const width = widthAt(items, index)
    const place = (label = `item ${index + 1}`): Origin =>
      createChildOrigin(list.origin, index, label)
    try {
      if (typeof item !== 'string') {
        this.#readOther(item, place(), list)
      } else if (width === 1 || body === null) {
        readSdl(item, place(), list.isWhole && items.length === 1, context)
      } else if (typeof body === 'object') {
        readPair(item, body as PairBody, list.origin, index, context)
      } else {
        const origin = place(item.trim())
        const message = `The item after "${truncate(item.trim())}" is ${describeValue(body)}.`
        throw invalidFragment(
          message,
          { origin },
          body === undefined ? UNDEFINED_IMPORT_HINT : 'Follow a head with its body.',
        )
      }
    } catch (error) {
      const isMisplaced =
        width === 2 && !list.origin.source.isJson && isBody(body) && this.areOptions?.(body)
      context.report.recover(isMisplaced ? asMisplacedOptions(error, body) : error)
    }
    return width
  }

  #readOther(item: unknown, origin: Origin, list: ItemList): void {
    if (isFragment(item)) {
      if (!list.met.has(item)) this.#readNamed(item, origin, list.depth + 1)
      list.met.add(item)
    } else if (isDocument(item)) {
      readDocument(item, origin, this.inlineTypes.context)
    } else if (isBuiltSchema(item)) {
      this.nesting.onBuiltSchema?.(item, origin)
      readDocument(builtSchemaToDocument(item, { origin }), origin, this.inlineTypes.context)
    } else if (isComposable(item)) {
      this.#readComposed(item, origin)
    } else if (isArray(item)) {
      if (list.met.has(item)) return
      origin.label = undefined
      this.#readList({
        items: item,
        origin,
        depth: list.depth + 1,
        isWhole: false,
        met: list.met,
      })
      // Only now, so that an array that holds itself runs into the limit on depth.
      list.met.add(item)
    } else {
      throw invalidFragment(
        `Expected a head, SDL, a document or an array, but got ${describeValue(item)}.`,
        { origin },
        hintForStray(item, origin),
      )
    }
  }

  #readComposed(instance: Composable, origin: Origin): void {
    const { context } = this.inlineTypes
    const { depth, composed, onBuiltSchema } = this.nesting
    checkDepth(depth + 1, { origin })
    const { document, errors, warnings } = getOrAdd(composed, instance, () =>
      instance[COMPOSE_AS_ITEM]({
        ...this.nesting,
        depth: depth + 1,
        onBuiltSchema: (schema) => onBuiltSchema?.(schema, origin),
      }),
    )
    for (const problem of errors) context.report.error(problem)
    for (const problem of warnings) context.report.warn(problem)
    readDocument(document, origin, context)
  }

  #readNamed(fragment: LoadedFragment, outer: Origin, depth: number): void {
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
      const message = `A fragment's name must be a string that is not empty, but got ${describeValue(name)}.`
      throw invalidFragment(message, { origin: outer }, `Write fragment('billing', …items).`)
    }
    const { report, limits, blocks } = this.inlineTypes.context
    limits.addUse(fragment, items, { origin: outer })
    for (const problem of errors) report.error(problem)
    for (const problem of warnings) report.warn(problem)
    const source = { name, parent: outer.source, relocate, onImport, conflictHint, isJson }
    const start = blocks.length
    this.#readList(newList(items, { source }, depth))
    if (select) for (const block of blocks.splice(start)) if (select(block.node)) blocks.push(block)
  }
}

function newList(items: readonly unknown[], origin: Origin, depth: number): ItemList {
  return { items, origin, depth, isWhole: true, met: new Set() }
}

/** Two for a string and what stands as its body, right or wrong. One for anything else. */
function widthAt(items: readonly unknown[], index: number): 1 | 2 {
  const head = items[index]
  if (typeof head !== 'string' || index + 1 === items.length) return 1
  const next = items[index + 1]
  if (isArray(next))
    return next.every((value) => typeof value !== 'object') && isEnumHead(head) ? 2 : 1
  if (typeof next === 'object') return next === null || isBody(next) ? 2 : 1
  return typeof next === 'string' ? 1 : 2
}

/** What is wrong with such a pair is beside the point. */
function asMisplacedOptions(error: unknown, options: object): unknown {
  if (!(error instanceof ProblemError) || error.problem.code === 'limit') return error
  const settings = Object.keys(options).map((key) => `${key}: …`)
  return new ProblemError({
    ...error.problem,
    message:
      'Options follow this text, so it was read as the head of a pair, and they as its body.',
    hint: `Options go first, with "defs": new Schemax({ defs: sdl, ${settings.join(', ')} }).`,
  })
}

function hintForStray(item: unknown, { source }: Origin): string | undefined {
  if (item === undefined) return UNDEFINED_IMPORT_HINT
  if (item instanceof Promise) return 'Await it first.'
  if (!isBody(item)) return undefined
  if (source.isJson)
    return 'In an array, a body follows its head: ["type User", { "id": "ID!" }]. Or make the whole file one object: { "type User": { "id": "ID!" } }.'
  return `A body follows its head, as in 'type User', { id: 'ID!' }. Options go first: new Schemax({ defs: items, … }).`
}
