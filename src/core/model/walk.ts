// Loops over the parts of a definition. They are several times faster than graphql's `visit`,
// because they know the shape of SDL. They skip empty lists, because V8 optimizes a loop only if it
// always sees the same kind of array.

import { DirectiveLocation } from 'graphql/language/directiveLocation'
import { Kind } from 'graphql/language/kinds'
import {
  getMembers,
  getNamedType,
  type Declaration,
  type Definition,
  type DefinitionKind,
  type Member,
  type NamedType,
} from './nodes'

const LOCATIONS: Record<DefinitionKind, string> = {
  [Kind.OBJECT_TYPE_DEFINITION]: DirectiveLocation.OBJECT,
  [Kind.INTERFACE_TYPE_DEFINITION]: DirectiveLocation.INTERFACE,
  [Kind.INPUT_OBJECT_TYPE_DEFINITION]: DirectiveLocation.INPUT_OBJECT,
  [Kind.ENUM_TYPE_DEFINITION]: DirectiveLocation.ENUM,
  [Kind.UNION_TYPE_DEFINITION]: DirectiveLocation.UNION,
  [Kind.SCALAR_TYPE_DEFINITION]: DirectiveLocation.SCALAR,
  [Kind.SCHEMA_DEFINITION]: DirectiveLocation.SCHEMA,
  // graphql 16.0 has no constant for it.
  [Kind.DIRECTIVE_DEFINITION]: 'DIRECTIVE_DEFINITION',
}

/** Returns the directive location of this definition's members, such as `ENUM_VALUE`. */
export function getMemberDirectiveLocation({ kind }: Definition): string {
  if (kind === Kind.ENUM_TYPE_DEFINITION) return DirectiveLocation.ENUM_VALUE
  if (kind === Kind.INPUT_OBJECT_TYPE_DEFINITION) return DirectiveLocation.INPUT_FIELD_DEFINITION
  return DirectiveLocation.FIELD_DEFINITION
}

/** Visits a definition, its members and their arguments, each with its directive location. */
export function forEachDeclaration(
  definition: Definition,
  visit: (declaration: Declaration, location: string) => void,
): void {
  const argumentLocation = DirectiveLocation.ARGUMENT_DEFINITION
  const memberLocation = getMemberDirectiveLocation(definition)
  visit(definition, LOCATIONS[definition.kind])
  const visitArguments = ({ arguments: members }: Declaration): void => {
    if (members?.length) for (const argument of members) visit(argument, argumentLocation)
  }
  visitArguments(definition)
  for (const member of getMembers(definition)) {
    visit(member, memberLocation)
    visitArguments(member)
  }
}

/** Visits every type that a definition refers to. A field's arguments come before its result. */
export function forEachTypeReference(
  definition: Definition,
  visit: (type: NamedType) => void,
): void {
  const { parents, interfaces, types, operationTypes } = definition
  if (parents) for (const type of parents) visit(type)
  if (interfaces) for (const type of interfaces) visit(type)
  if (types) for (const type of types) visit(type)
  if (operationTypes) for (const root of operationTypes) visit(root.type)
  forEachMemberType(definition.fields ?? definition.arguments, visit)
}

function forEachMemberType(
  members: readonly Member[] | undefined,
  visit: (type: NamedType) => void,
): void {
  if (!members?.length) return
  for (const { arguments: inner, type } of members) {
    forEachMemberType(inner, visit)
    if (type) visit(getNamedType(type))
  }
}
