import { OperationTypeNode } from 'graphql/language/ast'
import { EMPTY, isTypeDefinition, type Definition } from '../core/model/nodes'
import { forEachTypeReference } from '../core/model/walk'
import { getOrAdd, once } from '../util/collections'
import { clientLocationsOf } from './client-locations'
import type { Finding } from './finding'
import type { Side } from './sides'

/** No client can have used a type that no root reached. */
export function lowerUnused(findings: readonly Finding[], before: Side): readonly Finding[] {
  if (before.isSubgraph || !before.roots.has(OperationTypeNode.QUERY)) return findings
  const reached = once(() => reachedIn(before))
  return findings.map((finding) => {
    const { level, message, subject } = finding
    const type = subject.definition
    if (
      level === 'exposing' ||
      level === 'safe' ||
      !type ||
      !isTypeDefinition(type) ||
      reached().has(type)
    )
      return finding
    return { ...finding, level: 'safe', message: `${message} No root reached ${type.name.value}.` }
  })
}

function reachedIn({ byKey, block }: Side): Set<Definition> {
  const reached = new Set([block])
  const implementers = new Map<string, Definition[]>()
  for (const definition of byKey.values()) {
    if (clientLocationsOf(definition).length > 0) reached.add(definition)
    for (const { name } of definition.interfaces ?? EMPTY)
      getOrAdd(implementers, name.value, () => []).push(definition)
  }
  for (const definition of reached) {
    forEachTypeReference(definition, ({ name }) => {
      const type = byKey.get(name.value)
      if (type) reached.add(type)
    })
    if (!isTypeDefinition(definition)) continue
    for (const type of implementers.get(definition.name.value) ?? EMPTY) reached.add(type)
  }
  return reached
}
