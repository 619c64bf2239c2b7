// Reads a `DocumentNode` that the user passed as an item. Every node is copied, because later
// stages change nodes in place. Every node is also checked, because a program may have built it by
// hand.

import type { DocumentNode, Source as GraphQLSource, Location } from 'graphql'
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
import { SCALAR_PROPERTIES, SLOTS, toDefinitionKind, type Slot } from '../../model/node-children'
import { createName, KEYWORD_BY_KIND, type Definition } from '../../model/nodes'
import { DEFAULT_ROOTS } from '../../model/roots'
import {
  addBlock,
  createInvalidFragmentError,
  isOperation,
  skipOperation,
  type ReadContext,
} from '../context'
import { handleImportLines } from '../sdl/import-lines'
import { findComments } from '../sdl/scanner'
import { getRememberedWarnings, restoreNodeMetadata } from './node-metadata'
import { getDocumentText, restoreLocations } from './restore-locations'

type Node = Record<string, unknown> & Located
const DEFINITION_SLOT: Slot = { kinds: Object.keys(KEYWORD_BY_KIND), count: 'one' }
/** The kinds of node that count towards the limit on nesting. */
const RECURSIVE_KINDS = new Set<unknown>([Kind.LIST_TYPE, Kind.LIST, Kind.OBJECT])
const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/

const isNumber = (value: unknown): boolean => typeof value === 'string' && NUMBER.test(value)

/**
 * Checks the values that the printer writes out unchanged. Without these checks, a name node with
 * the value `a: Int } type B { b` would add a type to the output.
 */
const VALIDATOR_BY_KIND: Readonly<Record<string, (node: Node) => boolean>> = {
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

/** Adds a block for each definition in the document. The document itself is not changed. */
export function readDocument(
  document: DocumentNode,
  itemOrigin: Origin,
  context: ReadContext,
): void {
  const reader = new DocumentReader(itemOrigin, context)
  reader.handleImports(document)
  for (const problem of getRememberedWarnings(document)) context.report.warn(problem)
  // Restoring locations means parsing the text again. That is only worth the time if the text may
  // have comments to keep, or if it came from a file whose lines a diagnostic can point to.
  const mayHaveComments = getDocumentText(document)?.includes('#')
  const definitions =
    mayHaveComments || itemOrigin.source.relocate
      ? restoreLocations(document)
      : document.definitions
  for (const [index, definition] of definitions.entries()) {
    try {
      const wasReparsed = definition !== document.definitions[index]
      reader.readDefinition(definition, wasReparsed)
    } catch (error) {
      context.report.recover(error)
    }
  }
}

class DocumentReader {
  readonly #getComments = memoize((source: GraphQLSource) => findComments(source.body))
  /** Whether the current definition got its locations from `restoreLocations`. */
  #wasReparsed = false

  /** One document can hold definitions from several files. Each named source becomes a fragment. */
  readonly #getSourceOrigin = memoize(({ name, body, locationOffset }: GraphQLSource): Origin => {
    const { source } = this.itemOrigin
    const text = new SourceText(body, locationOffset)
    return name === UNNAMED_SOURCE
      ? { ...this.itemOrigin, label: undefined, text }
      : { source: { name, parent: source }, text }
  })

  /**
   * The nodes of a document that Schemax exported still point to the fragments of the run that made
   * it. This returns a copy of such a fragment that is nested inside the current item's fragment.
   */
  readonly #reparentFragment: (source: FragmentSource) => FragmentSource = memoize(
    (source: FragmentSource): FragmentSource => {
      if (!source.parent || source === this.itemOrigin.source) return this.itemOrigin.source
      return { ...source, parent: this.#reparentFragment(source.parent) }
    },
  )

  constructor(
    private readonly itemOrigin: Origin,
    private readonly context: ReadContext,
  ) {}

  handleImports({ loc }: DocumentNode): void {
    const source = (loc as Partial<Location> | undefined)?.source
    if (typeof source?.body === 'string') {
      handleImportLines(source.body, this.#getSourceOrigin(source), this.context.report)
    }
  }

  readDefinition(written: unknown, wasReparsed: boolean): void {
    this.#wasReparsed = wasReparsed
    const kind = isRecord(written) ? written.kind : undefined
    const itemLocation = { origin: { ...this.itemOrigin, label: undefined } }
    if (isOperation({ kind })) {
      skipOperation(written as Node, this.#getLocation(written as Node, itemLocation), this.context)
      return
    }
    const node = this.#copyNode(written, DEFINITION_SLOT, itemLocation, 0) as unknown as Definition
    // `#copyNode` gives an extension the kind of the matching definition.
    node.extension = node.kind !== kind
    if (node.kind === Kind.SCHEMA_DEFINITION) node.name = createName('')
    const source = this.#reparentFragment((node.origin ?? this.itemOrigin).source)
    addBlock(this.context, { node, source, written: node })
  }

  /** Copies a node and its children. Throws if the node is not of a kind that `slot` allows. */
  #copyNode(written: unknown, slot: Slot, parentLocation: Located, depth: number): Node {
    const writtenKind = isRecord(written) && typeof written.kind === 'string' ? written.kind : ''
    const kind = slot === DEFINITION_SLOT ? toDefinitionKind(writtenKind) : writtenKind
    if (!isRecord(written) || !slot.kinds.includes(kind)) {
      throw createMalformedDocumentError(
        `${describeValue(writtenKind || written)} where a ${slot.kinds[0]} node is expected`,
        parentLocation,
      )
    }
    const { origin, offset } = this.#getLocation(written, parentLocation)
    const copy: Node = { kind, origin, offset }
    if (RECURSIVE_KINDS.has(kind)) checkDepth(++depth, copy)
    for (const key of SCALAR_PROPERTIES) if (written[key] !== undefined) copy[key] = written[key]
    for (const [key, childSlot] of SLOTS.get(kind) ?? []) {
      const child = written[key] ?? (childSlot.count === 'many' ? [] : undefined)
      if (childSlot.count !== 'many') {
        const isAbsent = child === undefined && childSlot.count === 'optional'
        copy[key] = isAbsent ? undefined : this.#copyNode(child, childSlot, copy, depth)
      } else if (isArray(child)) {
        if (child.length > 0) this.context.limits.countRead(child, child, copy)
        copy[key] = Array.from(child, (item) => this.#copyNode(item, childSlot, copy, depth))
      } else {
        throw createMalformedDocumentError(
          `${describeValue(child)} where a list of ${key} is expected`,
          copy,
        )
      }
    }
    if (VALIDATOR_BY_KIND[kind]?.(copy) === false) {
      const value = 'value' in copy ? ` with the value ${describeValue(copy.value)}` : ''
      throw createMalformedDocumentError(`a ${kind} node${value}, which is not valid in SDL`, copy)
    }
    if ('description' in copy) this.#addComments(written, copy)
    restoreNodeMetadata(written, copy)
    return copy
  }

  /**
   * Locates a node by its `loc`. A node without a `loc` gets a path such as `Query.users` instead.
   */
  #getLocation(written: Node, parentLocation: Located): Located {
    const { loc, description } = written as { loc?: Partial<Location>; description?: Node }
    if (typeof loc?.source?.body !== 'string') return this.#getPathLocation(written, parentLocation)
    const afterDescription = (description?.loc as Partial<Location> | undefined)?.endToken?.next
    const offset = afterDescription?.start ?? loc.start
    const origin = this.#getSourceOrigin(loc.source)
    if (!this.#wasReparsed) return { origin, offset }
    // A line in a reparsed text only helps if the loader can map it to a line in a file.
    const path = this.#getPathLocation(written, parentLocation)
    if (!path.origin || !this.itemOrigin.source.relocate) return path
    return { origin: { ...path.origin, text: origin.text }, offset }
  }

  /**
   * A named definition or member adds its name to the path. Any other node shares its parent's
   * path.
   */
  #getPathLocation(written: Node, parentLocation: Located): Located {
    const { name } = written as { name?: Node }
    const isDeclaration =
      String(written.kind).endsWith('Definition') || String(written.kind).endsWith('Extension')
    if (!isDeclaration || !parentLocation.origin || typeof name?.value !== 'string') {
      return parentLocation
    }
    return { origin: createChildOrigin(parentLocation.origin, undefined, name.value) }
  }

  #addComments(written: Node, copy: Node): void {
    const { startToken, endToken, source } = (written.loc ?? {}) as Partial<Location>
    if (!startToken?.next || !endToken || typeof source?.body !== 'string') return
    copy.comments = this.#getComments(source).take(startToken.start, endToken.end)
  }
}

function createMalformedDocumentError(found: string, location: Located): Error {
  return createInvalidFragmentError(
    `This document has ${found}.`,
    location,
    `Create the document with the "parse" function of graphql-js.`,
  )
}
