// Converts a `GraphQLSchema` to a document, which is then read like any other document.
//
// The schema's objects win over its AST nodes, because a transform may have changed the objects
// since the SDL was parsed. The AST nodes only supply what the objects lack: applied directives,
// locations, the text of unchanged values, and the extension that each field was written in.

import type * as graphql from 'graphql'
import { Kind } from 'graphql/language/kinds'
import { groupBy } from '../../../util/collections'
import { getErrorMessage } from '../../../util/text'
import type { Located } from '../../diagnostics/origin'
import { toExtensionKind } from '../../model/node-children'
import { createName } from '../../model/nodes'
import { DEFAULT_ROOTS } from '../../model/roots'
import { STANDARD_DIRECTIVES, STANDARD_TYPES } from '../../model/standard'
import { createInvalidFragmentError } from '../context'
import {
  getAppliedDirectives,
  getExtensionDirectives,
  type BuiltElement,
} from './applied-directives'
import { getDefaultValueNode, type BuiltInput } from './default-value'
import { getClassName } from './value-node'

type Node = Record<string, unknown>

interface DescribedElement extends BuiltElement {
  readonly name?: string
  readonly description?: string | null | undefined
  readonly astNode?:
    (BuiltElement['astNode'] & { loc?: unknown; description?: { value: string } }) | null
}

/** A field, an input field or an argument. */
type TypedElement = DescribedElement & BuiltInput & { readonly name: string }

const KIND_BY_CLASS_NAME: Readonly<Record<string, string>> = {
  GraphQLObjectType: Kind.OBJECT_TYPE_DEFINITION,
  GraphQLInterfaceType: Kind.INTERFACE_TYPE_DEFINITION,
  GraphQLInputObjectType: Kind.INPUT_OBJECT_TYPE_DEFINITION,
  GraphQLEnumType: Kind.ENUM_TYPE_DEFINITION,
  GraphQLUnionType: Kind.UNION_TYPE_DEFINITION,
  GraphQLScalarType: Kind.SCALAR_TYPE_DEFINITION,
}

/** `location` is where a value that cannot be written in SDL is reported. */
export function builtSchemaToDocument(
  schema: graphql.GraphQLSchema,
  location: Located,
): graphql.DocumentNode {
  const converter = new SchemaConverter(schema, location)
  const definitions = [
    ...schema
      .getDirectives()
      .filter(({ name, astNode }) => astNode ?? !STANDARD_DIRECTIVES.has(name))
      .map((directive) => converter.convertDirective(directive)),
    ...Object.values(schema.getTypeMap())
      .filter(({ name }) => !STANDARD_TYPES.has(name))
      .flatMap((type) => converter.convertType(type)),
    ...converter.convertSchemaDefinition(),
  ]
  return { kind: Kind.DOCUMENT, definitions } as unknown as graphql.DocumentNode
}

class SchemaConverter {
  constructor(
    private readonly schema: graphql.GraphQLSchema,
    private readonly location: Located,
  ) {}

  convertDirective(directive: graphql.GraphQLDirective): Node {
    return {
      ...this.#createDeclaration(Kind.DIRECTIVE_DEFINITION, directive),
      arguments: directive.args.map((argument) => this.#convertInputValue(argument)),
      repeatable: directive.isRepeatable,
      locations: directive.locations.map((location) => createName(location)),
    }
  }

  /**
   * Returns a definition, followed by the type's extensions. They are kept apart because a
   * directive on a head may apply only to the fields under that head, as `@aws_iam` does here:
   *
   *     type Query { posts: [Post] }
   *     extend type Query @aws_iam { auditLog: [Entry] }
   */
  convertType(type: graphql.GraphQLNamedType): Node[] {
    const kind = KIND_BY_CLASS_NAME[getClassName(type)] ?? ''
    const extensions = type.extensionASTNodes as readonly graphql.ObjectTypeExtensionNode[]
    const extensionByFieldName = new Map(
      extensions.flatMap((node) => (node.fields ?? []).map(({ name }) => [name.value, node])),
    )
    const members = 'getFields' in type ? Object.values<TypedElement>(type.getFields()) : []
    // The fields of the definition itself are grouped under `undefined`.
    const fieldsByExtension = groupBy(members, ({ name }) => extensionByFieldName.get(name))
    const convertFields = (extension?: graphql.ObjectTypeExtensionNode): Node[] =>
      (fieldsByExtension.get(extension) ?? []).map((member) =>
        kind === (Kind.INPUT_OBJECT_TYPE_DEFINITION as string)
          ? this.#convertInputValue(member)
          : this.#convertField(member),
      )
    const definition = {
      ...this.#createDeclaration(kind, type),
      fields: convertFields(),
      interfaces: 'getInterfaces' in type ? type.getInterfaces().map(createTypeReference) : [],
      types: 'getTypes' in type ? type.getTypes().map(createTypeReference) : [],
      values: ('getValues' in type ? type.getValues() : []).map((value) =>
        this.#createDeclaration(Kind.ENUM_VALUE_DEFINITION, value),
      ),
    }
    return [
      definition,
      ...extensions
        .map((node) => ({ node, directives: getExtensionDirectives(node, type, kind) }))
        .filter(
          ({ node, directives }) =>
            fieldsByExtension.has(node) || (!node.fields?.length && directives.length > 0),
        )
        .map(({ node, directives }) => ({
          kind: toExtensionKind(kind),
          name: definition.name,
          loc: node.loc,
          directives,
          fields: convertFields(node),
        })),
    ]
  }

  /**
   * Returns the `schema` definition, or nothing if the default root names imply all of it. Leaving
   * it out lets another fragment add a root just by defining a type such as `Mutation`.
   */
  convertSchemaDefinition(): Node[] {
    const { schema } = this
    const roots = [...DEFAULT_ROOTS].map(([operation, name]) => ({
      operation,
      root: schema.getRootType(operation) ?? undefined,
      typeWithDefaultName: schema.getType(name) ?? undefined,
    }))
    const definition = this.#createDeclaration(Kind.SCHEMA_DEFINITION, schema)
    const directives = [
      ...definition.directives,
      ...schema.extensionASTNodes.flatMap((node) => node.directives ?? []),
    ]
    const isImplied = roots.every(({ root, typeWithDefaultName }) => root === typeWithDefaultName)
    if (isImplied && directives.length === 0 && !schema.description) return []
    const operationTypes = roots.flatMap(({ operation, root }) =>
      root
        ? { kind: Kind.OPERATION_TYPE_DEFINITION, operation, type: createTypeReference(root) }
        : [],
    )
    return [{ ...definition, directives, operationTypes }]
  }

  #convertField(field: TypedElement & { args?: readonly TypedElement[] }): Node {
    return {
      ...this.#createDeclaration(Kind.FIELD_DEFINITION, field),
      arguments: field.args?.map((argument) => this.#convertInputValue(argument)),
      type: createTypeReference(field.type),
    }
  }

  #convertInputValue(input: TypedElement): Node {
    return {
      ...this.#createDeclaration(Kind.INPUT_VALUE_DEFINITION, input),
      type: createTypeReference(input.type),
      defaultValue: this.#catchValueErrors(input, () => getDefaultValueNode(input)),
    }
  }

  /** Creates a node with the properties that every definition and member has. */
  #createDeclaration(
    kind: string,
    element: DescribedElement,
  ): Node & { name: object; directives: object[] } {
    const { name = '', description, astNode } = element
    const isDescriptionUnchanged = astNode?.description?.value === description
    const descriptionFromCode =
      typeof description === 'string'
        ? { kind: Kind.STRING, value: description, block: true }
        : undefined
    return {
      kind,
      name: createName(name),
      loc: astNode?.loc,
      description: isDescriptionUnchanged ? astNode?.description : descriptionFromCode,
      directives: this.#catchValueErrors(element, () =>
        getAppliedDirectives(element, kind, this.schema),
      ),
    }
  }

  /** Calls `convert`, and turns anything that it throws into an error that names the element. */
  #catchValueErrors<T>({ name = 'schema' }: DescribedElement, convert: () => T): T {
    try {
      return convert()
    } catch (error) {
      throw createInvalidFragmentError(
        `A value of "${name}" in this built schema cannot be written in SDL: ${getErrorMessage(error)}`,
        this.location,
        'Change the default value or directive argument to a value that its type can serialize.',
      )
    }
  }
}

function createTypeReference(type: graphql.GraphQLType): Node {
  if (!('ofType' in type)) return { kind: Kind.NAMED_TYPE, name: createName(type.name) }
  const kind = getClassName(type) === 'GraphQLList' ? Kind.LIST_TYPE : Kind.NON_NULL_TYPE
  return { kind, type: createTypeReference(type.ofType) }
}
