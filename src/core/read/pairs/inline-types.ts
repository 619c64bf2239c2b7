// An inline type is an object or an array that is written in place of a type's name. This file
// turns each inline type into a definition of its own, and gives the field a reference to that
// definition:
//
//     'type Query', { users: [{ __name: 'User', __noempty: true, role: ['ADMIN', 'GUEST'] }] }
//
//     type Query { users: [User!] }
//     type User { role: Enum_… }
//     enum Enum_… { ADMIN GUEST }
//
// An object becomes a `type` under an output field, and an `input` under an argument or an input
// field. An array of strings becomes an enum. An array around an object or another array makes a
// list type.
//
// A type without `__name` has an empty name until reading ends. Its definition and all references
// to it share one name node, so setting that node's value names the type everywhere.

import { DirectiveLocation } from 'graphql/language/directiveLocation'
import { Kind } from 'graphql/language/kinds'
import { combine, getOrAdd, isArray, isRecord } from '../../../util/collections'
import { quote } from '../../../util/text'
import {
  createChildOrigin,
  locateValue,
  type FragmentSource,
  type Origin,
} from '../../diagnostics/origin'
import { checkDepth } from '../../model/limits'
import {
  createName,
  type Block,
  type DefinitionKind,
  type Member,
  type Type,
} from '../../model/nodes'
import { createUniformDefinition } from '../../model/uniform-nodes'
import { addBlock, createInvalidFragmentError, type ReadContext } from '../context'
import { hasDeferredChecks } from './deferred-checks'
import { checkTypeName } from './failed-imports'
import { createListType, createNonNullType, SimpleTypeReader } from './fast-path'
import { assignHashedName, type HashableType } from './hashed-names'
import { applyMarkers, getMarkerEntries, readMarkers, type Markers } from './markers'
import { checkDirectivePlacement } from './misplaced-directives'
import {
  checkEnumMarkerSpelling,
  checkNameMarkerSpelling,
  checkSingleValueEnum,
} from './mistyped-entries'
import { readBody, readEntries, type BodyContext, type BodyScope } from './read-body'
import { readEnumArray } from './read-enum'

interface InlineType extends HashableType {
  readonly markers: Markers
  readonly block: Block
}

/** One occurrence of an inline type. The same object can be written under many members. */
interface Occurrence {
  /** The field or argument that has the inline type. */
  readonly member: Member
  readonly origin: Origin
  /** The body or argument list that contains `member`. */
  readonly scope: BodyScope
  readonly depth: number
  /** The number of arrays around the inline type that make a list type. */
  readonly listDepth: number
}

/** Maps the object or array that the author wrote to the type that was read from it. */
type InlineTypeCache = Map<object, InlineType>

/** Decides which occurrences of an inline type are known to be the same type. */
export interface SharingOptions {
  /**
   * Whether a type name can mean different types in different fragments, as after a rename in one.
   * If so, a shared object is read again in each fragment.
   */
  readonly namesAreLocal: boolean
  /** Whether equal inline types get the same name, as they do with `naming: 'hash'`. */
  readonly namesAreHashed?: boolean
}

/**
 * Reads the inline types of one run. An object that is used many times is read only once for each
 * kind of definition, so sharing objects cannot make the work grow exponentially.
 */
export class InlineTypeReader {
  /** The context to read bodies with. Its `readInlineType` calls back into this reader. */
  readonly context: BodyContext
  readonly #unnamedTypes: HashableType[] = []
  readonly #caches = new Map<FragmentSource | undefined, Map<DefinitionKind, InlineTypeCache>>()
  /** Unnamed input types without problems, by `getContentKey`. */
  readonly #inputsByContent = new Map<string, InlineType>()

  constructor(
    context: ReadContext,
    private readonly options: SharingOptions,
  ) {
    this.context = combine(context, {
      simpleTypes: new SimpleTypeReader(),
      readInlineType: this.#readTypeReference.bind(this),
      isAlsoOutputType: this.#isAlsoOutputType.bind(this),
    })
  }

  /**
   * Names the types that have no `__name`. Call this after all items are read. A type cannot be
   * hashed as soon as its own body is read, because a cycle through a named type can lead back to
   * an unnamed type whose body is not finished.
   */
  assignHashedNames(): void {
    for (const type of this.#unnamedTypes) assignHashedName(type)
  }

  /**
   * Reads an inline type and the lists around it, and returns the member's type, such as `[User!]`.
   */
  #readTypeReference(written: object, member: Member, origin: Origin, scope: BodyScope): Type {
    let listDepth = 0
    while (isArray(written) && written.some(isObjectOrArray)) {
      listDepth++
      checkDepth(scope.depth + listDepth, { origin })
      if (written.length > 1) {
        throw createInvalidFragmentError(
          `An array for a list type must have exactly one item, but this array has ${written.length}.`,
          { origin },
          `Write [{ … }] for a list of objects, or [['A', 'B']] for a list of enum values. Markers go in the inner object or array.`,
        )
      }
      written = written[0] as object
      origin = createChildOrigin(origin, 0)
    }
    const depth = scope.depth + listDepth + 1
    const inlineType = this.#getOrReadType(written, { member, origin, scope, depth, listDepth })
    const { required, noempty } = inlineType.markers
    const hasNonNullItems = listDepth > 0 && noempty

    const suffix = `${hasNonNullItems ? '!' : ''}${']'.repeat(listDepth)}${required ? '!' : ''}`
    scope.hashInput?.push('['.repeat(listDepth), inlineType, suffix)

    let type: Type = {
      kind: Kind.NAMED_TYPE,
      name: inlineType.node.name,
      origin,
      offset: 0,
      inline: true,
    }
    if (hasNonNullItems) type = createNonNullType(type)
    for (let level = 0; level < listDepth; level++) type = createListType(type)
    return required ? createNonNullType(type) : type
  }

  #getOrReadType(written: object, occurrence: Occurrence): InlineType {
    const { origin, scope, depth } = occurrence
    const isOutput = scope.kind === Kind.FIELD_DEFINITION
    const objectKind = isOutput ? Kind.OBJECT_TYPE_DEFINITION : Kind.INPUT_OBJECT_TYPE_DEFINITION
    const kind = isArray(written) ? Kind.ENUM_TYPE_DEFINITION : objectKind
    const cached = this.#getCache(origin.source, kind).get(written)
    if (cached) return addOwner(cached, scope)
    checkDepth(depth, occurrence)
    if (isArray(written)) return this.#readEnum(written, occurrence)
    const body = written as Record<string, unknown>
    const { namesAreLocal, namesAreHashed } = this.options
    return namesAreHashed && !namesAreLocal && !isOutput
      ? this.#getOrReadInput(body, occurrence)
      : this.#readObject(body, kind, occurrence)
  }

  /**
   * A query and a mutation often spell out the same input. The copies would get one name and merge
   * into one type, so reading only the first gives the same result in less time. An input with a
   * problem is read each time, so that the problem is reported at every location.
   */
  #getOrReadInput(written: Record<string, unknown>, occurrence: Occurrence): InlineType {
    const kind = Kind.INPUT_OBJECT_TYPE_DEFINITION
    const key = getContentKey(written)
    const equalInput = key === undefined ? undefined : this.#inputsByContent.get(key)
    if (equalInput) {
      this.#getCache(occurrence.origin.source, kind).set(written, equalInput)
      return addOwner(equalInput, occurrence.scope)
    }

    const { report } = this.context
    const { problemCount } = report
    const input = this.#readObject(written, kind, occurrence)
    const mayHaveProblem =
      report.problemCount > problemCount || hasDeferredChecks(occurrence.origin)
    const isPlain = !input.isNamed && input.markers.directives === undefined
    if (key !== undefined && isPlain && !mayHaveProblem) this.#inputsByContent.set(key, input)
    return input
  }

  #readEnum(written: readonly unknown[], occurrence: Occurrence): InlineType {
    const { member, origin, listDepth } = occurrence
    if (written.length === 0) {
      throw createInvalidFragmentError(
        'An empty array is not a type.',
        locateValue(origin),
        `Write ['A', 'B'] for an enum, or '[String]' for a list.`,
      )
    }
    const { markerEntries, values, valueTexts } = readEnumArray(written, origin, this.context)
    const markers = readMarkers(markerEntries, true, origin, this.context.report)
    const inlineType = this.#defineType(written, Kind.ENUM_TYPE_DEFINITION, markers, occurrence)
    inlineType.node.values = values
    for (const text of valueTexts) inlineType.hashInput.push(`\t${text}\n`)

    checkEnumMarkerSpelling(values, this.context.report)
    const [value] = values
    if (value && values.length === 1) {
      const [valueText = ''] = valueTexts
      checkSingleValueEnum({ value, valueText, markers, listDepth }, member, origin)
    }
    return inlineType
  }

  #readObject(
    written: Record<string, unknown>,
    kind: DefinitionKind,
    occurrence: Occurrence,
  ): InlineType {
    const { origin, scope, depth } = occurrence
    const { report } = this.context
    const entries = readEntries(written, origin, this.context)
    const markers = readMarkers(getMarkerEntries(entries), true, origin, report)
    const inlineType = this.#defineType(written, kind, markers, occurrence)
    const bodyScope: BodyScope = {
      kind: scope.kind,
      origin,
      owner: inlineType.block,
      field: undefined,
      depth,
      hashInput: inlineType.isNamed ? undefined : inlineType.hashInput,
    }
    inlineType.node.fields = readBody(entries, bodyScope, this.context)
    applyMarkers(inlineType.node, markers, origin, report)
    if (markers.directives) inlineType.hashInput.push(`\t__directives: ${markers.directives}\n`)

    if (!inlineType.isNamed) checkNameMarkerSpelling(entries, inlineType.node, origin)
    this.#checkTypeDirectives(inlineType.block, occurrence)
    return inlineType
  }

  /** Checks the `__directives` of a field's result type, or of an argument's type. */
  #checkTypeDirectives(block: Block, { member, origin, scope }: Occurrence): void {
    const { directives } = block.node
    const isOutput = scope.kind === Kind.FIELD_DEFINITION
    if (!directives?.length || !(isOutput || scope.field)) return
    checkDirectivePlacement(directives, {
      bodyOrigin: origin,
      location: isOutput ? DirectiveLocation.OBJECT : DirectiveLocation.INPUT_OBJECT,
      element: `the ${isOutput ? 'type' : 'input type'} of ${quote(member.name.value)}`,
      field: (scope.field ?? member.name).value,
      isIntended: () => !isOutput && this.#isAlsoOutputType(block),
    })
  }

  #isAlsoOutputType({ source, inline }: Block): boolean {
    const outputTypes = this.#getCache(source, Kind.OBJECT_TYPE_DEFINITION)
    return inline !== undefined && outputTypes.has(inline.value)
  }

  /**
   * Adds a type with no members yet. It is cached before its body is read, so it can contain
   * itself.
   */
  #defineType(
    written: object,
    kind: DefinitionKind,
    markers: Markers,
    { member, origin, scope }: Occurrence,
  ): InlineType {
    const isNamed = markers.name !== undefined
    const name = createName(markers.name ?? '', origin)
    const node = createUniformDefinition(kind, name, origin, 0)
    const block: Block = {
      node,
      source: origin.source,
      written: node,
      text: undefined,
      inline: {
        generatedName: isNamed ? undefined : node.name,
        value: written,
        owners: [scope.owner],
        field: scope.field ?? member.name,
        argument: scope.field && member.name,
      },
    }
    const inlineType: InlineType = {
      node,
      isNamed,
      hashInput: [],
      markers,
      block,
      height: undefined,
    }
    addBlock(this.context, block)
    if (isNamed) checkTypeName(node, this.context.report)
    else this.#unnamedTypes.push(inlineType)
    this.#getCache(origin.source, kind).set(written, inlineType)
    return inlineType
  }

  /** There is a cache for each kind, because one object can be both a `type` and an `input`. */
  #getCache(source: FragmentSource, kind: DefinitionKind): InlineTypeCache {
    const cacheByKind = getOrAdd(
      this.#caches,
      this.options.namesAreLocal ? source : undefined,
      () => new Map<DefinitionKind, InlineTypeCache>(),
    )
    return getOrAdd(cacheByKind, kind, (): InlineTypeCache => new Map())
  }
}

function isObjectOrArray(value: unknown): boolean {
  return isArray(value) || isRecord(value)
}

function addOwner(inlineType: InlineType, { owner }: BodyScope): InlineType {
  inlineType.block.inline?.owners.push(owner)
  return inlineType
}

/**
 * Returns a string that is the same for two bodies exactly when they have the same entries. Returns
 * undefined if the body has an inline type or a key that is SDL by itself.
 */
function getContentKey(body: Record<string, unknown>): string | undefined {
  const isFlat = Object.values(body).every(
    (value) => typeof value === 'string' || typeof value === 'boolean',
  )
  // The copy has no inherited `toJSON`.
  return isFlat ? JSON.stringify({ ...body }) : undefined
}
