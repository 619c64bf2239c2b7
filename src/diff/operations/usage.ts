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
import type { Finding } from '../finding'

// What an operation uses is a set of keys. Most are coordinates, and these are the others.
const startsAt = (operation: string): string => `starts ${operation}`
/** It writes a value of this input. */
const fills = (input: string): string => `fills ${input}`
/** One of its variables may hold any part of this input or enum. */
const holds = (type: string): string => `holds ${type}`

/** All that one operation or fragment uses by itself. */
export function usageOf(node: ExecutableDefinitionNode, schema: GraphQLSchema): Set<string> {
  const keys = new Set<string>()
  const held = new Set<GraphQLNamedType>()
  const info = new TypeInfo(schema)
  const owners: string[] = []
  const nameOf = (type: Parameters<typeof getNamedType>[0]): string =>
    getNamedType(type)?.name ?? ''
  const owning = <Node>(
    coordinateOf: (node: Node) => string,
  ): { enter: (node: Node) => void; leave: () => void } => ({
    enter(owner) {
      owners.push(coordinateOf(owner))
      keys.add(coordinateOf(owner))
    },
    leave: () => void owners.pop(),
  })
  visit(
    node,
    visitWithTypeInfo(info, {
      OperationDefinition: ({ operation }) =>
        void keys.add(startsAt(operation)).add(nameOf(info.getType())),
      NamedType: ({ name }) => void keys.add(name.value),
      Field: owning(({ name }) => `${nameOf(info.getParentType())}.${name.value}`),
      Directive: owning(({ name }) => `@${name.value}`),
      Argument: ({ name }) => void keys.add(`${owners.at(-1) ?? ''}(${name.value}:)`),
      ObjectValue: () => void keys.add(fills(nameOf(info.getInputType()))),
      ObjectField: ({ name }) =>
        void keys.add(`${nameOf(info.getParentInputType())}.${name.value}`),
      EnumValue: ({ value }) => void keys.add(`${nameOf(info.getInputType())}.${value}`),
      // This takes in a fragment's variables, whose definitions may not be among the operations.
      Variable() {
        const type = getNamedType(info.getInputType())
        if (type) held.add(type)
      },
    }),
  )
  for (const type of held) {
    keys.add(holds(type.name))
    if (isInputObjectType(type))
      for (const field of Object.values(type.getFields())) held.add(getNamedType(field.type))
  }
  return keys
}

/** An operation touches a change if it uses any one of these. */
export function keysThatTouch({ code, subject }: Finding): string[] {
  const { definition, member, argument, related, operation } = subject
  if (!definition) return operation ? [startsAt(operation)] : []
  const name = getDefinitionKey(definition)
  const isRemoval = code.endsWith('-removed')
  if (member === undefined && isTypeDefinition(definition))
    return [name, holds(name), ...(related ? [related] : [])]
  if (!name) return []

  const owners = [name, ...(definition.interfaces ?? EMPTY).map((type) => type.name.value)]
  const members = member === undefined ? [name] : owners.map((owner) => `${owner}.${member}`)
  if (argument === undefined) return [...members, holds(name), ...(isRemoval ? [] : [fills(name)])]
  const passed = members.map((coordinate) => `${coordinate}(${argument}:)`)
  return isRemoval ? passed : [...passed, ...members]
}
