import { buildASTSchema, Kind, type DocumentNode, type GraphQLSchema } from 'graphql'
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
import { findUnknownTypes } from './unknown-names'

/** A schema with all that graphql needs to build it. */
export interface Completed {
  /** The definitions, and the built-ins that they use. */
  readonly declared: readonly Definition[]
  /** The same, with a stand-in for each unknown type, so that one does not hide other faults. */
  readonly buildable: readonly Definition[]
  readonly unknown: readonly NamedType[]
  /** The extensions that have no definition. graphql builds each as one. */
  readonly orphans: readonly Definition[]
}

export function complete(definitions: readonly Definition[], dialect: Dialect): Completed {
  const builtIns = dialect.declareBuiltIns(definitions)
  const declared = builtIns.concat(definitions)
  const unknown = findUnknownTypes(declared)
  const builtInKinds = new Map(builtIns.map((node) => [getDefinitionKey(node), node.kind]))
  const orphans = definitions.filter(
    (node) =>
      node.extension && isTypeDefinition(node) && builtInKinds.get(node.name.value) !== node.kind,
  )
  return {
    declared,
    unknown: unknown.filter(({ name }) => !dialect.isBuiltIn(name.value)),
    orphans,
    buildable: unknown.length > 0 ? withStandIns(declared, unknown) : declared,
  }
}

function withStandIns(
  definitions: readonly Definition[],
  unknown: readonly NamedType[],
): Definition[] {
  const names = new Set(unknown.map(({ name }) => name.value))
  const mustBeObjects = new Set(
    definitions
      .flatMap(({ types = EMPTY, operationTypes = EMPTY }) => [
        ...types,
        ...operationTypes.map(({ type }) => type),
      ])
      .map(({ name }) => name.value),
  )
  const field: Member = {
    kind: Kind.FIELD_DEFINITION,
    name: createName('_'),
    type: createNamedType(createName('Boolean')),
  }
  return [
    ...definitions.map((node) => {
      const interfaces = node.interfaces?.filter(({ name }) => !names.has(name.value))
      return interfaces?.length === node.interfaces?.length ? node : { ...node, interfaces }
    }),
    ...uniqueByName(unknown).map(({ name }): Definition => {
      return mustBeObjects.has(name.value)
        ? { kind: Kind.OBJECT_TYPE_DEFINITION, name, fields: [field] }
        : createScalarDefinition(name.value)
    }),
  ]
}

export function buildDocument(document: DocumentNode, assumeValid = false): GraphQLSchema {
  return buildASTSchema(document, { assumeValidSDL: true, assumeValid })
}
