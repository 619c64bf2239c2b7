import { Kind } from 'graphql/language/kinds'
import { isArray, isRecord } from '../../../util/collections'
import { describeValue, quote } from '../../../util/text'
import { UNDEFINED_IMPORT_HINT } from '../../diagnostics/diagnostic'
import { createChildOrigin, locateValue, type Origin } from '../../diagnostics/origin'
import { isName } from '../../model/names'
import type { Block } from '../../model/nodes'
import { EMPTY, type Member, type MemberKind, type Name, type Type } from '../../model/nodes'
import { fitted } from '../../model/uniform'
import { invalidFragment, type ReadContext } from '../reading'
import { AIMED_DIRECTIVES, aimedSpelling, isDirectiveKey } from './directive-keys'
import type { ShapeText } from './hash-shape'
import { applyMarkers, isMarker, readMarkers } from './markers'
import { MemberList } from './member-list'
import { plainMember, type PlainTypes } from './plain'
import { SnippetParser } from './snippet-parser'

export type Entries = readonly (readonly [key: string, value: unknown])[]

/** Where a body, or a field's list of arguments, stands. */
export interface BodyScope {
  readonly kind: MemberKind
  readonly origin: Origin
  /** The type that holds it. */
  readonly owner: Block
  /** The field, if these are its arguments. */
  readonly field?: Name | undefined
  /** How many inline objects and arrays are around it. */
  readonly depth: number
  /** Gathers the text of a hashed name, within an unnamed inline type. */
  readonly text?: ShapeText | undefined
}

export interface BodyContext extends ReadContext {
  readonly plainTypes: PlainTypes
  /** Reads an object or an array that stands in place of a member's type. */
  readInline(written: object, member: Member, origin: Origin, scope: BodyScope): Type
}

const RESULT = ':'
/** Stands for an inline type while the key beside it is parsed. */
const PLACEHOLDER = 'T'

export function readBody(
  entries: Entries,
  scope: BodyScope,
  context: BodyContext,
): readonly Member[] {
  return fitted(readEntries(entries, scope, context).finish(context.report))
}

export function entriesOf(
  body: Record<string, unknown>,
  origin: Origin,
  { limits }: ReadContext,
): Entries {
  const entries = Object.entries(body)
  limits.addUse(body, entries, { origin })
  return entries
}

export function markersIn(entries: Entries): Entries {
  return entries.filter((entry) => isMarker(entry[0], entry[1]))
}

function readEntries(entries: Entries, scope: BodyScope, context: BodyContext): MemberList {
  const list = new MemberList()
  for (const [key, value] of entries) {
    if (isMarker(key, value)) continue
    const origin = createChildOrigin(scope.origin, key, key)
    try {
      if (key === RESULT) throw misplacedResult(scope)
      if (value === null) readLooseKey(key, origin, list, scope, context)
      else list.add(readMember(key, value, origin, scope, context))
    } catch (error) {
      context.report.recover(error)
      list.hasGap = true
    }
  }
  return list
}

function readLooseKey(
  key: string,
  origin: Origin,
  list: MemberList,
  scope: BodyScope,
  { report }: BodyContext,
): void {
  const [prefix, name] = AIMED_DIRECTIVES.exec(key) ?? []
  const sdl = key.slice(prefix?.length)
  const parser = new SnippetParser(sdl, origin, report)
  if (name !== undefined) {
    origin.label = name
    list.aim(name, parser.directives(), origin)
  } else {
    const loose = parser.loose(scope.kind)
    const saysMore = loose.members.length > 0 || loose.directives.length > 0 || loose.description
    if (key.trimStart().startsWith('#') && saysMore) {
      throw invalidFragment(
        'This comment has a line with no "#".',
        { origin },
        'Start each of its lines with "#".',
      )
    }
    list.addLoose(loose, origin)
    if (!saysMore && loose.comments.length > 0) return
  }
  scope.text?.push(`\t${sdl}\n`)
}

function readMember(
  key: string,
  value: unknown,
  origin: Origin,
  scope: BodyScope,
  context: BodyContext,
): Member {
  if (scope.kind === Kind.ENUM_VALUE_DEFINITION) {
    const message = `The enum value ${quote(key)} is followed by ${describeValue(value)}.`
    throw invalidFragment(message, locateValue(origin), `Write ${quote(key)}: null.`)
  }
  scope.text?.push(`\t${key}`)
  const isFieldObject = scope.kind === Kind.FIELD_DEFINITION && isRecord(value)
  const takesArguments = isFieldObject && Object.hasOwn(value, RESULT)
  if (isFieldObject && !takesArguments && !scope.owner.inline) {
    throw invalidFragment(
      `The field ${quote(key)} has no type: an object here lists arguments, and needs the key ':'.`,
      { origin },
      `End it with ':': 'String'. If the object is the field's type, write ${key}: { ':': { … } }.`,
    )
  }
  const member = takesArguments
    ? readFieldWithArguments(key, value, origin, scope, context)
    : setType(startMember(key, value, origin, scope, context), value, origin, scope, context)
  scope.text?.push('\n')
  return member
}

/** Makes the member for `key: type`. An inline type is left for `setType`. */
function startMember(
  key: string,
  type: unknown,
  origin: Origin,
  { kind }: BodyScope,
  { report, plainTypes }: BodyContext,
): Member {
  const isInline = isRecord(type) || isArray(type)
  if (typeof type !== 'string' && !isInline) {
    throw invalidFragment(
      `The type of ${quote(key)} is ${describeValue(type)}.`,
      locateValue(origin),
      type === undefined
        ? UNDEFINED_IMPORT_HINT
        : `Give a string such as 'Int', an object or an array.`,
    )
  }
  if (isName(key)) {
    const plain = isInline ? undefined : plainTypes.read(type, origin)
    if (isInline || plain) return plainMember(kind, key, plain, origin)
  }
  const member = new SnippetParser(
    `${key}: ${isInline ? PLACEHOLDER : type}`,
    origin,
    report,
  ).member(kind)
  if ((member.type?.offset ?? 0) < key.length) {
    throw invalidFragment(
      `The key ${quote(key)} holds a type, and so does its value.`,
      { origin },
      'Keep one of the two.',
    )
  }
  origin.label = member.name.value
  return member
}

function setType(
  member: Member,
  type: unknown,
  origin: Origin,
  scope: BodyScope,
  context: BodyContext,
): Member {
  if (typeof type === 'string') {
    scope.text?.push(`: ${type}`)
  } else {
    scope.text?.push(': ')
    member.type = context.readInline(type as object, member, origin, scope)
  }
  return member
}

function readFieldWithArguments(
  key: string,
  written: Record<string, unknown>,
  origin: Origin,
  scope: BodyScope,
  context: BodyContext,
): Member {
  const entries = entriesOf(written, origin, context)
  const resultAt = entries.findIndex(([name]) => name === RESULT)
  const result = entries[resultAt]?.[1]
  checkAfterResult(entries.slice(resultAt + 1), origin)
  const field = startMember(key, result, origin, scope, context)

  scope.text?.push('(')
  const { owner, depth, text } = scope
  const argumentScope = {
    kind: Kind.INPUT_VALUE_DEFINITION,
    origin,
    owner,
    field: field.name,
    depth,
    text,
  } as const
  const list = readEntries(entries.toSpliced(resultAt, 1), argumentScope, context)
  field.arguments = (field.arguments ?? EMPTY).concat(list.finish(context.report))
  if (list.comments) field.comments = [list.comments.join('\n')]

  const markers = readMarkers(markersIn(entries), false, origin, context.report)
  applyMarkers(field, markers, origin, context.report)
  scope.text?.push(`)${markers.directives ?? ''}`)
  return setType(
    field,
    result,
    typeof result === 'string' ? origin : createChildOrigin(origin, RESULT),
    scope,
    context,
  )
}

/** Formatters sort the keys of JSON, so there only a directive, whose owner is unclear, cannot follow. */
function checkAfterResult(entries: Entries, origin: Origin): void {
  if (origin.source.isJson) {
    const [key] = entries.find(([name, value]) => value === null && isDirectiveKey(name)) ?? []
    if (key === undefined) return
    throw invalidFragment(
      `${quote(key)} follows ':', so it could be meant for the field or for an argument.`,
      { origin: createChildOrigin(origin, key) },
      `Name its field or argument, as in ${aimedSpelling(key)} beside that one's key. The field's directives may also go in __directives.`,
    )
  }
  const [key] =
    entries.find(([name, value]) => !isMarker(name, value) && !name.startsWith('#')) ?? []
  if (key === undefined) return
  throw invalidFragment(
    `${quote(key)} follows ':', which must come last.`,
    { origin },
    `Move arguments before ':'. The field's directives go in __directives.`,
  )
}

function misplacedResult({ kind, origin }: BodyScope): Error {
  const isInput = kind === Kind.INPUT_VALUE_DEFINITION
  return invalidFragment(
    `':' holds the type of a field with arguments, but this object is ${isInput ? 'an input, whose fields take none' : 'the body of a type'}.`,
    { origin },
    isInput
      ? `Remove ':'.`
      : `Put the arguments under their field: field: { argument: 'Int', ':': 'String' }.`,
  )
}
