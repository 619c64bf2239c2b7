import { Kind, OperationTypeNode } from 'graphql'
import { sourceOf } from '../diagnostics/origin'
import type { Report } from '../diagnostics/report'
import { uniqueByName } from '../model/collections'
import {
  hasOutputFields,
  isObject,
  membersOf,
  nameNode,
  namedType,
  NONE,
  unwrap,
  type Definition,
  type NamedType,
  type RootOperation,
} from '../model/nodes'
import type { Merged } from '../model/part'
import { DEFAULT_ROOTS } from '../model/roots'

/** Decides the roots, and gives the schema one block that names them. */
export function settleRoots(merged: readonly Merged[], report: Report): Merged[] {
  const block = merged.find(({ node }) => node.kind === Kind.SCHEMA_DEFINITION)
  const named = block?.node.operationTypes ?? NONE
  const finder = new RootFinder(merged, named, report)
  const roots: RootOperation[] = []
  let firstRoot: Merged | undefined
  for (const [operation, conventionalName] of DEFAULT_ROOTS) {
    const type = finder.rootOf(operation, conventionalName)
    if (!type) continue
    roots.push({
      kind: Kind.OPERATION_TYPE_DEFINITION,
      operation,
      type,
      origin: type.origin,
      offset: type.offset,
    })
    const root = finder.objectNamed(type.name.value)
    if (root) root.node.extension = false
    firstRoot ??= root
  }
  if (block) {
    block.node.operationTypes = roots
    block.node.extension = roots.length === 0
    return [...merged]
  }
  if (!firstRoot) return [...merged]
  const node: Definition = {
    kind: Kind.SCHEMA_DEFINITION,
    name: nameNode(''),
    operationTypes: roots,
  }
  return [...merged, { node, parts: [{ node, source: firstRoot.parts[0].source }] }]
}

class RootFinder {
  #returned: Set<string> | undefined

  constructor(
    private readonly merged: readonly Merged[],
    private readonly named: readonly RootOperation[],
    private readonly report: Report,
  ) {}

  rootOf(operation: OperationTypeNode, conventionalName: string): NamedType | undefined {
    const [stated, ...rivals] = uniqueByName(
      this.named.filter((root) => root.operation === operation).map(({ type }) => type),
    )
    const byName = this.objectNamed(conventionalName)?.node
    const isStated = (node: Definition): boolean =>
      this.named.some(({ type }) => type.name.value === node.name.value)
    const isQuery = operation === OperationTypeNode.QUERY

    if (stated) {
      const stray =
        byName && !isStated(byName) && !this.#isReturned(byName) ? referenceTo(byName) : undefined
      for (const rival of stray && isQuery ? [...rivals, stray] : rivals)
        this.#reportConflict(operation, stated, rival)
      if (stray && !isQuery) this.#warnOfStray(operation, stated, stray)
      return stated
    }
    if (byName && this.named.length === 0) return referenceTo(byName)
    const candidate = byName ?? this.#renamedFrom(conventionalName)
    if (!candidate || isStated(candidate) || (!isQuery && this.#isReturned(candidate)))
      return undefined
    return referenceTo(candidate)
  }

  objectNamed(name: string): Merged | undefined {
    return this.merged.find(({ node }) => node.name.value === name && isObject(node))
  }

  /** A root that was one by its name alone stays one under a new name. */
  #renamedFrom(name: string): Definition | undefined {
    const conventional = new Set(DEFAULT_ROOTS.values())
    return this.merged.find(({ node, parts }) => {
      return (
        parts.some(({ formerName }) => formerName === name) &&
        isObject(node) &&
        !conventional.has(node.name.value)
      )
    })?.node
  }

  #isReturned({ name }: Definition): boolean {
    if (!this.#returned) {
      this.#returned = new Set()
      for (const { node } of this.merged) {
        for (const member of node.types ?? NONE) this.#returned.add(member.name.value)
        for (const { type } of hasOutputFields(node) ? membersOf(node) : NONE)
          if (type) this.#returned.add(unwrap(type).name.value)
      }
    }
    return this.#returned.has(name.value)
  }

  #reportConflict(operation: OperationTypeNode, first: NamedType, second: NamedType): void {
    this.report.error({
      code: 'root-conflict',
      message: `The ${operation} root is ${first.name.value} in ${sourceOf(first)}, but ${second.name.value} in ${sourceOf(second)}.`,
      at: [first, second],
      hint: joinHint(first, second),
    })
  }

  #warnOfStray(operation: OperationTypeNode, root: NamedType, stray: NamedType): void {
    this.report.warn({
      code: 'unreachable-root',
      message: `No client can reach ${stray.name.value}: no field returns it, and the ${operation} root is ${root.name.value}.`,
      at: [stray, root],
      hint: joinHint(root, stray),
    })
  }
}

function referenceTo({ name, origin, offset }: Definition): NamedType {
  return { ...namedType(name, origin), offset }
}

function joinHint(kept: NamedType, other: NamedType): string {
  return `Join the two with the type resolution { def: /^type ${other.name.value}\\b/, to: 'type ${kept.name.value}' }.`
}
