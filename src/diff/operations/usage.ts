// Decides whether a change affects an operation. Both are turned into usage keys, and the change
// affects the operation if they have a key in common. For example, this operation:
//
//   query ($size: Size) { find(where: { name: "x" }, size: $size) }
//
// has the coordinates `Query`, `Size`, `Query.find`, `Query.find(where:)`, `Query.find(size:)` and
// `Where.name` as keys. It also has `root query`, `literal Where` and `variable Size`.

import {
  getNamedType,
  isInputObjectType,
  TypeInfo,
  visit,
  visitWithTypeInfo,
  type ExecutableDefinitionNode,
  type GraphQLNamedType,
  type GraphQLSchema,
} from 'graphql'
import { EMPTY, getDefinitionKey, isTypeDefinition } from '../../core/model/nodes'
import type { Finding } from '../change'

/** The operation starts at this root. */
const getRootKey = (operationType: string): string => `root ${operationType}`

/** The operation contains an object literal of this input type. */
const getLiteralKey = (typeName: string): string => `literal ${typeName}`

/** A variable can contain this type, so the client may send any of the type's fields or values. */
const getVariableKey = (typeName: string): string => `variable ${typeName}`

/** Returns the usage keys of an operation or a fragment, without following its fragment spreads. */
export function collectUsageKeys(
  node: ExecutableDefinitionNode,
  schema: GraphQLSchema,
): Set<string> {
  const keys = new Set<string>()
  const variableTypes = new Set<GraphQLNamedType>()
  const typeInfo = new TypeInfo(schema)

  // An argument belongs to the innermost field or directive, which is the last one on this stack.
  const parentCoordinates: string[] = []
  const enterParent = (coordinate: string): void => {
    parentCoordinates.push(coordinate)
    keys.add(coordinate)
  }
  const leaveParent = (): void => {
    parentCoordinates.pop()
  }

  const visitor = visitWithTypeInfo(typeInfo, {
    OperationDefinition({ operation }) {
      keys.add(getRootKey(operation))
      keys.add(getTypeName(typeInfo.getType()))
    },
    NamedType({ name }) {
      keys.add(name.value)
    },
    Field: {
      enter({ name }) {
        enterParent(`${getTypeName(typeInfo.getParentType())}.${name.value}`)
      },
      leave: leaveParent,
    },
    Directive: {
      enter({ name }) {
        enterParent(`@${name.value}`)
      },
      leave: leaveParent,
    },
    Argument({ name }) {
      keys.add(`${parentCoordinates.at(-1) ?? ''}(${name.value}:)`)
    },
    ObjectValue() {
      keys.add(getLiteralKey(getTypeName(typeInfo.getInputType())))
    },
    ObjectField({ name }) {
      keys.add(`${getTypeName(typeInfo.getParentInputType())}.${name.value}`)
    },
    EnumValue({ value }) {
      keys.add(`${getTypeName(typeInfo.getInputType())}.${value}`)
    },
    // The type comes from where the variable appears, because a fragment does not define its
    // variables, and the operation that defines them may not have been given.
    Variable() {
      const type = getNamedType(typeInfo.getInputType())
      if (type) variableTypes.add(type)
    },
  })
  visit(node, visitor)

  // This loop also visits the nested input types that it adds to the set.
  for (const type of variableTypes) {
    keys.add(getVariableKey(type.name))
    if (isInputObjectType(type))
      for (const field of Object.values(type.getFields()))
        variableTypes.add(getNamedType(field.type))
  }
  return keys
}

function getTypeName(type: Parameters<typeof getNamedType>[0]): string {
  return getNamedType(type)?.name ?? ''
}

/** Returns the usage keys that a change affects. One of them is enough to affect an operation. */
export function getAffectedUsageKeys({ code, subject }: Finding): string[] {
  const { definition, member, argument, relatedType, operationType } = subject
  if (!definition) return operationType ? [getRootKey(operationType)] : []
  const name = getDefinitionKey(definition)
  if (member === undefined && isTypeDefinition(definition))
    return [name, getVariableKey(name), ...(relatedType ? [relatedType] : [])]
  // The schema definition has no name, and operations cannot refer to it.
  if (!name) return []

  // The subject is now a directive or a member. A field can also be selected through an interface.
  const typeNames = [name, ...(definition.interfaces ?? EMPTY).map((type) => type.name.value)]
  const coordinates =
    member === undefined ? [name] : typeNames.map((typeName) => `${typeName}.${member}`)

  // Removing an input only affects the operations that pass it. Any other change can also affect
  // the operations that omit the input, because it may now be required or have another default.
  const isRemoval = code.endsWith('-removed')
  if (argument === undefined)
    return [...coordinates, getVariableKey(name), ...(isRemoval ? [] : [getLiteralKey(name)])]
  const argumentCoordinates = coordinates.map((coordinate) => `${coordinate}(${argument}:)`)
  return isRemoval ? argumentCoordinates : [...argumentCoordinates, ...coordinates]
}
