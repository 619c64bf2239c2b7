// Reads the entries of a body into members. An entry has one of these forms:
//
//     id: 'ID! @cached'                          a member, read as the SDL `id: ID! @cached`
//     users: { first: 'Int', ':': '[User]' }     a field with arguments, and its type under `':'`
//     role: ['ADMIN', 'USER']                    a member with an inline type (see inline-types.ts)
//     '@aws_iam': null                           a key that is SDL by itself (see member-list.ts)
//     __description: 'A user'                    a marker, which the caller reads (see markers.ts)

import { DirectiveLocation } from 'graphql/language/directiveLocation'
import { Kind } from 'graphql/language/kinds'
import { isArray, isRecord } from '../../../util/collections'
import { describeValue, quote } from '../../../util/text'
import { UNDEFINED_IMPORT_HINT } from '../../diagnostics/diagnostic'
import {
  createChildOrigin,
  followsJsonRules,
  locateValue,
  type Origin,
} from '../../diagnostics/origin'
import { isName } from '../../model/names'
import {
  EMPTY,
  type Block,
  type Directive,
  type Member,
  type MemberKind,
  type Name,
  type Type,
} from '../../model/nodes'
import { shrinkToFit } from '../../model/uniform-nodes'
import { createInvalidFragmentError, type ReadContext } from '../context'
import { formatTargetedKeyExample, isDirectiveKey, TARGETED_KEY_PREFIX } from './directive-keys'
import { reportUndefinedText, UNDEFINED_TEXT } from './failed-imports'
import { createSimpleMember, type SimpleTypeReader } from './fast-path'
import type { HashInput } from './hashed-names'
import { applyMarkers, getMarkerEntries, isMarker, readMarkers, type Entry } from './markers'
import { MemberList } from './member-list'
import { checkDirectivePlacement } from './misplaced-directives'
import { checkEnumDirectiveSpelling, looksLikeNameMarker } from './mistyped-entries'
import { SnippetParser } from './snippet-parser'

/** Describes the body, or the list of arguments, that is being read. */
export interface BodyScope {
  /** The kind of member that the entries become. */
  readonly kind: MemberKind
  readonly origin: Origin
  /** The block of the type that the members belong to. */
  readonly owner: Block
  /** The name of the field, if the entries are that field's arguments. */
  readonly field?: Name | undefined
  /** The number of inline types and lists that the entries are nested in. */
  readonly depth: number
  /**
   * Only set in an unnamed inline type. Each entry appends its text, which the type's name is
   * generated from. Any change to what is appended changes generated names, and so breaks deployed
   * clients.
   */
  readonly hashInput?: HashInput | undefined
}

/** Bodies and inline types contain each other, so the reader of inline types is passed in here. */
export interface BodyContext extends ReadContext {
  readonly simpleTypes: SimpleTypeReader
  /**
   * Reads an object or an array that is written as a member's type, and returns a reference to it.
   */
  readInlineType(written: object, member: Member, origin: Origin, scope: BodyScope): Type
  /** Whether the object of this inline input type has also been read as an output type. */
  isAlsoOutputType(input: Block): boolean
}

/** In an object that lists a field's arguments, this key holds the field's type. */
const FIELD_TYPE_KEY = ':'
/**
 * Replaces an inline type, so that a key such as `'posts(first: Int)'` can be parsed as a member.
 */
const PLACEHOLDER_TYPE = 'T'

/** Returns the members of a body. An invalid entry is reported and left out. */
export function readBody(
  entries: readonly Entry[],
  scope: BodyScope,
  context: BodyContext,
): readonly Member[] {
  const list = collectMembers(entries, scope, context)
  const members = list.finish(context.report)
  if (list.pendingComments && !list.hasInvalidEntry) reportTrailingComment(list, scope, context)
  if (scope.kind === Kind.ENUM_VALUE_DEFINITION) checkEnumDirectiveSpelling(members, scope.origin)
  return shrinkToFit(members)
}

/**
 * Returns the entries of an object. If the object was read before, they count towards the copy
 * limit.
 */
export function readEntries(
  body: Record<string, unknown>,
  origin: Origin,
  { limits }: ReadContext,
): readonly Entry[] {
  const entries = Object.entries(body)
  limits.countRead(body, entries, { origin })
  return entries
}

function reportTrailingComment(
  { pendingCommentOrigin: origin }: MemberList,
  { hashInput }: BodyScope,
  { report }: ReadContext,
): void {
  // In an unnamed inline type, a key such as `'#User'` gets more specific advice.
  if (hashInput && looksLikeNameMarker(String(origin?.key))) return
  report.warn({
    code: 'suspicious-pair',
    message: 'This comment has no field or value after it, so it is left out.',
    at: [{ origin }],
    hint: 'Move the comment above the entry that it describes.',
  })
}

function collectMembers(
  entries: readonly Entry[],
  scope: BodyScope,
  context: BodyContext,
): MemberList {
  const list = new MemberList()
  for (const [key, value] of entries) {
    if (isMarker(key, value)) continue
    const origin = createChildOrigin(scope.origin, key, key)
    try {
      if (key === FIELD_TYPE_KEY) throw createMisplacedTypeKeyError(scope)
      if (value === null) readSdlKey(key, origin, list, scope, context)
      else list.add(readMember(key, value, origin, scope, context))
    } catch (error) {
      context.report.recover(error)
      list.hasInvalidEntry = true
    }
  }
  for (const member of list.members) {
    if (member.name.value !== UNDEFINED_TEXT) continue
    reportUndefinedText(`The name "${UNDEFINED_TEXT}"`, member, context.report)
  }
  return list
}

/** Reads a key whose value is `null`. Such a key is SDL by itself. */
function readSdlKey(
  key: string,
  origin: Origin,
  list: MemberList,
  scope: BodyScope,
  context: BodyContext,
): void {
  const [prefix, targetName] = TARGETED_KEY_PREFIX.exec(key) ?? []
  const sdl = key.slice(prefix?.length)
  const parser = new SnippetParser(sdl, origin, context.report)
  if (targetName !== undefined) {
    origin.label = targetName
    list.addTargetedDirectives(targetName, parser.readDirectives(), origin)
  } else {
    const contents = parser.readSdlKey(scope.kind)
    const hasMoreThanComments =
      contents.members.length > 0 || contents.directives.length > 0 || contents.description
    // A line break in a comment must not turn the rest of the comment into a field.
    if (key.trimStart().startsWith('#') && hasMoreThanComments) {
      throw createInvalidFragmentError(
        'This comment has a line with no "#".',
        { origin },
        'Start each line of the comment with "#".',
      )
    }
    const previous = list.hasInvalidEntry ? undefined : list.members.at(-1)
    list.addSdlKey(contents, origin)
    if (previous) checkDirectiveKey(contents.directives, previous, scope, context)
    // A key that holds only comments does not affect a hashed name.
    if (!hasMoreThanComments && contents.comments.length > 0) return
  }
  scope.hashInput?.push(`\t${sdl}\n`)
}

/** Checks the directives that a key applies to an argument, or to a field of an argument's type. */
function checkDirectiveKey(
  directives: readonly Directive[],
  member: Member,
  { origin, owner, field }: BodyScope,
  context: BodyContext,
): void {
  if (directives.length === 0 || member.kind !== Kind.INPUT_VALUE_DEFINITION) return
  const name = quote(member.name.value)
  if (field) {
    checkDirectivePlacement(directives, {
      bodyOrigin: origin.parent ?? origin,
      location: DirectiveLocation.ARGUMENT_DEFINITION,
      element: `the argument ${name} of ${quote(field.value)}`,
      field: field.value,
    })
  } else if (owner.inline?.argument) {
    checkDirectivePlacement(directives, {
      bodyOrigin: origin,
      location: DirectiveLocation.INPUT_FIELD_DEFINITION,
      element: `the input field ${name}`,
      field: owner.inline.field.value,
      isIntended: () => context.isAlsoOutputType(owner),
    })
  }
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
    throw createInvalidFragmentError(message, locateValue(origin), `Write ${quote(key)}: null.`)
  }
  scope.hashInput?.push(`\t${key}`)
  const isFieldObject = scope.kind === Kind.FIELD_DEFINITION && isRecord(value)
  const takesArguments = isFieldObject && Object.hasOwn(value, FIELD_TYPE_KEY)
  // In a top-level type, an object without `':'` is usually a list of arguments whose `':'` was
  // forgotten. So it is only read as a nested type inside an inline type.
  if (isFieldObject && !takesArguments && !scope.owner.inline) {
    throw createInvalidFragmentError(
      `The field ${quote(key)} has no type. An object here lists the field's arguments, and needs the key ':' for its type.`,
      { origin },
      `End the object with an entry such as ':': 'String'. If the object is the field's type, write ${key}: { ':': { … } }.`,
    )
  }
  let member: Member
  if (takesArguments) {
    member = readFieldWithArguments(key, value, origin, scope, context)
  } else {
    member = createMember(key, value, origin, scope, context)
    finishMemberType(member, value, origin, scope, context)
  }
  scope.hashInput?.push('\n')
  return member
}

/**
 * Creates the member for the entry `key: type`. If the type is inline, `finishMemberType` reads it.
 */
function createMember(
  key: string,
  type: unknown,
  origin: Origin,
  { kind }: BodyScope,
  { report, simpleTypes }: BodyContext,
): Member {
  const isInline = isRecord(type) || isArray(type)
  if (typeof type !== 'string' && !isInline) {
    throw createInvalidFragmentError(
      `The type of ${quote(key)} is ${describeValue(type)}.`,
      locateValue(origin),
      type === undefined
        ? UNDEFINED_IMPORT_HINT
        : `Write the type as a string such as 'Int', or as an object or an array for an inline type.`,
    )
  }
  if (isName(key)) {
    const simpleType = isInline ? undefined : simpleTypes.read(type, origin)
    if (isInline || simpleType) return createSimpleMember(kind, key, simpleType, origin)
  }
  const sdl = `${key}: ${isInline ? PLACEHOLDER_TYPE : type}`
  const member = new SnippetParser(sdl, origin, report).readMember(kind)
  // The type must come from the value. A key such as `'id: Int #'` would hide the value in a
  // comment.
  if ((member.type?.offset ?? 0) < key.length) {
    throw createInvalidFragmentError(
      `The key ${quote(key)} already contains a type, and its value is a type too.`,
      { origin },
      'Remove the type from the key, or change the value to null.',
    )
  }
  origin.label = member.name.value
  return member
}

/**
 * Reads the member's inline type, if it has one, and appends the type to the hash input. This is
 * separate from `createMember` because a field's arguments must be read and hashed before its type.
 */
function finishMemberType(
  member: Member,
  type: unknown,
  origin: Origin,
  scope: BodyScope,
  context: BodyContext,
): void {
  if (typeof type === 'string') {
    scope.hashInput?.push(`: ${type}`)
  } else {
    scope.hashInput?.push(': ')
    member.type = context.readInlineType(type as object, member, origin, scope)
  }
}

/** Reads an entry such as `users: { first: 'Int', ':': '[User]' }`. */
function readFieldWithArguments(
  key: string,
  written: Record<string, unknown>,
  origin: Origin,
  scope: BodyScope,
  context: BodyContext,
): Member {
  const entries = readEntries(written, origin, context)
  const typeIndex = entries.findIndex(([name]) => name === FIELD_TYPE_KEY)
  const type = entries[typeIndex]?.[1]
  checkEntriesAfterType(entries.slice(typeIndex + 1), origin)
  const field = createMember(key, type, origin, scope, context)

  scope.hashInput?.push('(')
  const { owner, depth, hashInput } = scope
  const argumentScope = {
    kind: Kind.INPUT_VALUE_DEFINITION,
    origin,
    owner,
    field: field.name,
    depth,
    hashInput,
  } as const
  const list = collectMembers(entries.toSpliced(typeIndex, 1), argumentScope, context)
  field.arguments = (field.arguments ?? EMPTY).concat(list.finish(context.report))
  // Comments that no argument follows belong to the field.
  if (list.pendingComments) {
    field.comments = [[...list.pendingComments, ...(field.comments ?? EMPTY)].join('\n')]
  }

  const markers = readMarkers(getMarkerEntries(entries), false, origin, context.report)
  applyMarkers(field, markers, origin, context.report)
  scope.hashInput?.push(`)${markers.directives ?? ''}`)
  const typeOrigin = typeof type === 'string' ? origin : createChildOrigin(origin, FIELD_TYPE_KEY)
  finishMemberType(field, type, typeOrigin, scope, context)
  return field
}

/**
 * In code, only markers and comments may follow `':'`. In a JSON file, arguments may follow too,
 * because a formatter may have sorted the keys. A key such as `"@aws_iam"` is still an error there,
 * because it could apply to the field or to an argument.
 */
function checkEntriesAfterType(entries: readonly Entry[], origin: Origin): void {
  if (followsJsonRules(origin)) {
    const [key] = entries.find(([name, value]) => value === null && isDirectiveKey(name)) ?? []
    if (key === undefined) return
    throw createInvalidFragmentError(
      `${quote(key)} follows ':', so it could be meant for the field or for an argument.`,
      { origin: createChildOrigin(origin, key) },
      `Name the field or argument in the key, as in ${formatTargetedKeyExample(key)}, and put that entry next to the field or argument. The field's directives may also go in __directives.`,
    )
  }
  const [key] =
    entries.find(([name, value]) => !isMarker(name, value) && !name.startsWith('#')) ?? []
  if (key === undefined) return
  throw createInvalidFragmentError(
    `${quote(key)} follows ':', which must come last.`,
    { origin },
    `Move arguments before ':'. The field's directives go in __directives.`,
  )
}

function createMisplacedTypeKeyError({ kind, origin }: BodyScope): Error {
  const isInput = kind === Kind.INPUT_VALUE_DEFINITION
  return createInvalidFragmentError(
    `':' holds the type of a field with arguments, but this object is ${isInput ? 'an input type, whose fields cannot have arguments' : 'the body of a type'}.`,
    { origin },
    isInput
      ? `Remove ':'.`
      : `Put the arguments under their field: field: { argument: 'Int', ':': 'String' }.`,
  )
}
