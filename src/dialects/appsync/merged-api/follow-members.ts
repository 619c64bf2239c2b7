import type { OperationTypeNode } from 'graphql'
import { Kind } from 'graphql/language/kinds'
import { getEnclosingFragments, type FragmentSource } from '../../../core/diagnostics/origin'
import type { Block } from '../../../core/model/nodes'
import {
  EMPTY,
  getDefinitionKey,
  getMembers,
  getNamedType,
  type Member,
  type Type,
  type Value,
} from '../../../core/model/nodes'
import { DEFAULT_ROOTS } from '../../../core/model/roots'
import { forEachDeclaration } from '../../../core/model/walk'
import { getOrAdd, memoize } from '../../../util/collections'
import type { Marks } from './marks'

/** The directives that name root fields in strings. */
const ROOTS_NAMED: ReadonlyMap<string, string> = new Map([
  ['@aws_subscribe.mutations', 'mutation'],
  ['@aws_publish.subscriptions', 'subscription'],
])

/** Follows renamed members into the values that spell them. All still have their written names. */
export function followMembers(blocks: readonly Block[], renamed: Marks<string>): void {
  const follower = new ValueFollower(blocks, renamed)
  for (const { source, node } of blocks) {
    forEachDeclaration(node, (declaration: Partial<Member>) => {
      const { type, defaultValue, directives } = declaration
      if (defaultValue)
        declaration.defaultValue = follower.follow(defaultValue, ownerOf(type, source))
      for (const { name, arguments: given = EMPTY } of directives ?? EMPTY) {
        for (const argument of given)
          argument.value = follower.followArgument(
            `@${name.value}.${argument.name.value}`,
            argument.value,
            source,
          )
      }
    })
  }
}

/** Tells a fragment what it means by a key: what is nearest to it, from its own items outward. */
class Nearest<Item> {
  readonly #items = new Map<string, Map<FragmentSource | undefined, Item[]>>()

  add(key: string, source: FragmentSource, item: Item): void {
    const inside = getOrAdd(this.#items, key, () => new Map<FragmentSource | undefined, Item[]>())
    for (const around of scopesOf(source)) getOrAdd(inside, around, (): Item[] => []).push(item)
  }

  get(key: string, scopes: readonly (FragmentSource | undefined)[]): readonly Item[] {
    const inside = this.#items.get(key)
    return scopes.map((around) => inside?.get(around)).find(Boolean) ?? EMPTY
  }
}

/** `undefined` stands for the whole schema. */
function scopesOf(source: FragmentSource): (FragmentSource | undefined)[] {
  return [...getEnclosingFragments(source), undefined]
}

/** A type's name, and the fragment that wrote it. */
interface Owner {
  readonly name: string
  readonly source: FragmentSource
}

/** One copy of a member, or of a directive's argument. */
interface Copy {
  readonly newName: string | undefined
  readonly type: Owner | undefined
}

class ValueFollower {
  readonly #copies = new Nearest<Copy>()
  readonly #parents = new Nearest<Owner>()
  readonly #roots = new Nearest<string>()
  readonly #agreedName = memoize((copies: readonly Copy[]) =>
    copies.every(({ newName }) => newName === copies[0]?.newName) ? copies[0]?.newName : undefined,
  )

  constructor(
    blocks: readonly Block[],
    private readonly renamed: Marks<string>,
  ) {
    for (const { source, node } of blocks) {
      for (const { name, type } of node.arguments ?? getMembers(node)) {
        const coordinate = `${getDefinitionKey(node)}.${name.value}`
        const newName = renamed.markOn(source, coordinate)
        this.#copies.add(coordinate, source, { newName, type: ownerOf(type, source) })
      }
      for (const { name } of node.parents ?? EMPTY)
        this.#parents.add(getDefinitionKey(node), source, { name: name.value, source })
      for (const { operation, type } of node.operationTypes ?? EMPTY)
        this.#roots.add(operation, source, type.name.value)
    }
  }

  followArgument(coordinate: string, value: Value, source: FragmentSource): Value {
    const operation = ROOTS_NAMED.get(coordinate)
    if (operation === undefined)
      return this.follow(value, this.#copies.get(coordinate, scopesOf(source))[0]?.type)
    const [root = DEFAULT_ROOTS.get(operation as OperationTypeNode)] = this.#roots.get(
      operation,
      getEnclosingFragments(source),
    )
    const follow = (item: Value): Value => {
      if (item.kind === Kind.LIST) return { ...item, values: item.values.map(follow) }
      return item.kind === Kind.STRING
        ? { ...item, value: this.renamed.markOn(source, `${root}.${item.value}`) ?? item.value }
        : item
    }
    return follow(value)
  }

  follow(value: Value, owner: Owner | undefined): Value {
    if (!owner) return value
    if (value.kind === Kind.ENUM)
      return { ...value, value: this.#find(owner, value.value)?.newName ?? value.value }
    if (value.kind === Kind.LIST)
      return { ...value, values: value.values.map((item) => this.follow(item, owner)) }
    if (value.kind !== Kind.OBJECT) return value
    const fields = value.fields.map((field) => {
      const { newName = field.name.value, type } = this.#find(owner, field.name.value) ?? {}
      const inner = this.follow(field.value, type)
      return { ...field, name: { ...field.name, value: newName }, value: inner }
    })
    return { ...value, fields }
  }

  /**
   * The member that a value spells, in its type or that type's parents. Beyond the reach of
   * `@renamed`, a value still follows if no copy keeps the name, as it would then spell nothing.
   */
  #find(type: Owner, member: string): Copy | undefined {
    const owners = new Set([type])
    for (const { name, source } of owners) {
      const coordinate = `${name}.${member}`
      const scopes = scopesOf(source)
      const copies = this.#copies.get(coordinate, scopes)
      if (copies[0]) {
        const newName = this.renamed.markOn(source, coordinate) ?? this.#agreedName(copies)
        return { newName, type: copies[0].type }
      }
      for (const parent of this.#parents.get(name, scopes)) owners.add(parent)
    }
    return undefined
  }
}

function ownerOf(type: Type | undefined, source: FragmentSource): Owner | undefined {
  return type && { name: getNamedType(type).name.value, source }
}
