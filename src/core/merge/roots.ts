// Decides which types are the query, mutation and subscription roots.
//
// In one GraphQL document, a `schema` block names all the roots, and the default names count only
// if there is no such block. That rule would lose operations here, because one fragment may have a
// `schema` block while another relies on the default names:
//
//   schema { query: Root }                # Fragment A
//   type Mutation { signUp: User }        # Fragment B
//
// So an object type with a default name is still the root if no `schema` block names a root for its
// operation. But a `Mutation` or `Subscription` that a field or a union returns is then taken to be
// an ordinary type:
//
//   schema { query: Root }
//   type Root { plan: Subscription }
//   type Subscription { price: Int }      # A billing subscription, and not a root.
//
// A type that was written with a default name and then renamed can be the root too.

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
import { getWrittenHeads, suggestRenameRules } from './rename-hint'

/** Decides the roots and lists them in the `schema` block, which is created if there is none. */
export function resolveRoots(merged: readonly MergedGroup[], report: Report): MergedGroup[] {
  const schemaNode = merged.find(({ node }) => node.kind === Kind.SCHEMA_DEFINITION)?.node
  const finder = new RootFinder(merged, schemaNode?.operationTypes ?? EMPTY, report)
  const roots: RootOperation[] = []
  let firstRootGroup: MergedGroup | undefined
  for (const [operation, defaultName] of DEFAULT_ROOTS) {
    const type = finder.findRoot(operation, defaultName)
    if (!type) continue
    const { origin, offset } = type
    roots.push({ kind: Kind.OPERATION_TYPE_DEFINITION, operation, type, origin, offset })

    const rootGroup = finder.findObjectGroup(type.name.value)
    // It is common for every fragment to say `extend type Query`, so a root needs no definition.
    if (rootGroup) rootGroup.node.extension = false
    firstRootGroup ??= rootGroup
  }

  if (schemaNode) {
    schemaNode.operationTypes = roots
    // Without roots, only `extend schema @directive` is valid SDL.
    schemaNode.extension = roots.length === 0
    return [...merged]
  }
  return firstRootGroup ? [...merged, createSchemaGroup(roots, firstRootGroup)] : [...merged]
}

/** Creates a `schema` block that counts as part of the fragment that wrote the first root. */
function createSchemaGroup(
  roots: readonly RootOperation[],
  firstRootGroup: MergedGroup,
): MergedGroup {
  const node: Definition = {
    kind: Kind.SCHEMA_DEFINITION,
    name: createName(''),
    operationTypes: roots,
  }
  const block = { node, source: firstRootGroup.blocks[0].source, written: node }
  return { ...firstRootGroup, node, blocks: [block], heads: [getOwnHead(block)] }
}

class RootFinder {
  /** See `#getTypesReturning`. Most schemas never need this index, so it is built on demand. */
  #returningTypesByName: Map<string, Set<Definition>> | undefined

  constructor(
    private readonly merged: readonly MergedGroup[],
    /** The entries of every `schema` block, such as `query: Root`. */
    private readonly declaredRoots: readonly RootOperation[],
    private readonly report: Report,
  ) {}

  /** Returns the root of an operation, and reports any other type that could be that root. */
  findRoot(operation: OperationTypeNode, defaultName: string): NamedType | undefined {
    const defaultType = this.findObjectGroup(defaultName)?.node
    if (!defaultType && operation !== OperationTypeNode.QUERY)
      this.#checkNonObjectType(operation, defaultName)

    const declarations = this.declaredRoots.filter((root) => root.operation === operation)
    const [declaredRoot, ...otherRoots] = uniqueByName(declarations.map(({ type }) => type))
    if (!declaredRoot) return this.#inferRoot(operation, defaultName, defaultType)

    for (const other of otherRoots)
      this.#reportConflict(operation, declaredRoot, other, this.#suggestMerge(declaredRoot, other))
    if (defaultType && !this.#isDeclaredRoot(defaultType) && !this.#isReturned(defaultType))
      this.#reportUnreachableType(operation, declaredRoot, createReference(defaultType))
    return declaredRoot
  }

  findObjectGroup(name: string): MergedGroup | undefined {
    return this.merged.find(({ node }) => node.name.value === name && isObjectType(node))
  }

  /** Finds the root of an operation that no `schema` block names. */
  #inferRoot(
    operation: OperationTypeNode,
    defaultName: string,
    defaultType: Definition | undefined,
  ): NamedType | undefined {
    if (defaultType && this.declaredRoots.length === 0) return createReference(defaultType)

    const isQuery = operation === OperationTypeNode.QUERY
    const types = defaultType ? [defaultType] : this.#findRenamedTypes(defaultName)
    const candidates = types.filter(
      (type) => !this.#isDeclaredRoot(type) && (isQuery || !this.#isReturned(type)),
    )
    const [root, ...otherRoots] = this.#preferOutermost(candidates).map(createReference)
    if (!root) return undefined
    for (const other of otherRoots) {
      const hint = `Rename both types to the same name, or choose the root with "schema { ${operation}: ${root.name.value} }".`
      this.#reportConflict(operation, root, other, hint)
    }
    return root
  }

  /** Finds the object types that were written with a default name, and now have no default name. */
  #findRenamedTypes(writtenName: string): Definition[] {
    const defaultNames = new Set(DEFAULT_ROOTS.values())
    return this.merged
      .filter(({ blocks }) => blocks.some(({ written }) => written.name.value === writtenName))
      .map(({ node }) => node)
      .filter((node) => isObjectType(node) && !defaultNames.has(node.name.value))
  }

  /**
   * Two `Query` types may have been renamed so that one can be nested in the other. Here, the root
   * is `Api`:
   *
   * ```graphql
   * type Api { billing: BillingQuery }  # Written as `type Query`.
   * type BillingQuery { total: Int }    # Also written as `type Query`.
   * ```
   */
  #preferOutermost(candidates: readonly Definition[]): readonly Definition[] {
    if (candidates.length < 2) return candidates
    const outermost = candidates.filter((type) => !this.#isReturnedByAnotherType(type))
    return outermost.length > 0 ? outermost : candidates
  }

  /** Whether a `schema` block names the type as the root of any operation. */
  #isDeclaredRoot({ name }: Definition): boolean {
    return this.declaredRoots.some(({ type }) => type.name.value === name.value)
  }

  #isReturned(type: Definition): boolean {
    return this.#getTypesReturning(type) !== undefined
  }

  #isReturnedByAnotherType(type: Definition): boolean {
    return [...(this.#getTypesReturning(type) ?? EMPTY)].some((other) => other !== type)
  }

  /** Returns the types that have a field of the given type, and the unions that include it. */
  #getTypesReturning({ name }: Definition): Set<Definition> | undefined {
    this.#returningTypesByName ??= indexReturningTypes(this.merged)
    return this.#returningTypesByName.get(name.value)
  }

  /** Warns about a type such as `input Mutation` if nothing refers to it. It may be a mistake. */
  #checkNonObjectType(operation: OperationTypeNode, defaultName: string): void {
    const type = this.merged.find(({ node }) => getDefinitionKey(node) === defaultName)?.node
    if (!type) return
    const referencedNames = new Set<string>()
    for (const { node } of this.merged)
      forEachTypeReference(node, ({ name }) => referencedNames.add(name.value))
    if (referencedNames.has(defaultName)) return
    this.report.warn({
      code: 'unreachable-root',
      message: `No client can reach ${defaultName}: nothing refers to it, and only an object type can be the ${operation} root.`,
      at: [type],
      hint: `Write "type ${defaultName}" instead of "${KEYWORD_BY_KIND[type.kind]} ${defaultName}", or give the type another name.`,
    })
  }

  /**
   * Reports a type that has a default name, although a `schema` block names another root and nothing
   * returns the type. This is an error for `Query`, and a warning for the other two names.
   */
  #reportUnreachableType(operation: OperationTypeNode, root: NamedType, type: NamedType): void {
    const hint = this.#suggestMerge(root, type)
    if (operation === OperationTypeNode.QUERY) {
      this.#reportConflict(operation, root, type, hint)
      return
    }
    this.report.warn({
      code: 'unreachable-root',
      message: `No client can reach ${type.name.value}: no field returns it, and the ${operation} root is ${root.name.value}.`,
      at: [type, root],
      hint,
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
      message: `The ${operation} root is ${first.name.value} in ${getSourceName(first, [second])}, but ${second.name.value} in ${getSourceName(second, [first])}.`,
      at: [first, second],
      hint,
    })
  }

  #suggestMerge(root: NamedType, other: NamedType): Hint {
    const rootName = root.name.value
    const blocks = this.findObjectGroup(other.name.value)?.blocks
    return blocks
      ? createHint`Merge the two types with ${suggestRenameRules(getWrittenHeads(blocks), rootName)}.`
      : `Name ${rootName} as the root in both fragments, because no object type ${other.name.value} is defined.`
  }
}

function indexReturningTypes(merged: readonly MergedGroup[]): Map<string, Set<Definition>> {
  const index = new Map<string, Set<Definition>>()
  for (const { node } of merged) {
    const returnedTypes = hasOutputFields(node)
      ? getMembers(node).flatMap(({ type }) => type ?? EMPTY)
      : node.types
    for (const type of returnedTypes ?? EMPTY)
      getOrAdd(index, getNamedType(type).name.value, () => new Set()).add(node)
  }
  return index
}

/** The reference gets the definition's location, so that a diagnostic can point there. */
function createReference({ name, origin, offset }: Definition): NamedType {
  return { ...createNamedType(name, origin), offset }
}
