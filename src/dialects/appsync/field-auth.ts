import { getMembers, isObjectType, type Definition, type Member } from '../../core/model/nodes'
import { getRootNames } from '../../core/model/roots'
import { getAuthDirectives, getEffectiveAuth, type AuthDirectives } from './auth'

/** A field of an object type, with the directives that decide who may read it. */
export interface FieldAuth {
  readonly coordinate: string
  readonly field: Member
  readonly isRootField: boolean
  readonly auth: AuthDirectives
}

/** Lists every field of every object type, including the fields that have no auth directives. */
export function listFieldAuth(definitions: readonly Definition[]): FieldAuth[] {
  const rootNames = getRootNames(definitions)
  return definitions.filter(isObjectType).flatMap((type) => {
    const typeAuth = getAuthDirectives(type)
    return getMembers(type).map((field) => ({
      coordinate: `${type.name.value}.${field.name.value}`,
      field,
      isRootField: rootNames.has(type.name.value),
      auth: getEffectiveAuth(field, typeAuth),
    }))
  })
}
