import type { OperationTypeNode } from 'graphql'
import { Kind } from 'graphql/language/kinds'
import { outwardFrom, type Source } from '../../../core/diagnostics/origin'
import { getOrAdd, groupBy } from '../../../core/model/collections'
import {
  keyOf,
  membersOf,
  NONE,
  unwrap,
  type Member,
  type Type,
  type Value,
} from '../../../core/model/nodes'
import type { Part } from '../../../core/model/part'
import { DEFAULT_ROOTS } from '../../../core/model/roots'
import { forEachDeclaration } from '../../../core/model/walk'
import type { Reach } from './reach'

/** The directives that name root fields in strings. */
const ROOTS_NAMED: ReadonlyMap<string, string> = new Map([
  ['@aws_subscribe.mutations', 'mutation'],
  ['@aws_publish.subscriptions', 'subscription'],
])

/** Follows renamed members into the values that spell them. Types still have their written names. */
export function followMembers(parts: readonly Part[], renamed: Reach<string>): void {
  const follower = new ValueFollower(parts, renamed)
  for (const { source, node } of parts) {
    forEachDeclaration(node, (declaration: Partial<Member>) => {
      const { type, defaultValue, directives } = declaration
      if (defaultValue) declaration.defaultValue = follower.follow(defaultValue, type, source)
      for (const { name, arguments: given = NONE } of directives ?? NONE) {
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

class ValueFollower {
  /** The parts that have each member or directive's argument, by its coordinate as it now is. */
  readonly #holders: Map<string, { part: Part; member: Member }[]>
  readonly #roots = new Map<Source, Map<string, string>>()

  constructor(
    parts: readonly Part[],
    private readonly renamed: Reach<string>,
  ) {
    this.#holders = groupBy(
      parts.flatMap((part) =>
        (part.node.arguments ?? membersOf(part.node)).map((member) => ({ part, member })),
      ),
      ({ part, member }) => `${keyOf(part.node)}.${member.name.value}`,
    )
    for (const { source, node } of parts) {
      for (const { operation, type } of node.operationTypes ?? NONE) {
        for (const around of outwardFrom(source))
          getOrAdd(this.#roots, around, () => new Map<string, string>()).set(
            operation,
            type.name.value,
          )
      }
    }
  }

  followArgument(coordinate: string, value: Value, source: Source): Value {
    const operation = ROOTS_NAMED.get(coordinate)
    if (operation === undefined) return this.follow(value, this.#typeOf(coordinate), source)
    const root =
      outwardFrom(source)
        .map((around) => this.#roots.get(around)?.get(operation))
        .find(Boolean) ?? DEFAULT_ROOTS.get(operation as OperationTypeNode)
    const follow = (item: Value): Value => {
      if (item.kind === Kind.LIST) return { ...item, values: item.values.map(follow) }
      return item.kind === Kind.STRING
        ? { ...item, value: this.#nameOf(root, item.value, source) }
        : item
    }
    return follow(value)
  }

  follow(value: Value, type: Type | undefined, source: Source): Value {
    if (!type) return value
    const owner = unwrap(type).name.value
    if (value.kind === Kind.ENUM)
      return { ...value, value: this.#nameOf(owner, value.value, source) }
    if (value.kind === Kind.LIST)
      return { ...value, values: value.values.map((item) => this.follow(item, type, source)) }
    if (value.kind !== Kind.OBJECT) return value
    const fields = value.fields.map((field) => {
      const name = this.#nameOf(owner, field.name.value, source)
      const inner = this.follow(field.value, this.#typeOf(`${owner}.${name}`), source)
      return { ...field, name: { ...field.name, value: name }, value: inner }
    })
    return { ...value, fields }
  }

  #nameOf(owner: string | undefined, name: string, source: Source): string {
    return this.renamed.markOn(source, `${owner}.${name}`) ?? name
  }

  #typeOf(coordinate: string): Type | undefined {
    return this.#holders.get(coordinate)?.[0]?.member.type
  }
}
