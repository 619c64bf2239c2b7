// One pass that asks a single question: could graphql object to this? Each rule may cry wolf, which
// only costs time, and must never pass what graphql refuses. The merge has made all names unique.

import type { Declaration, Definition } from '../../model/nodes'
import { forEachDeclaration } from '../../model/walk'
import { isTestedVersion } from '../graphql-version'
import type { SchemaIndex } from '../schema-index'
import { hasSoundUses } from './directive-uses'
import { inputsEnd } from './input-cycles'
import { keepsItsInterfaces } from './interfaces'
import {
  hasFittingDefault,
  hasFreeName,
  hasReadableUses,
  isRightlyTyped,
  mayBeDeprecated,
} from './members'
import { hasSoundRoots } from './roots'
import { hasMembers, isDefined, isSoundOneOf, unitesObjects } from './types'

/** Which of graphql's two validations might find a fault. */
export interface Doubts {
  /** Its rules for SDL, which judge the uses of directives and the keys of values. */
  readonly uses: boolean
  /** Its rules for a type system. */
  readonly types: boolean
}

const SCHEMA_RULES = [hasSoundRoots, inputsEnd]
const DEFINITION_RULES = [isDefined, hasMembers, unitesObjects, isSoundOneOf, keepsItsInterfaces]

export function quickCheck(schema: SchemaIndex): Doubts {
  if (!isTestedVersion()) return { uses: true, types: true }
  let uses = false
  let types = !SCHEMA_RULES.every((rule) => rule(schema))

  const isSound = (node: Definition): boolean =>
    DEFINITION_RULES.every((rule) => rule(node, schema))
  const checkDeclaration = (node: Declaration, location: string): void => {
    uses ||= !hasSoundUses(node, location, schema)
    types ||= !(
      hasFreeName(node) &&
      isRightlyTyped(node, location, schema) &&
      hasFittingDefault(node, schema) &&
      hasReadableUses(node, location) &&
      mayBeDeprecated(node, location)
    )
  }
  for (const definition of schema.definitions) {
    types ||= !isSound(definition)
    forEachDeclaration(definition, checkDeclaration)
  }
  return { uses, types }
}
