import type { DocumentNode, Source as GraphQLSource, Location, Token } from 'graphql'
import { DirectiveLocation } from 'graphql/language/directiveLocation'
import { Kind } from 'graphql/language/kinds'
import { isArray, isRecord, memoize } from '../../../util/collections'
import { describeValue } from '../../../util/text'
import {
  createChildOrigin,
  type FragmentSource,
  type Located,
  type Origin,
} from '../../diagnostics/origin'
import { SourceText, UNNAMED_SOURCE } from '../../diagnostics/source-text'
import { checkDepth } from '../../model/limits'
import { isEnumValueName, isName, isWellFormedString } from '../../model/names'
import { createName, KEYWORD_BY_KIND, type Definition } from '../../model/nodes'
import { DEFAULT_ROOTS } from '../../model/roots'
import { definitionKindOf, SCALAR_PROPERTIES, SLOTS, type Slot } from '../../model/slots'
import { addBlock, invalidFragment, skipOperation, type ReadContext } from '../reading'
import { takeComments } from '../sdl/comments'
import { noteImportLines } from '../sdl/import-lines'
import { isOperation } from '../sdl/parser'
import { restoreExported, warningsOf } from './exported'
import { textOf, withLocations } from './stripped'

type Node = Record<string, unknown> & Located
const DEFINITION: Slot = { kinds: Object.keys(KEYWORD_BY_KIND), count: 'one' }
const NESTING = new Set<unknown>([Kind.LIST_TYPE, Kind.LIST, Kind.OBJECT])
const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/

const isNumber = (value: unknown): boolean => typeof value === 'string' && NUMBER.test(value)

/** A program can put anything in a node, and the printer trusts what it is given. */
const IS_SOUND: Readonly<Record<string, (node: Node) => boolean>> = {
  [Kind.NAME]: ({ value }) => isName(value),
  [Kind.ENUM]: ({ value }) => isEnumValueName(value),
  [Kind.INT]: ({ value }) => isNumber(value),
  [Kind.FLOAT]: ({ value }) => isNumber(value),
  [Kind.STRING]: ({ value }) => isWellFormedString(value),
  [Kind.BOOLEAN]: ({ value }) => typeof value === 'boolean',
  [Kind.ENUM_VALUE_DEFINITION]: ({ name }) => isEnumValueName((name as Node).value),
  [Kind.OPERATION_TYPE_DEFINITION]: ({ operation }) => DEFAULT_ROOTS.has(operation as never),
  [Kind.DIRECTIVE_DEFINITION]: ({ locations }) =>
    (locations as Node[]).length > 0 &&
    (locations as Node[]).every(({ value }) => Object.hasOwn(DirectiveLocation, value as string)),
}

/** Copies and checks a document's nodes, so that later stages may change them. */
export function readDocument(document: DocumentNode, item: Origin, context: ReadContext): void {
  const reader = new DocumentReader(item, context)
  reader.noteImports(document)
  for (const problem of warningsOf(document)) context.report.warn(problem)
  // Parsing again only pays where there are comments to keep, or a file to find lines in.
  const hasComments = textOf(document)?.includes('#')
  const definitions =
    hasComments || item.source.relocate ? withLocations(document) : document.definitions
  for (const [index, definition] of definitions.entries()) {
    try {
      reader.readDefinition(definition, definition !== document.definitions[index])
    } catch (error) {
      context.report.recover(error)
    }
  }
}

class DocumentReader {
  readonly #takenComments = new Set<Token>()
  /** Whether the definition in hand had no locations until its text was parsed again. */
  #wasStripped = false

  /** A joined document holds several files, and each is a fragment of its own. */
  readonly #originOf = memoize(({ name, body, locationOffset }: GraphQLSource): Origin => {
    const { source } = this.item
    const text = new SourceText(body, locationOffset)
    return name === UNNAMED_SOURCE
      ? { ...this.item, label: undefined, text }
      : { source: { name, parent: source }, text }
  })

  /** A loaded document's nodes name the fragments of an earlier run, which now lie inside this one. */
  readonly #fragmentFor: (source: FragmentSource) => FragmentSource = memoize(
    (source: FragmentSource): FragmentSource => {
      if (!source.parent || source === this.item.source) return this.item.source
      return { ...source, parent: this.#fragmentFor(source.parent) }
    },
  )

  constructor(
    private readonly item: Origin,
    private readonly context: ReadContext,
  ) {}

  noteImports({ loc }: DocumentNode): void {
    const source = (loc as Partial<Location> | undefined)?.source
    if (typeof source?.body === 'string')
      noteImportLines(source.body, this.#originOf(source), this.context.report)
  }

  readDefinition(written: unknown, wasStripped: boolean): void {
    this.#wasStripped = wasStripped
    const kind = isRecord(written) ? written.kind : undefined
    const outer = { origin: { ...this.item, label: undefined } }
    if (isOperation({ kind })) {
      skipOperation(written as Node, this.#placeOf(written as Node, outer), this.context)
      return
    }
    const node = this.#copy(written, DEFINITION, outer, 0) as unknown as Definition
    node.extension = node.kind !== kind
    if (node.kind === Kind.SCHEMA_DEFINITION) node.name = createName('')
    const source = this.#fragmentFor((node.origin ?? this.item).source)
    addBlock(this.context, { node, source, written: node })
  }

  #copy(written: unknown, slot: Slot, outer: Located, depth: number): Node {
    const writtenKind = isRecord(written) && typeof written.kind === 'string' ? written.kind : ''
    const kind = slot === DEFINITION ? definitionKindOf(writtenKind) : writtenKind
    if (!isRecord(written) || !slot.kinds.includes(kind)) {
      throw malformed(
        `${describeValue(writtenKind || written)} where a ${slot.kinds[0]} node belongs`,
        outer,
      )
    }
    const { origin, offset } = this.#placeOf(written, outer)
    const copy: Node = { kind, origin, offset }
    if (NESTING.has(kind)) checkDepth(++depth, copy)
    for (const key of SCALAR_PROPERTIES) if (written[key] !== undefined) copy[key] = written[key]
    for (const [key, inner] of SLOTS.get(kind) ?? []) {
      const child = written[key] ?? (inner.count === 'many' ? [] : undefined)
      if (inner.count !== 'many') {
        const isAbsent = child === undefined && inner.count === 'optional'
        copy[key] = isAbsent ? undefined : this.#copy(child, inner, copy, depth)
      } else if (isArray(child)) {
        if (child.length > 0) this.context.limits.addUse(child, child, copy)
        copy[key] = Array.from(child, (item) => this.#copy(item, inner, copy, depth))
      } else {
        throw malformed(`${describeValue(child)} where a list of ${key} belongs`, copy)
      }
    }
    if (IS_SOUND[kind]?.(copy) === false) {
      const value = 'value' in copy ? ` with the value ${describeValue(copy.value)}` : ''
      throw malformed(`a ${kind} node${value}, which SDL cannot spell`, copy)
    }
    if ('description' in copy) this.#addComments(written, copy)
    restoreExported(written, copy)
    return copy
  }

  /** A node with no location, as a `gql` tag leaves it, gets a path instead. */
  #placeOf(written: Node, outer: Located): Located {
    const { loc, description } = written as { loc?: Partial<Location>; description?: Node }
    if (typeof loc?.source?.body !== 'string') return this.#pathOf(written, outer)
    const described = (description?.loc as Partial<Location> | undefined)?.endToken?.next
    const offset = described?.start ?? loc.start
    const origin = this.#originOf(loc.source)
    if (!this.#wasStripped) return { origin, offset }
    const path = this.#pathOf(written, outer)
    if (!path.origin || !this.item.source.relocate) return path
    return { origin: { ...path.origin, text: origin.text }, offset }
  }

  #pathOf(written: Node, outer: Located): Located {
    const { name } = written as { name?: Node }
    const isStep =
      String(written.kind).endsWith('Definition') || String(written.kind).endsWith('Extension')
    if (!isStep || !outer.origin || typeof name?.value !== 'string') return outer
    return { origin: createChildOrigin(outer.origin, undefined, name.value) }
  }

  #addComments(written: Node, copy: Node): void {
    const { startToken, endToken, source } = (written.loc ?? {}) as Partial<Location>
    if (!startToken?.next || !endToken || !source) return
    copy.comments = takeComments(startToken, endToken, this.#takenComments)
  }
}

function malformed(what: string, at: Located): Error {
  return invalidFragment(`This document has ${what}.`, at, `Make documents with graphql's "parse".`)
}
