import { getMembers, isObjectType, type Definition, type Member } from '../../core/model/nodes'
import { getRootNames } from '../../core/model/roots'
import { getAuthDirectives, getEffectiveAuth, type AuthDirectives } from './auth'

/** A field of an object type, with the directives that decide who may read it. */
export interface Guarded {
  readonly coordinate: string
  readonly field: Member
  readonly isOfRoot: boolean
  readonly auth: AuthDirectives
}

export function guardedFieldsOf(definitions: readonly Definition[]): Guarded[] {
  const roots = getRootNames(definitions)
  return definitions.filter(isObjectType).flatMap((type) => {
    const ofType = getAuthDirectives(type)
    return getMembers(type).map((field) => ({
      coordinate: `${type.name.value}.${field.name.value}`,
      field,
      isOfRoot: roots.has(type.name.value),
      auth: getEffectiveAuth(field, ofType),
    }))
  })
}
