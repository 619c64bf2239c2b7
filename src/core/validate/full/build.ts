// Adds what graphql-js needs before it can build a schema from the merged definitions.

import type { DocumentNode, GraphQLSchema } from 'graphql'
import { Kind } from 'graphql/language/kinds'
import { uniqueByName } from '../../../util/collections'
import type { Dialect } from '../../dialect'
import {
  createName,
  createNamedType,
  createScalarDefinition,
  EMPTY,
  getDefinitionKey,
  isTypeDefinition,
  type Definition,
  type Member,
  type NamedType,
} from '../../model/nodes'
import { buildASTSchema } from './type-system'
import { findUnknownTypes } from './unknown-names'

export interface PreparedSchema {
  /** The definitions, plus those of the dialect's built-ins that they use. */
  readonly withBuiltIns: readonly Definition[]
  /** The same, plus a placeholder for each unknown type, so that it does not hide other errors. */
  readonly buildable: readonly Definition[]
  /** The references to types that are not defined, and that the dialect does not provide. */
  readonly unknownTypes: readonly NamedType[]
  /** The extensions that have no definition. Each is built as if it were a definition. */
  readonly orphanExtensions: readonly Definition[]
}

export function prepareForBuild(
  definitions: readonly Definition[],
  dialect: Dialect,
): PreparedSchema {
  const builtIns = dialect.declareBuiltIns(definitions)
  const withBuiltIns = builtIns.concat(definitions)
  const undefinedTypes = findUnknownTypes(withBuiltIns)
  const builtInKinds = new Map(builtIns.map((node) => [getDefinitionKey(node), node.kind]))
  const orphanExtensions = definitions.filter(
    (node) =>
      node.extension && isTypeDefinition(node) && builtInKinds.get(node.name.value) !== node.kind,
  )
  return {
    withBuiltIns,
    buildable:
      undefinedTypes.length > 0 ? addPlaceholders(withBuiltIns, undefinedTypes) : withBuiltIns,
    unknownTypes: undefinedTypes.filter(({ name }) => !dialect.isBuiltIn(name.value)),
    orphanExtensions,
  }
}

/**
 * Defines each unknown type so that it causes no further errors. The placeholder is a scalar, which
 * is valid as both an input and an output. A root or a union member gets an object type instead,
 * and an unknown interface is removed from the `implements` clauses.
 */
function addPlaceholders(
  definitions: readonly Definition[],
  unknownTypes: readonly NamedType[],
): Definition[] {
  const unknownNames = new Set(unknownTypes.map(({ name }) => name.value))
  const withKnownInterfaces = definitions.map((node) => {
    const interfaces = node.interfaces?.filter(({ name }) => !unknownNames.has(name.value))
    return interfaces?.length === node.interfaces?.length ? node : { ...node, interfaces }
  })

  const rootsAndUnionMembers = definitions.flatMap(({ types = EMPTY, operationTypes = EMPTY }) => [
    ...types,
    ...operationTypes.map(({ type }) => type),
  ])
  const objectNames = new Set(rootsAndUnionMembers.map(({ name }) => name.value))
  const placeholderField: Member = {
    kind: Kind.FIELD_DEFINITION,
    name: createName('_'),
    type: createNamedType(createName('Boolean')),
  }
  const placeholders = uniqueByName(unknownTypes).map(({ name }): Definition => {
    return objectNames.has(name.value)
      ? { kind: Kind.OBJECT_TYPE_DEFINITION, name, fields: [placeholderField] }
      : createScalarDefinition(name.value)
  })
  return [...withKnownInterfaces, ...placeholders]
}

/** Builds without running the SDL rules, whose errors graphql-js would join into one string. */
export function buildFromDocument(document: DocumentNode, assumeValid = false): GraphQLSchema {
  return buildASTSchema(document, { assumeValidSDL: true, assumeValid })
}
