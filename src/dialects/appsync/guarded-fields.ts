import { isObject, membersOf, type Definition, type Member } from '../../core/model/nodes'
import { rootNamesOf } from '../../core/model/roots'
import { authOf, effectiveAuth, type Auth } from './auth'

/** A field of an object type, with the directives that decide who may read it. */
export interface Guarded {
  readonly coordinate: string
  readonly field: Member
  readonly isOfRoot: boolean
  readonly auth: Auth
}

export function guardedFieldsOf(definitions: readonly Definition[]): Guarded[] {
  const roots = rootNamesOf(definitions)
  return definitions.filter(isObject).flatMap((type) => {
    const ofType = authOf(type)
    return membersOf(type).map((field) => ({
      coordinate: `${type.name.value}.${field.name.value}`,
      field,
      isOfRoot: roots.has(type.name.value),
      auth: effectiveAuth(field, ofType),
    }))
  })
}
