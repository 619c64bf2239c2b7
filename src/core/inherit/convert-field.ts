import { Kind } from 'graphql/language/kinds'
import type { Dialect } from '../dialect'
import {
  getMemberKind,
  getNamedType,
  hasOutputFields,
  isOutputOnly,
  KEYWORD_BY_KIND,
  type Definition,
  type Directive,
  type Member,
  type NamedType,
} from '../model/nodes'
import { STANDARD_DIRECTIVES } from '../model/standard'
import { getMemberDirectiveLocation } from '../model/walk'
import type { Run } from '../run'
import type { GroupsByKey } from './parents'

/**
 * Converts an output field to an input field, or the reverse, if the child type needs that.
 * The field loses its default, and any directive that is not allowed in its new location:
 *
 * ```
 * type User { name: String @aws_iam }
 * 'input UserInput extends User', {}    =>   input UserInput { name: String }
 * ```
 *
 * If the field cannot be converted, reports an error and returns `undefined`.
 */
export function convertField(
  field: Member,
  child: Definition,
  clause: NamedType,
  groupsByKey: GroupsByKey,
  { dialect, report }: Run,
): Member | undefined {
  const kind = getMemberKind(child)
  if (!kind || kind === field.kind) return field

  const reason = explainWhyNotConvertible(field, child, groupsByKey)
  if (reason) {
    report.error({
      code: 'invalid-extends',
      message: `The ${KEYWORD_BY_KIND[child.kind]} ${child.name.value} cannot copy ${clause.name.value}.${field.name.value}, which ${reason}.`,
      at: [clause, field],
      hint: `Override the field by defining ${field.name.value} in ${child.name.value} itself.`,
    })
    return undefined
  }

  const location = getMemberDirectiveLocation(child)
  const isRequiredInput =
    kind === Kind.INPUT_VALUE_DEFINITION && field.type?.kind === Kind.NON_NULL_TYPE
  const directives = field.directives?.filter((directive) => {
    // GraphQL does not allow a required input field to be deprecated.
    if (isRequiredInput && directive.name.value === 'deprecated') return false
    // A directive whose locations are unknown is kept.
    return getAllowedLocations(directive, groupsByKey, dialect)?.includes(location) ?? true
  })
  return { ...field, kind, arguments: undefined, defaultValue: undefined, directives }
}

/** Returns the end of a sentence about the field, or `undefined` if it can be converted. */
function explainWhyNotConvertible(
  field: Member,
  child: Definition,
  groupsByKey: GroupsByKey,
): string | undefined {
  if (field.arguments?.length) return 'has arguments'
  const type = field.type && groupsByKey.get(getNamedType(field.type).name.value)?.node
  if (!type) return undefined
  if (hasOutputFields(child)) {
    return type.kind === Kind.INPUT_OBJECT_TYPE_DEFINITION
      ? `has the input type ${type.name.value}`
      : undefined
  }
  return isOutputOnly(type) ? `has the output type ${type.name.value}` : undefined
}

function getAllowedLocations(
  directive: Directive,
  groupsByKey: GroupsByKey,
  dialect: Dialect,
): readonly string[] | undefined {
  const name = directive.name.value
  const declared = groupsByKey.get(`@${name}`)?.node.locations?.map(({ value }) => value)
  return declared ?? (dialect.getDirectiveTraits(name) ?? STANDARD_DIRECTIVES.get(name))?.locations
}
