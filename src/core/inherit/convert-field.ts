import { Kind } from 'graphql/language/kinds'
import type { Dialect } from '../dialect'
import type { MergedGroup } from '../model/block-group'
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

/** Every definition, by its key. */
export type Definitions = ReadonlyMap<string, MergedGroup>

/** Fits a copied field to a definition of another kind. One that cannot fit is reported. */
export function convertField(
  field: Member,
  child: Definition,
  clause: NamedType,
  definitions: Definitions,
  { dialect, report }: Run,
): Member | undefined {
  const kind = getMemberKind(child)
  if (!kind || kind === field.kind) return field
  const obstacle = obstacleTo(field, child, definitions)
  if (obstacle) {
    report.error({
      code: 'invalid-extends',
      message: `The ${KEYWORD_BY_KIND[child.kind]} ${child.name.value} cannot copy ${clause.name.value}.${field.name.value}, which ${obstacle}.`,
      at: [clause, field],
      hint: `Override it, with a field ${field.name.value} in ${child.name.value} itself.`,
    })
    return undefined
  }
  const location = getMemberDirectiveLocation(child)
  const isRequiredInput =
    kind === Kind.INPUT_VALUE_DEFINITION && field.type?.kind === Kind.NON_NULL_TYPE
  const directives = field.directives?.filter((directive) => {
    if (isRequiredInput && directive.name.value === 'deprecated') return false
    return locationsOf(directive, definitions, dialect)?.includes(location) ?? true
  })
  return { ...field, kind, arguments: undefined, defaultValue: undefined, directives }
}

function obstacleTo(
  field: Member,
  child: Definition,
  definitions: Definitions,
): string | undefined {
  if (field.arguments?.length) return 'has arguments'
  const type = field.type && definitions.get(getNamedType(field.type).name.value)?.node
  if (!type) return undefined
  if (hasOutputFields(child)) {
    return type.kind === Kind.INPUT_OBJECT_TYPE_DEFINITION
      ? `is of the input type ${type.name.value}`
      : undefined
  }
  return isOutputOnly(type) ? `is of the output type ${type.name.value}` : undefined
}

function locationsOf(
  { name: { value: name } }: Directive,
  definitions: Definitions,
  dialect: Dialect,
): readonly string[] | undefined {
  const declared = definitions.get(`@${name}`)?.node.locations?.map(({ value }) => value)
  return declared ?? (dialect.getDirectiveTraits(name) ?? STANDARD_DIRECTIVES.get(name))?.locations
}
