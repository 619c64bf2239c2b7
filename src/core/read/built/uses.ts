import type { ConstDirectiveNode, GraphQLSchema } from 'graphql'
import { Kind } from 'graphql/language/kinds'
import { isArray, isRecord, toArray } from '../../../util/collections'
import { createName } from '../../model/nodes'
import { DEFAULT_REASON } from '../../model/standard'
import { literalOf } from './literal'

interface Written {
  readonly directives?: readonly ConstDirectiveNode[] | undefined
}

/** Any element of a built schema. */
export interface Built {
  readonly astNode?: Written | null | undefined
  readonly extensionASTNodes?: readonly Written[]
  readonly extensions?: Readonly<Record<string, unknown>> | null
  readonly deprecationReason?: string | null | undefined
  readonly specifiedByURL?: string | null | undefined
  readonly isOneOf?: boolean
}

type Use = readonly [name: string, values: unknown]

/** The uses on its own node, and then those that only code gave it. */
export function usesOn(built: Built, schema: GraphQLSchema): object[] {
  const written = new Set(
    [built.astNode, ...(built.extensionASTNodes ?? [])]
      .flatMap((node) => node?.directives ?? [])
      .map(({ name }) => name.value),
  )
  const standard = standardUsesOn(built)
  const isStandard = (name: string): boolean => standard.some(([other]) => other === name)
  const inCode = [...standard, ...usesInExtensions(built).filter(([name]) => !isStandard(name))]
  return [
    ...(built.astNode?.directives ?? []),
    ...inCode.filter(([name]) => !written.has(name)).map((use) => toNode(use, schema)),
  ]
}

function standardUsesOn({ deprecationReason: reason, specifiedByURL: url, isOneOf }: Built): Use[] {
  const uses: Use[] = []
  if (typeof reason === 'string')
    uses.push(['deprecated', reason === DEFAULT_REASON ? {} : { reason }])
  if (typeof url === 'string') uses.push(['specifiedBy', { url }])
  if (isOneOf) uses.push(['oneOf', {}])
  return uses
}

/** Code-first builders keep uses in `extensions.directives`, as a list or by name. */
function usesInExtensions({ extensions }: Built): Use[] {
  const given = extensions?.directives
  if (isArray(given)) return given.filter(isRecord).map(({ name, args }) => [String(name), args])
  return Object.entries(isRecord(given) ? given : {}).flatMap(([name, uses]) =>
    toArray(uses).map((values): Use => [name, values]),
  )
}

function toNode([name, values]: Use, schema: GraphQLSchema): object {
  const declared = schema.getDirective(name)?.args
  const given = Object.entries(isRecord(values) ? values : {})
  return {
    kind: Kind.DIRECTIVE,
    name: createName(name),
    arguments: given
      .filter(([, value]) => value !== undefined)
      .map(([key, value]) => ({
        kind: Kind.ARGUMENT,
        name: createName(key),
        value: literalOf(value, declared?.find((argument) => argument.name === key)?.type, true),
      })),
  }
}
