import { OperationTypeNode } from 'graphql/language/ast'
import { EMPTY, isTypeDefinition, type Definition, type Member } from '../core/model/nodes'
import { forEachTypeReference } from '../core/model/walk'
import { getOrAdd, once } from '../util/collections'
import type { Finding } from './change'
import { getExecutableLocations } from './executable-locations'
import type { Side } from './sides'

/**
 * Makes a breaking or dangerous change safe if its type was not reachable from a root of the old
 * schema, because no client can have received or sent such a type.
 */
export function lowerUnusedTypeChanges(
  findings: readonly Finding[],
  before: Side,
): readonly Finding[] {
  if (isPartialSchema(before)) return findings
  const getUsedDefinitions = once(() => findUsedDefinitions(before))
  return findings.map((finding) => {
    const { level, message, subject } = finding
    const type = subject.definition
    if (level === 'exposing' || level === 'safe') return finding
    if (!type || !isTypeDefinition(type) || getUsedDefinitions().has(type)) return finding
    return {
      ...finding,
      level: 'safe',
      message: `${message} ${type.name.value} was not reachable from a root.`,
    }
  })
}

/**
 * A subgraph, or a schema without a query root, is only a piece of a larger schema. The other pieces
 * may use any of its types.
 */
export function isPartialSchema({ isSubgraph, roots }: Side): boolean {
  return isSubgraph || !roots.has(OperationTypeNode.QUERY)
}

/**
 * Follows type references from the entry types, and from the directives that operations can apply. A
 * used interface also makes its implementations used. Auth directives are not taken into account, and
 * neither are the fields and arguments that `isSkipped` accepts.
 */
export function findUsedDefinitions(
  { definitionsByKey, schemaDefinition, entryTypes }: Side,
  isSkipped?: (member: Member) => boolean,
): Set<Definition> {
  const used = new Set([schemaDefinition, ...entryTypes])
  const implementations = new Map<string, Definition[]>()
  for (const definition of definitionsByKey.values()) {
    if (getExecutableLocations(definition).length > 0) used.add(definition)
    for (const { name } of definition.interfaces ?? EMPTY)
      getOrAdd(implementations, name.value, () => []).push(definition)
  }
  // This loop also visits the definitions that it adds to the set.
  for (const definition of used) {
    forEachTypeReference(
      isSkipped ? omitMembers(definition, isSkipped) : definition,
      ({ name }) => {
        const type = definitionsByKey.get(name.value)
        if (type) used.add(type)
      },
    )
    if (!isTypeDefinition(definition)) continue
    for (const type of implementations.get(definition.name.value) ?? EMPTY) used.add(type)
  }
  return used
}

function omitMembers<Parent extends Pick<Definition, 'fields' | 'arguments'>>(
  parent: Parent,
  isSkipped: (member: Member) => boolean,
): Parent {
  const filter = (members: readonly Member[] | undefined): Member[] | undefined =>
    members?.filter((member) => !isSkipped(member)).map((member) => omitMembers(member, isSkipped))
  return { ...parent, fields: filter(parent.fields), arguments: filter(parent.arguments) }
}
