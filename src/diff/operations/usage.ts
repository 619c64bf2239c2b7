// Decides whether a change affects an operation. Both are turned into usage keys, and the change
// affects the operation if they have a key in common. For example, this operation:
//
//   query ($size: Size) { find(where: { name: "x" }, size: $size) }
//
// has the coordinates `Query`, `Size`, `Query.find`, `Query.find(where:)`, `Query.find(size:)` and
// `Where.name` as keys. It also has `root query`, `result Int`, `literal Where` and
// `variable Size`.

import {
  getNamedType,
  Kind,
  TypeInfo,
  visit,
  visitWithTypeInfo,
  type ExecutableDefinitionNode,
  type GraphQLSchema,
} from 'graphql'
import { EMPTY, getDefinitionKey, isTypeDefinition } from '../../core/model/nodes'
import type { Finding } from '../change'
import type { TypeRelations } from './type-relations'

/** The operation starts at this root. */
const getRootKey = (operationType: string): string => `root ${operationType}`

/** The operation contains an object literal of this input type. */
const getLiteralKey = (typeName: string): string => `literal ${typeName}`

/** The operation selects a field that returns this type, or has a fragment on the type. */
const getResultKey = (typeName: string): string => `result ${typeName}`

/** The operation selects `__typename` on this type. */
const getTypenameKey = (typeName: string): string => `${typeName}.__typename`

const VARIABLE_PREFIX = 'variable '

/** A variable has this type, so the client may send anything that the type can contain. */
export const getVariableKey = (typeName: string): string => VARIABLE_PREFIX + typeName

/** Returns the names of the types in the keys that `getVariableKey` created. */
export function getVariableTypes(keys: Iterable<string>): Set<string> {
  const variableKeys = [...keys].filter((key) => key.startsWith(VARIABLE_PREFIX))
  return new Set(variableKeys.map((key) => key.slice(VARIABLE_PREFIX.length)))
}

/** Returns the usage keys of an operation or a fragment, without following its fragment spreads. */
export function collectUsageKeys(
  node: ExecutableDefinitionNode,
  schema: GraphQLSchema,
): Set<string> {
  const keys = new Set<string>()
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
    FragmentDefinition({ typeCondition }) {
      keys.add(getResultKey(typeCondition.name.value))
    },
    NamedType({ name }) {
      keys.add(name.value)
    },
    Field: {
      enter({ name }) {
        enterParent(`${getTypeName(typeInfo.getParentType())}.${name.value}`)
        keys.add(getResultKey(getTypeName(typeInfo.getType())))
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
      keys.add(getVariableKey(getTypeName(typeInfo.getInputType())))
    },
  })
  visit(node, visitor)
  return keys
}

function getTypeName(type: Parameters<typeof getNamedType>[0]): string {
  return getNamedType(type)?.name ?? ''
}

/** Returns the usage keys that a change affects. One of them is enough to affect an operation. */
export function getAffectedUsageKeys(finding: Finding, relations: TypeRelations): string[] {
  const { code, removalCode = code, subject } = finding
  const { definition, member, argument, relatedType, operationType } = subject
  if (!definition) return operationType ? [getRootKey(operationType)] : []
  const name = getDefinitionKey(definition)
  if (member === undefined && isTypeDefinition(definition))
    return [
      name,
      getVariableKey(name),
      ...(relatedType ? [relatedType] : []),
      ...getIndirectKeys(finding, name, relations),
    ]
  // The schema definition has no name, and operations cannot refer to it.
  if (!name) return []

  // The subject is now a directive or a member. A field can also be selected through an interface.
  const typeNames = [name, ...(definition.interfaces ?? EMPTY).map((type) => type.name.value)]
  const coordinates =
    member === undefined ? [name] : typeNames.map((typeName) => `${typeName}.${member}`)

  // Removing an input only affects the operations that pass it. Any other change can also affect
  // the operations that omit the input, because it may now be required or have another default.
  const isRemoval = removalCode.endsWith('-removed')
  if (argument === undefined)
    return [...coordinates, getVariableKey(name), ...(isRemoval ? [] : [getLiteralKey(name)])]
  const argumentCoordinates = coordinates.map((coordinate) => `${coordinate}(${argument}:)`)
  return isRemoval ? argumentCoordinates : [...argumentCoordinates, ...coordinates]
}

/** A change to a whole type can affect an operation that never names the type. */
function getIndirectKeys(
  { level, code, subject: { definition, relatedType } }: Finding,
  name: string,
  relations: TypeRelations,
): string[] {
  if (relatedType !== undefined)
    return [getResultKey(definition?.kind === Kind.UNION_TYPE_DEFINITION ? name : relatedType)]
  if (code === 'type-renamed') {
    // The value of `__typename` is always the name of an object type.
    const isObject = definition?.kind === Kind.OBJECT_TYPE_DEFINITION
    return isObject ? relations.getSupertypes(name).map(getTypenameKey) : []
  }
  return level === 'breaking' ? relations.getSupertypes(name).map(getResultKey) : []
}
