import { isObject, membersOf, type Definition } from '../../core/model/nodes'
import { authOf, callersOf, effectiveAuth } from './auth'
import type { AuthMode } from './options'

/** Who may read one field. Any one mode is enough, and for Cognito any one group. */
export interface FieldAccess {
  /** Such as `Query.payroll`. */
  coordinate: string
  /** `'default'` stands for the API's default mode, unless `defaultAuth` names it. */
  modes: (AuthMode | 'default')[]
  groups?: string[]
}

export function listAccess(
  definitions: readonly Definition[],
  defaultAuth: AuthMode | undefined,
): FieldAccess[] {
  return definitions.filter(isObject).flatMap((type) => {
    const ofType = authOf(type)
    return membersOf(type).map((field) => ({
      coordinate: `${type.name.value}.${field.name.value}`,
      ...callersOf(effectiveAuth(field, ofType), defaultAuth),
    }))
  })
}
