// Finds the directives that are applied to an element of a built schema. graphql-js has no single
// property for them: they can be on the AST node, in properties such as `deprecationReason`, or in
// `extensions.directives`. A property wins over the AST node, which a transform may have left stale.

import type { ConstDirectiveNode, GraphQLSchema, GraphQLType } from 'graphql'
import { Kind } from 'graphql/language/kinds'
import { isArray, isRecord, toArray } from '../../../util/collections'
import { createName, findArgument } from '../../model/nodes'
import { DEFAULT_DEPRECATION_REASON } from '../../model/standard'
import { createValueNode } from './value-node'

interface NodeWithDirectives {
  readonly directives?: readonly ConstDirectiveNode[] | undefined
}

/** A type, field, argument, enum value or directive of a built schema, or the schema itself. */
export interface BuiltElement {
  readonly astNode?: NodeWithDirectives | null | undefined
  readonly extensionASTNodes?: readonly NodeWithDirectives[]
  readonly extensions?: Readonly<Record<string, unknown>> | null
  readonly deprecationReason?: string | null | undefined
  readonly specifiedByURL?: string | null | undefined
  readonly isOneOf?: boolean
}

/** A directive that was applied in code, and so has no AST node. */
type CodeDirective = readonly [name: string, args: unknown]

/** graphql-js reads `@deprecated` on these kinds of node. */
const DEPRECATABLE_KINDS: ReadonlySet<string> = new Set([
  Kind.FIELD_DEFINITION,
  Kind.INPUT_VALUE_DEFINITION,
  Kind.ENUM_VALUE_DEFINITION,
])

/**
 * Returns the directives on the element's AST node, followed by those that were only applied in
 * code. The directives in `extensionASTNodes`, such as `extend type User @cached`, are not included,
 * because each of those nodes becomes its own block. `kind` is the kind of the element's definition.
 */
export function getAppliedDirectives(
  element: BuiltElement,
  kind: string,
  schema: GraphQLSchema,
): object[] {
  const namesInSdl = new Set(
    [element.astNode, ...(element.extensionASTNodes ?? [])]
      .flatMap((node) => node?.directives ?? [])
      .map(({ name }) => name.value),
  )
  const standard = getStandardDirectives(element)
  const isStandard = (name: string): boolean => standard.some(([other]) => other === name)
  const inCode = [
    ...standard,
    ...getDirectivesFromExtensions(element).filter(([name]) => !isStandard(name)),
  ]
  return [
    ...(element.astNode?.directives ?? []).flatMap((node) => updateDirective(node, element, kind)),
    ...inCode
      .filter(([name]) => !namesInSdl.has(name))
      .map((directive) => createDirectiveNode(directive, schema)),
  ]
}

/** Returns the directives of one of the element's `extensionASTNodes`. */
export function getExtensionDirectives(
  { directives = [] }: NodeWithDirectives,
  element: BuiltElement,
  kind: string,
): object[] {
  // graphql-js ignores `@oneOf` on an extension, so `isOneOf` cannot say that it was removed.
  return directives.flatMap((node) =>
    node.name.value === 'oneOf' ? node : updateDirective(node, element, kind),
  )
}

/** Updates a written directive to match the element's property. It is dropped if that was unset. */
function updateDirective(node: ConstDirectiveNode, element: BuiltElement, kind: string): object[] {
  const name = node.name.value
  if (name === 'deprecated' && (DEPRECATABLE_KINDS.has(kind) || 'deprecationReason' in element))
    return updateArgument(node, 'reason', element.deprecationReason, DEFAULT_DEPRECATION_REASON)
  if (name === 'specifiedBy' && kind === (Kind.SCALAR_TYPE_DEFINITION as string))
    return updateArgument(node, 'url', element.specifiedByURL)
  // Older versions of graphql 16 have no `isOneOf`, so only `false` means that it was unset.
  return name === 'oneOf' && element.isOneOf === false ? [] : [node]
}

function updateArgument(
  node: ConstDirectiveNode,
  name: string,
  liveValue: string | null | undefined,
  defaultValue?: string,
): object[] {
  const argument = findArgument(node, name)
  const writtenText = argument?.value.kind === Kind.STRING ? argument.value.value : undefined
  if ((argument ? writtenText : defaultValue) === (liveValue ?? undefined)) return [node]
  if (typeof liveValue !== 'string') return []
  // A schema can redefine the directive with more arguments, and those stay.
  const others = (node.arguments ?? []).filter((other) => other !== argument)
  const value = { kind: Kind.STRING, value: liveValue }
  const updated = { kind: Kind.ARGUMENT, name: createName(name), value }
  return [{ ...node, arguments: liveValue === defaultValue ? others : [updated, ...others] }]
}

/** graphql-js stores `@deprecated`, `@specifiedBy` and `@oneOf` as properties of the element. */
function getStandardDirectives({
  deprecationReason: reason,
  specifiedByURL: url,
  isOneOf,
}: BuiltElement): CodeDirective[] {
  const directives: CodeDirective[] = []
  if (typeof reason === 'string') {
    directives.push(['deprecated', reason === DEFAULT_DEPRECATION_REASON ? {} : { reason }])
  }
  if (typeof url === 'string') directives.push(['specifiedBy', { url }])
  if (isOneOf) directives.push(['oneOf', {}])
  return directives
}

/**
 * Code-first schema builders keep directives in `extensions.directives`, in one of these forms:
 *
 *     [{ name: 'cached', args: { ttl: 60 } }]
 *     { cached: { ttl: 60 } }
 *     { cached: [{ ttl: 60 }, { ttl: 90 }] }
 */
function getDirectivesFromExtensions({ extensions }: BuiltElement): CodeDirective[] {
  const directives = extensions?.directives
  if (isArray(directives)) {
    return directives.filter(isRecord).map(({ name, args }) => [String(name), args])
  }
  return Object.entries(isRecord(directives) ? directives : {}).flatMap(([name, occurrences]) =>
    toArray(occurrences).map((args): CodeDirective => [name, args]),
  )
}

function createDirectiveNode([name, args]: CodeDirective, schema: GraphQLSchema): object {
  const argumentDefinitions = schema.getDirective(name)?.args
  const getArgumentType = (key: string): GraphQLType | undefined =>
    argumentDefinitions?.find((argument) => argument.name === key)?.type
  return {
    kind: Kind.DIRECTIVE,
    name: createName(name),
    arguments: Object.entries(isRecord(args) ? args : {})
      .filter(([, value]) => value !== undefined)
      .map(([key, value]) => ({
        kind: Kind.ARGUMENT,
        name: createName(key),
        value: createValueNode(value, getArgumentType(key), /* isInternal */ true),
      })),
  }
}
