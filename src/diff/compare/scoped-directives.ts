// A scoped directive means the same on a head as on each of the head's fields, and composing moves
// it when another fragment extends the type. Such a move must not be reported as a change.

import {
  EMPTY,
  getMembers,
  hasOutputFields,
  type Declaration,
  type Definition,
  type Directive,
} from '../../core/model/nodes'
import { pairMembers, type Pair } from '../pair'
import type { Side } from '../sides'
import type { Comparison } from './comparison'

/**
 * If a scoped directive moved between the head and some fields, returns copies of the types that
 * have the directive only on their fields. Any field that gained or lost it then shows as a change.
 */
export function alignScopedDirectives(pair: Pair, { before, after }: Comparison): Pair {
  const [oldType, newType] = pair
  if (!hasOutputFields(newType)) return pair
  if (!oldType.directives?.length && !newType.directives?.length) return pair
  const isScoped = (name: string): boolean =>
    after.scopedDirectiveNames.has(name) ||
    [before, after].some(({ run }) => run.dialect.getDirectiveTraits(name)?.isScoped)
  const [oldNames, newNames] = [new Set(getNames(oldType)), new Set(getNames(newType))]
  const candidates = new Set(
    [...oldNames, ...newNames].filter(
      (name) => oldNames.has(name) !== newNames.has(name) && isScoped(name),
    ),
  )
  if (candidates.size === 0) return pair

  const moved = new Set<string>()
  for (const [oldField, newField] of pairMembers(getMembers(oldType), getMembers(newType)).kept) {
    for (const name of getNames(newField))
      if (candidates.has(name) && oldNames.has(name)) moved.add(name)
    for (const name of getNames(oldField))
      if (candidates.has(name) && newNames.has(name)) moved.add(name)
  }
  return [moveToFields(oldType, moved, before), moveToFields(newType, moved, after)]
}

function getNames({ directives = EMPTY }: Declaration): string[] {
  return directives.map(({ name }) => name.value)
}

function moveToFields(type: Definition, names: ReadonlySet<string>, side: Side): Definition {
  const moved = type.directives?.filter(({ name }) => names.has(name.value)) ?? EMPTY
  if (moved.length === 0) return type
  const isRepeatable = ({ name }: Directive): boolean =>
    side.definitionsByKey.get(`@${name.value}`)?.repeatable === true
  return {
    ...type,
    directives: type.directives?.filter(({ name }) => !names.has(name.value)),
    fields: getMembers(type).map((field) => {
      // A field's own directive takes the place of the head's, unless the field can have both.
      const ownNames = new Set(getNames(field))
      const added = moved.filter((each) => isRepeatable(each) || !ownNames.has(each.name.value))
      return { ...field, directives: [...(field.directives ?? EMPTY), ...added] }
    }),
  }
}
