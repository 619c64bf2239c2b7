// Compares the auth directives of any server: those in the option `authDirectives`, and Federation's.
// Their meaning is unknown, so a directive with other arguments counts as a different directive.
// This is the entry point of the folder.

import { Kind } from 'graphql/language/kinds'
import {
  EMPTY,
  getDisplayName,
  getMembers,
  hasOutputFields,
  type Declaration,
  type Definition,
  type Directive,
} from '../../core/model/nodes'
import { forEachDeclaration } from '../../core/model/walk'
import { printDirectives } from '../../core/print/print'
import { truncate } from '../../util/text'
import type { Finding, Subject } from '../change'
import { pairMembers, type Pair } from '../pair'
import type { Side } from '../sides'
import { createCoveredSides, findMissingDirectives, type Coverage } from './coverage'
import { findExposedTypes } from './exposed-types'
import { findWideningReplacements } from './replaced-types'
import { TypeGraph } from './type-graph'

export function compareAuthDirectives(
  before: Side,
  after: Side,
  typePairs: readonly Pair[],
): Finding[] {
  if (!appliesAuthDirective(before) && !appliesAuthDirective(after)) return []
  const sides = createCoveredSides(before, after)
  const [oldSide, newSide] = sides
  const findings: Finding[] = []

  const record = (
    [oldCoverage, newCoverage]: Pair<Coverage>,
    coordinate: string,
    at: Declaration,
    subject: Subject,
  ): void => {
    const lost = findMissingDirectives(oldCoverage, newCoverage)
    const gained = findMissingDirectives(newCoverage, oldCoverage)
    if (lost.length === 0 && gained.length === 0) return
    findings.push({
      level: lost.length > 0 ? 'exposing' : 'breaking',
      code: lost.length > 0 ? 'access-widened' : 'access-narrowed',
      coordinate,
      message: `${coordinate} ${describeChange(lost, gained)}`,
      at: [at],
      subject,
    })
  }
  // An auth directive on another element, such as an argument, covers no field. The server still
  // enforces it somehow, so it is compared where it is written.
  const compareOwn = (nodes: Pair<Declaration>, coordinate: string, subject: Subject): void => {
    const [oldNode, newNode] = nodes
    const at = newNode.origin ? newNode : oldNode
    record(
      [oldSide.getOwnCoverage(oldNode), newSide.getOwnCoverage(newNode)],
      coordinate,
      at,
      subject,
    )
  }
  const compareArguments = (nodes: Pair<Declaration>, parent: string, subject: Subject): void => {
    for (const pair of pairMembers(nodes[0].arguments ?? EMPTY, nodes[1].arguments ?? EMPTY).kept) {
      const argument = pair[0].name.value
      compareOwn(pair, `${parent}(${argument}:)`, { ...subject, argument })
    }
  }

  // A directive on the schema affects the operations of every root.
  const schemas = [before.schemaDefinition, after.schemaDefinition] as const
  for (const operationType of new Set(['query', ...before.roots.keys()]))
    compareOwn(schemas, getDisplayName(after.schemaDefinition), { operationType })
  for (const [key, definition] of before.definitionsByKey) {
    const newDefinition =
      definition.kind === Kind.DIRECTIVE_DEFINITION && after.definitionsByKey.get(key)
    if (newDefinition) compareArguments([definition, newDefinition], key, { definition })
  }
  for (const [oldType, newType] of typePairs) {
    const hasFields = hasOutputFields(newType)
    if (!hasFields) {
      const heads = [
        omitFederationAuth(oldType, before),
        omitFederationAuth(newType, after),
      ] as const
      compareOwn(heads, newType.name.value, { definition: oldType })
    }
    for (const members of pairMembers(getMembers(oldType), getMembers(newType)).kept) {
      const [oldMember, newMember] = members
      const coordinate = `${newType.name.value}.${newMember.name.value}`
      const subject = { definition: oldType, member: oldMember.name.value }
      if (hasFields) {
        const oldCoverage = oldSide.getFieldCoverage(oldType, oldMember)
        const newCoverage = newSide.getFieldCoverage(newType, newMember)
        record([oldCoverage, newCoverage], coordinate, newMember, subject)
        compareArguments(members, coordinate, subject)
      } else compareOwn(members, coordinate, subject)
    }
  }

  const graphs = [new TypeGraph(before), new TypeGraph(after)] as const
  return [
    ...findings,
    ...findWideningReplacements(sides, graphs, typePairs),
    ...findExposedTypes(sides, graphs, typePairs),
  ]
}

function appliesAuthDirective({ definitions, authDirectiveNames }: Side): boolean {
  if (authDirectiveNames.size === 0) return false
  return definitions.some((definition) => {
    let found = false
    forEachDeclaration(definition, ({ directives = EMPTY }) => {
      found ||= directives.some(({ name }) => authDirectiveNames.has(name.value))
    })
    return found
  })
}

/** Federation's directives on a scalar or an enum are compared on the fields that return it. */
function omitFederationAuth(type: Definition, { federationAuthNames }: Side): Definition {
  if (type.kind !== Kind.SCALAR_TYPE_DEFINITION && type.kind !== Kind.ENUM_TYPE_DEFINITION)
    return type
  const directives = type.directives?.filter(({ name }) => !federationAuthNames.has(name.value))
  return { ...type, directives }
}

function describeChange(lost: readonly Directive[], gained: readonly Directive[]): string {
  const [lostText, gainedText] = [lost, gained].map((list) => truncate(printDirectives(list), 500))
  if (!gainedText) return `is no longer covered by ${lostText}.`
  if (!lostText) return `is now covered by ${gainedText}.`
  const change =
    lostText === gainedText
      ? `is covered by ${lostText}, whose default values changed`
      : `was covered by ${lostText}, and is now covered by ${gainedText}`
  return `${change}. Schemax cannot tell who gains access.`
}
