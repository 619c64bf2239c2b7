// Compares fields, input fields, arguments and enum values.

import { Kind } from 'graphql/language/kinds'
import {
  EMPTY,
  findDirective,
  getMembers,
  getNamedType,
  isRequired,
  type Declaration,
  type Member,
  type Type,
  type Value,
} from '../../core/model/nodes'
import { printType, printValue } from '../../core/print/print'
import { truncate } from '../../util/text'
import { describeNewAccess } from '../access/compare-access'
import type { ChangeCode } from '../codes'
import { pairMembers, type Pair } from '../pair'
import { compareAnnotations } from './annotations'
import { getNewTypeName, type ChangeRecorder, type Comparison } from './comparison'
import { getKeepNameHint } from './generated-names'
import { getCoercedValueKey } from '../value-keys'

/** Compares the fields of an object type, an interface or an input type. */
export function compareFields([oldType, newType]: Pair, recorder: ChangeRecorder): void {
  const { kept, removed, added } = pairMembers(getMembers(oldType), getMembers(newType))
  for (const field of removed) recordRemoved('field-removed', field, recorder.forMember(field))
  for (const field of added) {
    const access = describeNewAccess(recorder.comparison.after, newType, field)
    recordAdded('field-added', field, recorder.forMember(field), access)
  }
  for (const pair of kept) compareMembers(pair, recorder.forMember(pair[0]))
}

/** A new value is dangerous if some field returns the enum, because clients may not handle it. */
export function compareEnumValues(
  [oldEnum, newEnum]: Pair,
  recorder: ChangeRecorder,
  isReturned: () => boolean,
): void {
  const { kept, removed, added } = pairMembers(getMembers(oldEnum), getMembers(newEnum))
  for (const value of removed) recordRemoved('value-removed', value, recorder.forMember(value))
  for (const value of added) {
    const valueRecorder = recorder.forMember(value)
    const warning = isReturned() ? ' Existing clients may receive the new value.' : ''
    const message = `${valueRecorder.coordinate} is added.${warning}`
    valueRecorder.record(isReturned() ? 'dangerous' : 'safe', 'value-added', message, [value])
  }
  for (const pair of kept) compareAnnotations(pair, recorder.forMember(pair[0]))
}

/** Compares the arguments of a field or a directive. Without `affectsClients`, every change is safe. */
export function compareArguments(
  [oldParent, newParent]: Pair<Declaration>,
  recorder: ChangeRecorder,
  affectsClients = true,
): void {
  const oldArguments = oldParent.arguments ?? EMPTY
  const newArguments = newParent.arguments ?? EMPTY
  if (oldArguments.length === 0 && newArguments.length === 0) return
  const { kept, removed, added } = pairMembers(oldArguments, newArguments)
  const createRecorder = (argument: Member): ChangeRecorder =>
    recorder.forArgument(argument, affectsClients)
  for (const argument of removed)
    recordRemoved('argument-removed', argument, createRecorder(argument))
  for (const argument of added) recordAdded('argument-added', argument, createRecorder(argument))
  for (const pair of kept) compareMembers(pair, createRecorder(pair[0]))
}

/** Whether the member is an argument or an input field. */
function isInputValue({ kind }: Member): boolean {
  return kind === Kind.INPUT_VALUE_DEFINITION
}

function recordRemoved(code: ChangeCode, member: Member, recorder: ChangeRecorder): void {
  const deprecation = findDirective(member, 'deprecated') ? ' It was deprecated.' : ''
  recorder.record('breaking', code, `${recorder.coordinate} is removed.${deprecation}`, [member])
}

function recordAdded(
  code: ChangeCode,
  member: Member,
  recorder: ChangeRecorder,
  access = '',
): void {
  const isBreaking = isInputValue(member) && isRequired(member)
  const type = member.type ? ` as ${printType(member.type)}` : ''
  recorder.record(
    isBreaking ? 'breaking' : 'safe',
    code,
    `${recorder.coordinate} is added${type}${isBreaking ? ', and is required' : ''}.${access}`,
    [member],
    isBreaking ? 'Give it a default value, or make it nullable.' : undefined,
  )
}

function compareMembers(pair: Pair<Member>, recorder: ChangeRecorder): void {
  compareMemberTypes(pair, recorder)
  compareDefaultValues(pair, recorder)
  compareArguments(pair, recorder)
  compareAnnotations(pair, recorder)
}

/** An output may safely become stricter, and an input may safely become looser. */
function compareMemberTypes([oldMember, newMember]: Pair<Member>, recorder: ChangeRecorder): void {
  const { comparison, coordinate } = recorder
  const oldType = oldMember.type
  const newType = newMember.type
  if (!oldType || !newType) return
  const change = classifyTypeChange(oldType, newType, comparison)
  if (change === 'none') return
  const safeChange = isInputValue(newMember) ? 'looser' : 'stricter'
  const oldName = getNamedType(oldType).name.value
  const isReplaced = getNewTypeName(oldName, comparison) !== getNamedType(newType).name.value
  recorder.record(
    change === safeChange ? 'safe' : 'breaking',
    'type-changed',
    `${coordinate} changed type from ${printType(oldType)} to ${printType(newType)}.`,
    [newMember],
    isReplaced ? getKeepNameHint(comparison.before.definitionsByKey.get(oldName)) : undefined,
  )
}

type TypeChange = 'none' | 'stricter' | 'looser' | 'other'

/**
 * A type is stricter if it only gained `!`, as from `[Int]` to `[Int!]!`, and looser if it only lost
 * `!`. A change from `[Int!]` to `[Int]!` does both, so it is classified as `other`.
 */
function classifyTypeChange(oldType: Type, newType: Type, comparison: Comparison): TypeChange {
  if (oldType.kind === Kind.NAMED_TYPE && newType.kind === Kind.NAMED_TYPE)
    return getNewTypeName(oldType.name.value, comparison) === newType.name.value ? 'none' : 'other'
  if (oldType.kind !== Kind.NAMED_TYPE && newType.kind === oldType.kind)
    return classifyTypeChange(oldType.type, newType.type, comparison)
  if (newType.kind === Kind.NON_NULL_TYPE)
    return combineTypeChanges('stricter', classifyTypeChange(oldType, newType.type, comparison))
  if (oldType.kind === Kind.NON_NULL_TYPE)
    return combineTypeChanges('looser', classifyTypeChange(oldType.type, newType, comparison))
  return 'other'
}

function combineTypeChanges(outer: TypeChange, inner: TypeChange): TypeChange {
  return inner === 'none' || inner === outer ? outer : 'other'
}

/** A changed default is breaking if the member is left without one and has become required. */
function compareDefaultValues(
  [oldMember, newMember]: Pair<Member>,
  recorder: ChangeRecorder,
): void {
  const oldValue = oldMember.defaultValue
  const newValue = newMember.defaultValue
  if (!oldValue && !newValue) return
  const getKey = (value: Value): string =>
    getCoercedValueKey(value, newMember.type, recorder.comparison.after)
  if (oldValue && newValue && getKey(oldValue) === getKey(newValue)) return
  const level = oldValue && isRequired(newMember) ? 'breaking' : 'dangerous'
  const message = `${recorder.coordinate} had ${describeDefault(oldValue)}, and now has ${describeDefault(newValue)}.`
  recorder.record(level, 'default-changed', message, [newMember])
}

function describeDefault(value: Value | undefined): string {
  return value ? `the default value ${truncate(printValue(value), 500)}` : 'no default value'
}
