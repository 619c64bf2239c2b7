// A default value or a directive's argument can contain the name of a member. When `@renamed`
// renames the member, this file updates those values:
//
//   enum Order { ASC @renamed(to: "UP") }
//   input Page { size: Int @renamed(to: "limit") }
//   type Mutation { add: Int @renamed(to: "put") }
//
//   list(order: Order = ASC): Int                    # becomes UP
//   find(page: Page = { size: 10 }): Int             # becomes { limit: 10 }
//   added: Int @aws_subscribe(mutations: ["add"])    # becomes ["put"]

import { OperationTypeNode } from 'graphql/language/ast'
import { Kind } from 'graphql/language/kinds'
import { getEnclosingFragments, type FragmentSource } from '../../../core/diagnostics/origin'
import {
  EMPTY,
  getDefinitionKey,
  getMembers,
  getNamedType,
  type Block,
  type Member,
  type Type,
  type Value,
} from '../../../core/model/nodes'
import { DEFAULT_ROOTS } from '../../../core/model/roots'
import { forEachDeclaration } from '../../../core/model/walk'
import { getOrAdd, memoize } from '../../../util/collections'
import type { ScopedNameMap } from './scoped-names'

/** The directive arguments whose strings name root fields, each with the root that it refers to. */
const OPERATION_BY_ARGUMENT: ReadonlyMap<string, OperationTypeNode> = new Map([
  ['@aws_subscribe.mutations', OperationTypeNode.MUTATION],
  ['@aws_publish.subscriptions', OperationTypeNode.SUBSCRIPTION],
])

/** A fragment to search in. `undefined` means the whole schema. */
type Scope = FragmentSource | undefined

/** A type's name, with the fragment that wrote it, because fragments may mean different types. */
interface TypeReference {
  readonly name: string
  readonly source: FragmentSource
}

/** One copy of a member, or of an argument in a directive definition. */
interface MemberCopy {
  readonly newName: string | undefined
  readonly type: TypeReference | undefined
}

/** Updates every value that names a renamed member. Call it before types and members are renamed. */
export function renameMembersInValues(
  blocks: readonly Block[],
  memberRenames: ScopedNameMap<string>,
): void {
  const renamer = new ValueRenamer(blocks, memberRenames)
  for (const { source, node } of blocks) {
    forEachDeclaration(node, (declaration: Partial<Member>) => {
      const { type, defaultValue, directives } = declaration
      if (defaultValue)
        declaration.defaultValue = renamer.renameInValue(
          defaultValue,
          toTypeReference(type, source),
        )
      for (const directive of directives ?? EMPTY) {
        for (const argument of directive.arguments ?? EMPTY) {
          const coordinate = `@${directive.name.value}.${argument.name.value}`
          argument.value = renamer.renameInArgument(coordinate, argument.value, source)
        }
      }
    })
  }
}

class ValueRenamer {
  readonly #copiesByCoordinate = new ScopedIndex<MemberCopy>()
  readonly #parentsByType = new ScopedIndex<TypeReference>()
  readonly #rootNamesByOperation = new ScopedIndex<string>()
  readonly #getCommonNewName = memoize((copies: readonly MemberCopy[]) =>
    copies.every(({ newName }) => newName === copies[0]?.newName) ? copies[0]?.newName : undefined,
  )

  constructor(
    blocks: readonly Block[],
    private readonly memberRenames: ScopedNameMap<string>,
  ) {
    for (const { source, node } of blocks) {
      for (const { name, type } of node.arguments ?? getMembers(node)) {
        const coordinate = `${getDefinitionKey(node)}.${name.value}`
        this.#copiesByCoordinate.add(coordinate, source, {
          newName: memberRenames.get(source, coordinate),
          type: toTypeReference(type, source),
        })
      }
      for (const { name } of node.parents ?? EMPTY)
        this.#parentsByType.add(getDefinitionKey(node), source, { name: name.value, source })
      for (const { operation, type } of node.operationTypes ?? EMPTY)
        this.#rootNamesByOperation.add(operation, source, type.name.value)
    }
  }

  /** Returns the new value of a directive's argument. `coordinate` looks like `@cache.scope`. */
  renameInArgument(coordinate: string, value: Value, source: FragmentSource): Value {
    const operation = OPERATION_BY_ARGUMENT.get(coordinate)
    if (operation !== undefined) return this.#renameRootFields(value, operation, source)
    const [definition] = this.#copiesByCoordinate.findNearest(coordinate, getScopes(source))
    return this.renameInValue(value, definition?.type)
  }

  /** Returns a value of the given type, with its enum values and input fields renamed. */
  renameInValue(value: Value, type: TypeReference | undefined): Value {
    if (!type) return value
    if (value.kind === Kind.ENUM)
      return { ...value, value: this.#findMember(type, value.value)?.newName ?? value.value }
    if (value.kind === Kind.LIST)
      return { ...value, values: value.values.map((item) => this.renameInValue(item, type)) }
    if (value.kind !== Kind.OBJECT) return value
    const fields = value.fields.map((field) => {
      const member = this.#findMember(type, field.name.value)
      return {
        ...field,
        name: { ...field.name, value: member?.newName ?? field.name.value },
        value: this.renameInValue(field.value, member?.type),
      }
    })
    return { ...value, fields }
  }

  #renameRootFields(value: Value, operation: OperationTypeNode, source: FragmentSource): Value {
    // The whole schema is not searched, because an unrelated fragment's roots are not this API's.
    const [rootName = DEFAULT_ROOTS.get(operation)] = this.#rootNamesByOperation.findNearest(
      operation,
      getEnclosingFragments(source),
    )
    const renameItem = (item: Value): Value => {
      if (item.kind === Kind.LIST) return { ...item, values: item.values.map(renameItem) }
      if (item.kind !== Kind.STRING) return item
      const newName = this.memberRenames.get(source, `${rootName}.${item.value}`)
      return { ...item, value: newName ?? item.value }
    }
    return renameItem(value)
  }

  /**
   * Finds a member in a type or in the types that it extends. A value outside the scope of a
   * `@renamed` is still renamed if all the nearest copies of the member get the same new name,
   * because the old name would no longer exist.
   */
  #findMember(type: TypeReference, memberName: string): MemberCopy | undefined {
    // The loop also visits the parent types that it adds to this set.
    const typesToSearch = new Set([type])
    for (const { name, source } of typesToSearch) {
      const coordinate = `${name}.${memberName}`
      const scopes = getScopes(source)
      const copies = this.#copiesByCoordinate.findNearest(coordinate, scopes)
      if (copies[0]) {
        const newName = this.memberRenames.get(source, coordinate) ?? this.#getCommonNewName(copies)
        return { newName, type: copies[0].type }
      }
      for (const parent of this.#parentsByType.findNearest(name, scopes)) typesToSearch.add(parent)
    }
    return undefined
  }
}

/** Stores items by key, under the fragment that wrote them and under every enclosing scope. */
class ScopedIndex<Item> {
  readonly #itemsByKey = new Map<string, Map<Scope, Item[]>>()

  add(key: string, source: FragmentSource, item: Item): void {
    const itemsByScope = getOrAdd(this.#itemsByKey, key, () => new Map<Scope, Item[]>())
    for (const scope of getScopes(source))
      getOrAdd(itemsByScope, scope, (): Item[] => []).push(item)
  }

  /** Returns the items in the first of `scopes` that has any for this key. */
  findNearest(key: string, scopes: readonly Scope[]): readonly Item[] {
    const itemsByScope = this.#itemsByKey.get(key)
    return scopes.map((scope) => itemsByScope?.get(scope)).find(Boolean) ?? EMPTY
  }
}

/** Returns a fragment, then each fragment that encloses it, and then the whole schema. */
function getScopes(source: FragmentSource): Scope[] {
  return [...getEnclosingFragments(source), undefined]
}

function toTypeReference(
  type: Type | undefined,
  source: FragmentSource,
): TypeReference | undefined {
  return type && { name: getNamedType(type).name.value, source }
}
