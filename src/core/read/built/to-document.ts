// A built schema's objects say what it holds, since a transform may have changed them. Its AST nodes
// add what the objects lack: uses of directives, places, and which block each field stood in.

import type * as graphql from 'graphql'
import { Kind } from 'graphql/language/kinds'
import { groupBy } from '../../../util/collections'
import { getErrorMessage } from '../../../util/text'
import type { Located } from '../../diagnostics/origin'
import { createName } from '../../model/nodes'
import { DEFAULT_ROOTS } from '../../model/roots'
import { extensionKindOf } from '../../model/slots'
import { STANDARD_DIRECTIVES, STANDARD_TYPES } from '../../model/standard'
import { invalidFragment } from '../reading'
import { classOf, literalOf } from './literal'
import { usesOn, type Built } from './uses'

type Node = Record<string, unknown>

interface Element extends Built {
  readonly name?: string
  readonly description?: string | null | undefined
  readonly astNode?: (Built['astNode'] & { loc?: unknown; description?: { value: string } }) | null
}

interface Input extends Element {
  readonly name: string
  readonly type: graphql.GraphQLType
  readonly defaultValue?: unknown
  /** In graphql 17. */
  readonly default?: { value?: unknown; literal?: object } | undefined
}

const KINDS: Readonly<Record<string, string>> = {
  GraphQLObjectType: Kind.OBJECT_TYPE_DEFINITION,
  GraphQLInterfaceType: Kind.INTERFACE_TYPE_DEFINITION,
  GraphQLInputObjectType: Kind.INPUT_OBJECT_TYPE_DEFINITION,
  GraphQLEnumType: Kind.ENUM_TYPE_DEFINITION,
  GraphQLUnionType: Kind.UNION_TYPE_DEFINITION,
  GraphQLScalarType: Kind.SCALAR_TYPE_DEFINITION,
}

export function builtSchemaToDocument(
  schema: graphql.GraphQLSchema,
  at: Located,
): graphql.DocumentNode {
  const writer = new SchemaWriter(schema, at)
  const definitions = [
    ...schema
      .getDirectives()
      .filter(({ name, astNode }) => astNode ?? !STANDARD_DIRECTIVES.has(name))
      .map((directive) => writer.directive(directive)),
    ...Object.values(schema.getTypeMap())
      .filter(({ name }) => !STANDARD_TYPES.has(name))
      .flatMap((type) => writer.blocksOf(type)),
    ...writer.schemaBlocks(),
  ]
  return { kind: Kind.DOCUMENT, definitions } as unknown as graphql.DocumentNode
}

class SchemaWriter {
  constructor(
    private readonly schema: graphql.GraphQLSchema,
    private readonly at: Located,
  ) {}

  directive(directive: graphql.GraphQLDirective): Node {
    return {
      ...this.#declare(Kind.DIRECTIVE_DEFINITION, directive),
      arguments: directive.args.map((argument) => this.#input(argument)),
      repeatable: directive.isRepeatable,
      locations: directive.locations.map((location) => createName(location)),
    }
  }

  /** A definition and its extensions, so that each head stays over its own fields. */
  blocksOf(type: graphql.GraphQLNamedType): Node[] {
    const kind = KINDS[classOf(type)] ?? ''
    const extensions = type.extensionASTNodes as readonly graphql.ObjectTypeExtensionNode[]
    const homes = new Map(
      extensions.flatMap((node) => (node.fields ?? []).map(({ name }) => [name.value, node])),
    )
    const members = 'getFields' in type ? Object.values<Input>(type.getFields()) : []
    const byHome = groupBy(members, ({ name }) => homes.get(name))
    const fieldsIn = (home?: graphql.ObjectTypeExtensionNode): Node[] =>
      (byHome.get(home) ?? []).map((member) =>
        kind === (Kind.INPUT_OBJECT_TYPE_DEFINITION as string)
          ? this.#input(member)
          : this.#field(member),
      )
    const definition = {
      ...this.#declare(kind, type),
      fields: fieldsIn(),
      interfaces: 'getInterfaces' in type ? type.getInterfaces().map(referenceTo) : [],
      types: 'getTypes' in type ? type.getTypes().map(referenceTo) : [],
      values: ('getValues' in type ? type.getValues() : []).map((value) =>
        this.#declare(Kind.ENUM_VALUE_DEFINITION, value),
      ),
    }
    return [
      definition,
      ...extensions
        .filter((node) => byHome.has(node) || (!node.fields?.length && node.directives?.length))
        .map((node) => ({
          kind: extensionKindOf(kind),
          name: definition.name,
          loc: node.loc,
          directives: node.directives,
          fields: fieldsIn(node),
        })),
    ]
  }

  /** None if the names say it all, so that other fragments can add roots by theirs. */
  schemaBlocks(): Node[] {
    const { schema } = this
    const roots = [...DEFAULT_ROOTS].map(([operation, name]) => ({
      operation,
      root: schema.getRootType(operation) ?? undefined,
      byName: schema.getType(name) ?? undefined,
    }))
    const block = this.#declare(Kind.SCHEMA_DEFINITION, schema)
    const directives = [
      ...block.directives,
      ...schema.extensionASTNodes.flatMap((node) => node.directives ?? []),
    ]
    const isImplied = roots.every(({ root, byName }) => root === byName)
    if (isImplied && directives.length === 0 && !schema.description) return []
    const operationTypes = roots.flatMap(({ operation, root }) =>
      root ? { kind: Kind.OPERATION_TYPE_DEFINITION, operation, type: referenceTo(root) } : [],
    )
    return [{ ...block, directives, operationTypes }]
  }

  #field(field: Input & { args?: readonly Input[] }): Node {
    return {
      ...this.#declare(Kind.FIELD_DEFINITION, field),
      arguments: field.args?.map((argument) => this.#input(argument)),
      type: referenceTo(field.type),
    }
  }

  #input(input: Input): Node {
    const written = (input.astNode as { defaultValue?: object } | null | undefined)?.defaultValue
    const given = input.default ? input.default.value : input.defaultValue
    const spell = (): object | undefined =>
      given === undefined ? undefined : literalOf(given, input.type, !input.default)
    return {
      ...this.#declare(Kind.INPUT_VALUE_DEFINITION, input),
      type: referenceTo(input.type),
      defaultValue: written ?? input.default?.literal ?? this.#spelling(input, spell),
    }
  }

  #declare(kind: string, element: Element): Node & { name: object; directives: object[] } {
    const { name = '', description, astNode } = element
    const isAsWritten = astNode?.description?.value === description
    const inCode = typeof description === 'string' && {
      kind: Kind.STRING,
      value: description,
      block: true,
    }
    return {
      kind,
      name: createName(name),
      loc: astNode?.loc,
      description: isAsWritten ? astNode?.description : inCode || undefined,
      directives: this.#spelling(element, () => usesOn(element, this.schema)),
    }
  }

  #spelling<T>({ name = 'schema' }: Element, spell: () => T): T {
    try {
      return spell()
    } catch (error) {
      throw invalidFragment(
        `SDL cannot spell a value of "${name}" in this built schema: ${getErrorMessage(error)}`,
        this.at,
        'Give it a value that its type can serialize.',
      )
    }
  }
}

function referenceTo(type: graphql.GraphQLType): Node {
  if (!('ofType' in type)) return { kind: Kind.NAMED_TYPE, name: createName(type.name) }
  const kind = classOf(type) === 'GraphQLList' ? Kind.LIST_TYPE : Kind.NON_NULL_TYPE
  return { kind, type: referenceTo(type.ofType) }
}
