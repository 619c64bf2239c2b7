import type { OperationTypeNode } from 'graphql'
import { Kind } from 'graphql/language/kinds'
import { getOrAdd, memoize } from '../../util/collections'
import type { Dialect } from '../dialect'
import {
  createScalarDefinition,
  EMPTY,
  getDefinitionKey,
  getMembers,
  isRequired,
  isTypeDefinition,
  type Declaration,
  type Definition,
  type Member,
} from '../model/nodes'
import { DEFAULT_ROOTS } from '../model/roots'
import { createDirectiveDefinition, STANDARD_DIRECTIVES, STANDARD_SCALARS } from '../model/standard'

/**
 * Looks up the definitions of a merged schema by name, including those that GraphQL and the dialect
 * provide. It is a cheap substitute for a `GraphQLSchema`, and it also works for an invalid schema.
 */
export class SchemaIndex {
  /** The `schema` block, if there is one. */
  readonly schemaDefinition: Definition | undefined
  readonly #types = new Map<string, Definition>()
  readonly #directives = new Map<string, Definition>()
  #dialectBuiltIns: Map<string, Definition> | undefined

  constructor(
    readonly definitions: readonly Definition[],
    readonly dialect: Dialect,
  ) {
    for (const node of definitions) {
      if (isTypeDefinition(node)) this.#types.set(node.name.value, node)
      else if (node.kind === Kind.SCHEMA_DEFINITION) this.schemaDefinition = node
      else this.#directives.set(node.name.value, node)
    }
    // A schema can redefine a standard directive, but not a standard scalar.
    for (const name of STANDARD_SCALARS) this.#types.set(name, createScalarDefinition(name))
  }

  getType(name: string): Definition | undefined {
    return this.#types.get(name) ?? this.getDialectBuiltIn(name)
  }

  /** Takes the name without its `@`. */
  getDirective(name: string): Definition | undefined {
    const signature = STANDARD_DIRECTIVES.get(name)
    if (signature)
      return getOrAdd(this.#directives, name, () => createDirectiveDefinition(name, signature))
    return this.#directives.get(name) ?? this.getDialectBuiltIn(`@${name}`)
  }

  /**
   * Takes a key such as `AWSJSON` or `@aws_iam`. The dialect walks the whole schema to declare its
   * built-ins, so it is not asked until one is needed.
   */
  getDialectBuiltIn(key: string): Definition | undefined {
    this.#dialectBuiltIns ??= new Map(
      this.dialect.declareBuiltIns(this.definitions).map((node) => [getDefinitionKey(node), node]),
    )
    return this.#dialectBuiltIns.get(key)
  }

  /** Follows graphql-js: without a `schema` block, a type of any kind is a root if it has the name. */
  getRootName(operation: OperationTypeNode): string | undefined {
    if (this.schemaDefinition) {
      const roots = this.schemaDefinition.operationTypes
      return roots?.find((root) => root.operation === operation)?.type.name.value
    }
    const name = DEFAULT_ROOTS.get(operation)
    return name !== undefined && this.#types.has(name) ? name : undefined
  }

  /** Returns the fields or values of a type, or the arguments of a field or directive. */
  readonly getMembersByName = memoize(
    (node: Declaration): ReadonlyMap<string, Member> =>
      new Map(getMembersOrArguments(node).map((member) => [member.name.value, member])),
  )

  /** Returns the input fields or arguments that are non-null and have no default. */
  readonly getRequiredMembers = memoize((node: Declaration): readonly Member[] =>
    getMembersOrArguments(node).filter(isRequired),
  )

  readonly getInterfaceNames = memoize(
    ({ interfaces = EMPTY }: Definition): ReadonlySet<string> =>
      new Set(interfaces.map(({ name }) => name.value)),
  )

  readonly getUnionMemberNames = memoize(
    ({ types = EMPTY }: Definition): ReadonlySet<string> =>
      new Set(types.map(({ name }) => name.value)),
  )
}

function getMembersOrArguments(node: Declaration): readonly Member[] {
  return node.arguments?.length ? node.arguments : getMembers(node as Definition)
}
