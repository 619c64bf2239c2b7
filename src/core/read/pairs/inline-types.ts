import { Kind } from 'graphql/language/kinds'
import { getOrAdd, isArray, isRecord } from '../../../util/collections'
import {
  createChildOrigin,
  locateValue,
  type FragmentSource,
  type Origin,
} from '../../diagnostics/origin'
import { checkDepth } from '../../model/limits'
import type { Block } from '../../model/nodes'
import { createName, type DefinitionKind, type Member, type Type } from '../../model/nodes'
import { uniformDefinition } from '../../model/uniform'
import { addBlock, invalidFragment, type ReadContext } from '../reading'
import { hashShape, type Shape } from './hash-shape'
import { applyMarkers, readMarkers, type Markers } from './markers'
import { listOf, nonNull, PlainTypes } from './plain'
import { entriesOf, markersIn, readBody, type BodyContext, type BodyScope } from './read-body'
import { readEnumArray } from './read-enum'

interface InlineType extends Shape {
  readonly markers: Markers
  readonly block: Block
}

/** Where an inline type is being read. */
interface Place {
  readonly member: Member
  readonly origin: Origin
  readonly scope: BodyScope
  readonly depth: number
}

/** Reads inline types into definitions of their own, each object once however often it is used. */
export class InlineTypes {
  readonly context: BodyContext
  readonly #shapes: Shape[] = []
  readonly #read = new Map<
    FragmentSource | undefined,
    Map<DefinitionKind, Map<object, InlineType>>
  >()

  /** `perFragment` reads an object again in each fragment, for when its names can mean other types there. */
  constructor(
    context: ReadContext,
    private readonly perFragment: boolean,
  ) {
    this.context = {
      ...context,
      plainTypes: new PlainTypes(),
      readInline: this.#reference.bind(this),
    }
  }

  /** Names the unnamed types. It waits for the end, since a named one may lead back to them. */
  hashAll(): void {
    for (const shape of this.#shapes) hashShape(shape)
  }

  #reference(written: object, member: Member, outer: Origin, scope: BodyScope): Type {
    let origin = outer
    let lists = 0
    for (; isArray(written) && written.some(isNested); lists++) {
      checkDepth(scope.depth + lists + 1, { origin })
      if (written.length > 1) {
        const hint = `Write [{ … }] for a list of objects, [['A', 'B']] for a list of enum values, and put markers inside.`
        throw invalidFragment(
          `An array for a list type holds one item, but this one has ${written.length}.`,
          { origin },
          hint,
        )
      }
      written = written[0] as object
      origin = createChildOrigin(origin, 0)
    }
    const inline = this.#inlineType(written, {
      member,
      origin,
      scope,
      depth: scope.depth + lists + 1,
    })
    const { required, noempty } = inline.markers

    let type: Type = {
      kind: Kind.NAMED_TYPE,
      name: inline.node.name,
      origin,
      offset: 0,
      inline: true,
    }
    if (lists > 0 && noempty) type = nonNull(type)
    for (let level = 0; level < lists; level++) type = listOf(type)
    const closing = `${lists > 0 && noempty ? '!' : ''}${']'.repeat(lists)}${required ? '!' : ''}`
    scope.text?.push('['.repeat(lists), inline, closing)
    return required ? nonNull(type) : type
  }

  #inlineType(written: object, place: Place): InlineType {
    const isOutput = place.scope.kind === Kind.FIELD_DEFINITION
    const objectKind = isOutput ? Kind.OBJECT_TYPE_DEFINITION : Kind.INPUT_OBJECT_TYPE_DEFINITION
    const kind = isArray(written) ? Kind.ENUM_TYPE_DEFINITION : objectKind
    const known = this.#readIn(place.origin.source, kind).get(written)
    known?.block.inline?.owners.push(place.scope.owner)
    if (known) return known
    checkDepth(place.depth, place)
    return isArray(written)
      ? this.#readEnum(written, place)
      : this.#readObject(written as Record<string, unknown>, kind, place)
  }

  #readEnum(written: readonly unknown[], place: Place): InlineType {
    const { origin } = place
    if (written.length === 0) {
      throw invalidFragment(
        'An empty array names no type.',
        locateValue(origin),
        `Write ['A', 'B'] for an enum, or '[String]' for a list.`,
      )
    }
    const { markers, values, lines } = readEnumArray(written, origin, this.context)
    const inline = this.#define(
      written,
      Kind.ENUM_TYPE_DEFINITION,
      readMarkers(markers, true, origin, this.context.report),
      place,
    )
    inline.node.values = values
    for (const line of lines) inline.text.push(`\t${line}\n`)
    return inline
  }

  #readObject(written: Record<string, unknown>, kind: DefinitionKind, place: Place): InlineType {
    const { origin, depth } = place
    const { report } = this.context
    const entries = entriesOf(written, origin, this.context)
    const markers = readMarkers(markersIn(entries), true, origin, report)
    const inline = this.#define(written, kind, markers, place)
    const text = inline.isNamed ? undefined : inline.text
    inline.node.fields = readBody(
      entries,
      { kind: place.scope.kind, origin, owner: inline.block, field: undefined, depth, text },
      this.context,
    )
    applyMarkers(inline.node, markers, origin, report)
    if (markers.directives) inline.text.push(`\t__directives: ${markers.directives}\n`)
    return inline
  }

  /** Registers a type before its body is read, so that the body may refer to it. */
  #define(
    written: object,
    kind: DefinitionKind,
    markers: Markers,
    { member, origin, scope }: Place,
  ): InlineType {
    const isNamed = markers.name !== undefined
    const node = uniformDefinition(
      { kind, name: createName(markers.name ?? '', origin) },
      origin,
      0,
    )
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
    const inline: InlineType = { node, isNamed, text: [], markers, block, height: undefined }
    addBlock(this.context, block)
    if (!isNamed) this.#shapes.push(inline)
    this.#readIn(origin.source, kind).set(written, inline)
    return inline
  }

  #readIn(source: FragmentSource, kind: DefinitionKind): Map<object, InlineType> {
    const byKind = getOrAdd(
      this.#read,
      this.perFragment ? source : undefined,
      () => new Map<DefinitionKind, Map<object, InlineType>>(),
    )
    return getOrAdd(byKind, kind, () => new Map<object, InlineType>())
  }
}

function isNested(item: unknown): boolean {
  return isArray(item) || isRecord(item)
}
