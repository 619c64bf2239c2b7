import { OperationTypeNode } from 'graphql/language/ast'
import { Kind } from 'graphql/language/kinds'
import { getOrAdd, uniqueByName } from '../../util/collections'
import { createHint, type Hint } from '../diagnostics/hint'
import { getSourceName } from '../diagnostics/origin'
import type { Report } from '../diagnostics/report'
import { getOwnHead, type MergedGroup } from '../model/block-group'
import {
  createName,
  createNamedType,
  EMPTY,
  getDefinitionKey,
  getMembers,
  getNamedType,
  hasOutputFields,
  isObjectType,
  KEYWORD_BY_KIND,
  type Definition,
  type NamedType,
  type RootOperation,
} from '../model/nodes'
import { DEFAULT_ROOTS } from '../model/roots'
import { forEachTypeReference } from '../model/walk'
import { rulesToRename, writtenHeadsOf } from './rename-hint'

/** Decides the roots, and gives the schema one block that names them. */
export function settleRoots(merged: readonly MergedGroup[], report: Report): MergedGroup[] {
  const block = merged.find(({ node }) => node.kind === Kind.SCHEMA_DEFINITION)
  const named = block?.node.operationTypes ?? EMPTY
  const finder = new RootFinder(merged, named, report)
  const roots: RootOperation[] = []
  let firstRoot: MergedGroup | undefined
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
    name: createName(''),
    operationTypes: roots,
  }
  const part = { node, source: firstRoot.blocks[0].source, written: node }
  return [...merged, { ...firstRoot, node, blocks: [part], heads: [getOwnHead(part)] }]
}

class RootFinder {
  /** The types that return each type. */
  #returners: Map<string, Set<Definition>> | undefined

  constructor(
    private readonly merged: readonly MergedGroup[],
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
    if (!isQuery && !byName) this.#warnOfOtherKind(operation, conventionalName)

    if (stated) {
      const stray =
        byName && !isStated(byName) && !this.#isReturned(byName) ? referenceTo(byName) : undefined
      for (const rival of stray && isQuery ? [...rivals, stray] : rivals)
        this.#reportConflict(operation, stated, rival, this.#joinHint(stated, rival))
      if (stray && !isQuery) this.#warnOfStray(operation, stated, stray)
      return stated
    }
    if (byName && this.named.length === 0) return referenceTo(byName)
    const candidates = (byName ? [byName] : this.#renamedFrom(conventionalName)).filter(
      (candidate) => !isStated(candidate) && (isQuery || !this.#isReturned(candidate)),
    )
    // One that another type returns was renamed to lie beneath the root.
    const outermost =
      candidates.length > 1 ? candidates.filter((type) => !this.#isReturnedByAnother(type)) : EMPTY
    const [root, ...others] = (outermost.length > 0 ? outermost : candidates).map(referenceTo)
    if (!root) return undefined
    for (const other of others) {
      const hint = `Give both one new name, or say which is the root, as in "schema { ${operation}: ${root.name.value} }".`
      this.#reportConflict(operation, root, other, hint)
    }
    return root
  }

  objectNamed(name: string): MergedGroup | undefined {
    return this.merged.find(({ node }) => node.name.value === name && isObjectType(node))
  }

  /** A root that was one by its name alone stays one under a new name. */
  #renamedFrom(name: string): Definition[] {
    const conventional = new Set(DEFAULT_ROOTS.values())
    return this.merged
      .filter(
        ({ node, blocks }) =>
          blocks.some(({ written }) => written.name.value === name) && isObjectType(node),
      )
      .map(({ node }) => node)
      .filter((node) => !conventional.has(node.name.value))
  }

  #isReturned(type: Definition): boolean {
    return this.#returnersOf(type) !== undefined
  }

  #isReturnedByAnother(type: Definition): boolean {
    return [...(this.#returnersOf(type) ?? EMPTY)].some((returner) => returner !== type)
  }

  #returnersOf({ name }: Definition): Set<Definition> | undefined {
    if (!this.#returners) {
      const returners = (this.#returners = new Map<string, Set<Definition>>())
      for (const { node } of this.merged) {
        const results = hasOutputFields(node)
          ? getMembers(node).flatMap(({ type }) => type ?? EMPTY)
          : node.types
        for (const type of results ?? EMPTY)
          getOrAdd(returners, getNamedType(type).name.value, () => new Set()).add(node)
      }
    }
    return this.#returners.get(name.value)
  }

  #warnOfOtherKind(operation: OperationTypeNode, name: string): void {
    const named = this.merged.find(({ node }) => getDefinitionKey(node) === name)?.node
    if (!named) return
    const referred = new Set<string>()
    for (const { node } of this.merged)
      forEachTypeReference(node, (type) => referred.add(type.name.value))
    if (referred.has(name)) return
    this.report.warn({
      code: 'unreachable-root',
      message: `No client can reach ${name}: nothing refers to it, and only an object type can be the ${operation} root.`,
      at: [named],
      hint: `Write "type ${name}" in place of "${KEYWORD_BY_KIND[named.kind]} ${name}", or give it another name.`,
    })
  }

  #reportConflict(
    operation: OperationTypeNode,
    first: NamedType,
    second: NamedType,
    hint: Hint,
  ): void {
    this.report.error({
      code: 'root-conflict',
      message: `The ${operation} root is ${first.name.value} in ${getSourceName(first)}, but ${second.name.value} in ${getSourceName(second)}.`,
      at: [first, second],
      hint,
    })
  }

  #warnOfStray(operation: OperationTypeNode, root: NamedType, stray: NamedType): void {
    this.report.warn({
      code: 'unreachable-root',
      message: `No client can reach ${stray.name.value}: no field returns it, and the ${operation} root is ${root.name.value}.`,
      at: [stray, root],
      hint: this.#joinHint(root, stray),
    })
  }

  #joinHint({ name }: NamedType, other: NamedType): Hint {
    const blocks = this.objectNamed(other.name.value)?.blocks
    return blocks
      ? createHint`Join the two with ${rulesToRename(writtenHeadsOf(blocks), name.value)}.`
      : `Name ${name.value} in both, since no type ${other.name.value} is defined.`
  }
}

function referenceTo({ name, origin, offset }: Definition): NamedType {
  return { ...createNamedType(name, origin), offset }
}
