// Finds the directives that are applied to an element of a built schema. graphql-js has no single
// property for them: they can be on the AST node, in properties such as `deprecationReason`, or in
// `extensions.directives`.

import type { ConstDirectiveNode, GraphQLSchema, GraphQLType } from 'graphql'
import { Kind } from 'graphql/language/kinds'
import { isArray, isRecord, toArray } from '../../../util/collections'
import { createName } from '../../model/nodes'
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

/**
 * Returns the directives on the element's AST node, followed by those that were only applied in
 * code. The directives in `extensionASTNodes`, such as `extend type User @cached`, are not included,
 * because each of those nodes becomes its own block.
 */
export function getAppliedDirectives(element: BuiltElement, schema: GraphQLSchema): object[] {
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
    ...(element.astNode?.directives ?? []),
    ...inCode
      .filter(([name]) => !namesInSdl.has(name))
      .map((directive) => createDirectiveNode(directive, schema)),
  ]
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
