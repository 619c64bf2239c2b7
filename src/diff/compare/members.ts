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
} from '../../core/model/nodes'
import { printType, printValue } from '../../core/print/print'
import { truncate } from '../../util/text'
import { pairMembers, type ChangeCode, type Pair } from '../finding'
import { compareAnnotations } from './annotations'
import { currentName, type Comparison, type Site } from './comparison'
import { hintToKeepName } from './generated-names'
import { meaningOf } from './meaning'

export function compareFields([old, now]: Pair, site: Site): void {
  const { kept, removed, added } = pairMembers(getMembers(old), getMembers(now))
  for (const field of removed) noteRemoved('field-removed', field, site.member(field))
  for (const field of added)
    noteAdded('field-added', field, site.member(field), site.comparison.dialect.noteOn(now, field))
  for (const pair of kept) compareMember(pair, site.member(pair[0]))
}

export function compareValues([old, now]: Pair, site: Site, isReturned: () => boolean): void {
  const { kept, removed, added } = pairMembers(getMembers(old), getMembers(now))
  for (const value of removed) noteRemoved('value-removed', value, site.member(value))
  for (const value of added) {
    const at = site.member(value)
    const message = `${at.coordinate} is added${isReturned() ? ', and clients may be sent it' : ''}.`
    at.note(isReturned() ? 'dangerous' : 'safe', 'value-added', message, [value])
  }
  for (const pair of kept) compareAnnotations(pair, site.member(pair[0]))
}

export function compareArguments(
  [old, now]: Pair<Declaration>,
  site: Site,
  concernsClients = true,
): void {
  if (!old.arguments?.length && !now.arguments?.length) return
  const { kept, removed, added } = pairMembers(old.arguments ?? EMPTY, now.arguments ?? EMPTY)
  const siteOf = (argument: Member): Site => site.argument(argument, concernsClients)
  for (const argument of removed) noteRemoved('argument-removed', argument, siteOf(argument))
  for (const argument of added) noteAdded('argument-added', argument, siteOf(argument))
  for (const pair of kept) compareMember(pair, siteOf(pair[0]))
}

function isInput({ kind }: Member): boolean {
  return kind === Kind.INPUT_VALUE_DEFINITION
}

function noteRemoved(code: ChangeCode, member: Member, site: Site): void {
  const state = findDirective(member, 'deprecated') ? ' It was deprecated.' : ''
  site.note('breaking', code, `${site.coordinate} is removed.${state}`, [member])
}

function noteAdded(code: ChangeCode, member: Member, site: Site, remark = ''): void {
  const isNeeded = isInput(member) && isRequired(member)
  const type = member.type ? ` as ${printType(member.type)}` : ''
  site.note(
    isNeeded ? 'breaking' : 'safe',
    code,
    `${site.coordinate} is added${type}${isNeeded ? ', and is required' : ''}.${remark}`,
    [member],
    isNeeded ? 'Give it a default, or make it nullable.' : undefined,
  )
}

function compareMember(pair: Pair<Member>, site: Site): void {
  compareResultOrInput(pair, site)
  compareDefaults(pair, site)
  compareArguments(pair, site)
  compareAnnotations(pair, site)
}

function compareResultOrInput([{ type: old }, member]: Pair<Member>, site: Site): void {
  const { comparison } = site
  const now = member.type
  if (!old || !now) return
  const shift = shiftOf(old, now, comparison)
  if (shift === 'none') return
  const oldName = getNamedType(old).name.value
  const isReplaced = currentName(oldName, comparison) !== getNamedType(now).name.value
  site.note(
    shift === (isInput(member) ? 'looser' : 'stricter') ? 'safe' : 'breaking',
    'type-changed',
    `${site.coordinate} was ${printType(old)}, and is ${printType(now)}.`,
    [member],
    isReplaced ? hintToKeepName(comparison.before.byKey.get(oldName)) : undefined,
  )
}

type Shift = 'none' | 'stricter' | 'looser' | 'other'

/** Whether a type has only gained `!`, only lost it, or changed in some other way. */
function shiftOf(old: Type, now: Type, comparison: Comparison): Shift {
  const along = (shift: Shift, inner: Shift): Shift =>
    inner === 'none' || inner === shift ? shift : 'other'
  if (old.kind === Kind.NAMED_TYPE && now.kind === Kind.NAMED_TYPE)
    return currentName(old.name.value, comparison) === now.name.value ? 'none' : 'other'
  if (old.kind !== Kind.NAMED_TYPE && now.kind === old.kind)
    return shiftOf(old.type, now.type, comparison)
  if (now.kind === Kind.NON_NULL_TYPE) return along('stricter', shiftOf(old, now.type, comparison))
  if (old.kind === Kind.NON_NULL_TYPE) return along('looser', shiftOf(old.type, now, comparison))
  return 'other'
}

function compareDefaults([{ defaultValue: old }, member]: Pair<Member>, site: Site): void {
  const { defaultValue: now, type } = member
  const { after } = site.comparison
  if (old && now ? meaningOf(old, type, after) === meaningOf(now, type, after) : old === now) return
  const [was, is] = [old, now].map((value) =>
    value ? `the default ${truncate(printValue(value), 500)}` : 'no default',
  )
  const level = old && isRequired(member) ? 'breaking' : 'dangerous'
  site.note(level, 'default-changed', `${site.coordinate} had ${was}, and has ${is}.`, [member])
}
