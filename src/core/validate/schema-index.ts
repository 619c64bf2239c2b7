import type { OperationTypeNode } from 'graphql'
import { Kind } from 'graphql/language/kinds'
import { memoize } from '../../util/collections'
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
import { declareDirective, STANDARD_DIRECTIVES, STANDARD_SCALARS } from '../model/standard'

/** A merged schema by name, with what GraphQL and the dialect declare for it. */
export class SchemaIndex {
  readonly #types = new Map<string, Definition>()
  readonly #directives = new Map<string, Definition>()
  #block: Definition | undefined
  #builtIns: Map<string, Definition> | undefined

  constructor(
    readonly definitions: readonly Definition[],
    readonly dialect: Dialect,
  ) {
    for (const [name, signature] of STANDARD_DIRECTIVES)
      this.#directives.set(name, declareDirective(name, signature))
    for (const node of definitions) {
      if (isTypeDefinition(node)) this.#types.set(node.name.value, node)
      else if (node.kind === Kind.SCHEMA_DEFINITION) this.#block = node
      else this.#directives.set(node.name.value, node)
    }
    for (const name of STANDARD_SCALARS) this.#types.set(name, createScalarDefinition(name))
  }

  type(name: string): Definition | undefined {
    return this.#types.get(name) ?? this.builtIn(name)
  }

  directive(name: string): Definition | undefined {
    return this.#directives.get(name) ?? this.builtIn(`@${name}`)
  }

  /** The dialect's declaration. Finding those takes a walk, which a plain schema is spared. */
  builtIn(key: string): Definition | undefined {
    this.#builtIns ??= new Map(
      this.dialect.declareBuiltIns(this.definitions).map((node) => [getDefinitionKey(node), node]),
    )
    return this.#builtIns.get(key)
  }

  get block(): Definition | undefined {
    return this.#block
  }

  /** As graphql finds it: with no `schema` block, a type of any kind is a root by its name. */
  rootName(operation: OperationTypeNode): string | undefined {
    if (this.#block)
      return this.#block.operationTypes?.find((root) => root.operation === operation)?.type.name
        .value
    const name = DEFAULT_ROOTS.get(operation)
    return name !== undefined && this.#types.has(name) ? name : undefined
  }

  /** The fields or values of a type, or the arguments of a field or directive. */
  readonly membersByName = memoize(
    (holder: Declaration): ReadonlyMap<string, Member> =>
      new Map(membersIn(holder).map((member) => [member.name.value, member])),
  )

  readonly requiredIn = memoize((holder: Declaration): readonly Member[] =>
    membersIn(holder).filter(isRequired),
  )

  /** The interfaces of a type, or the members of a union. */
  readonly listedBy = memoize(
    ({ interfaces, types }: Definition): ReadonlySet<string> =>
      new Set((types?.length ? types : (interfaces ?? EMPTY)).map(({ name }) => name.value)),
  )
}

function membersIn(holder: Declaration): readonly Member[] {
  return holder.arguments?.length ? holder.arguments : getMembers(holder as Definition)
}
