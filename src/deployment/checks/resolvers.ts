// Compares the resolvers of a deployment with its schema.

import { OperationTypeNode } from 'graphql/language/ast'
import { createHint, ignoreRule } from '../../core/diagnostics/hint'
import type { Report } from '../../core/diagnostics/report'
import { getMembers, hasOutputFields, type Definition, type Member } from '../../core/model/nodes'
import { getRootName } from '../../core/model/roots'
import { getOrAdd, groupBy, memoize, once } from '../../util/collections'
import { NameSuggester } from '../../util/suggest'
import { formatList, quote } from '../../util/text'
import type { ApiDescription, Resolver } from '../description'

export type ApiResolvers = Pick<ApiDescription, 'resolvers' | 'unresolvedResolvers'>

const OMITTED_HINT =
  'The option "omit" removes it from the schema. Remove the resolver too, or keep the field.'

/** Returns a test of whether a field, such as `Query.user`, is known to have a resolver. */
export function createResolverTest({ resolvers }: ApiResolvers): (coordinate: string) => boolean {
  const coordinates = new Set(resolvers.map(getCoordinate))
  return (coordinate) => coordinates.has(coordinate)
}

function getCoordinate({ typeName, fieldName }: Resolver): string | undefined {
  return typeName === undefined || fieldName === undefined ? undefined : `${typeName}.${fieldName}`
}

/** This check needs no schema. Two resolvers under conditions may exclude each other. */
export function checkDuplicateResolvers({ resolvers }: ApiResolvers, report: Report): void {
  for (const [coordinate, duplicates] of groupBy(
    resolvers.filter(({ isConditional }) => !isConditional),
    getCoordinate,
  )) {
    if (coordinate === undefined || duplicates.length < 2) continue
    const isCollapsed = duplicates.every(({ isPluginEntry }) => isPluginEntry)
    const problem = {
      code: 'duplicate-resolver',
      message: `${coordinate} has ${duplicates.length} resolvers, ${isCollapsed ? 'and the plugin deploys only one of them' : 'but AppSync allows only one for each field'}.`,
      at: duplicates.map(({ location }) => location),
      hint: 'Keep one of them. If one is meant for another field, correct its type or field name.',
    } as const
    if (isCollapsed) report.warn(problem)
    else report.ignorableError(problem)
  }
}

/** `omitted` has the coordinates that the option `omit` removed from the definitions. */
export function checkResolversAgainstSchema(
  api: ApiResolvers,
  definitions: readonly Definition[],
  omitted: ReadonlySet<string>,
  report: Report,
): void {
  const fieldsByType = new Map<string, Map<string, Member>>()
  for (const definition of definitions.filter(hasOutputFields)) {
    const fields = getOrAdd(fieldsByType, definition.name.value, () => new Map<string, Member>())
    for (const field of getMembers(definition)) fields.set(field.name.value, field)
  }
  reportUnknownResolvers(api.resolvers, fieldsByType, omitted, report)

  // With no resolver at all, the resolvers are probably in a file that was not named.
  if (api.resolvers.length === 0 || api.unresolvedResolvers.length > 0) return
  const hasResolver = createResolverTest(api)
  for (const operation of [OperationTypeNode.QUERY, OperationTypeNode.MUTATION]) {
    const rootName = getRootName(definitions, operation) ?? ''
    for (const [fieldName, field] of fieldsByType.get(rootName) ?? []) {
      const coordinate = `${rootName}.${fieldName}`
      if (hasResolver(coordinate)) continue
      report.warn({
        code: 'missing-resolver',
        message: `${coordinate} has no resolver, so it always returns null.`,
        at: [field],
        hint: createHint`Add a resolver, or remove the field. If the field is only a placeholder, add ${ignoreRule(`${coordinate} has no resolver`)}.`,
      })
    }
  }
}

function reportUnknownResolvers(
  resolvers: readonly Resolver[],
  fieldsByType: ReadonlyMap<string, ReadonlyMap<string, Member>>,
  omitted: ReadonlySet<string>,
  report: Report,
): void {
  const typeSuggester = new NameSuggester(fieldsByType.keys())
  const getFieldSuggester = memoize(
    (typeName: string) => new NameSuggester(fieldsByType.get(typeName)?.keys() ?? []),
  )
  const getTypesByField = once(() =>
    groupBy(
      [...fieldsByType].flatMap(([typeName, fields]) =>
        Array.from(fields.keys(), (fieldName) => ({ typeName, fieldName })),
      ),
      ({ fieldName }) => fieldName,
    ),
  )
  const suggestTypesWithField = (fieldName: string): string => {
    const matches = getTypesByField().get(fieldName)
    if (!matches) return 'Add the field to the schema, or remove the resolver.'
    return `Did you mean ${formatList(
      matches.slice(0, 100).map(({ typeName }) => quote(`${typeName}.${fieldName}`)),
      3,
      'or',
    )}?`
  }

  for (const { location, typeName, fieldName } of resolvers) {
    if (typeName === undefined) continue
    const reportMissing = (kind: string, coordinate: string, hint: string): void => {
      report.ignorableError({
        code: 'unknown-resolver',
        message: `There is a resolver for ${typeName}.${fieldName ?? '<token>'}, but the schema has no such ${kind}.`,
        at: [location],
        hint: omitted.has(coordinate) ? OMITTED_HINT : hint,
      })
    }
    const fields = fieldsByType.get(typeName)
    if (!fields)
      reportMissing(
        'object type',
        typeName,
        typeSuggester.suggestName(typeName) ?? suggestTypesWithField(fieldName ?? ''),
      )
    else if (fieldName !== undefined && !fields.has(fieldName))
      reportMissing(
        'field',
        `${typeName}.${fieldName}`,
        getFieldSuggester(typeName).suggestName(fieldName) ?? suggestTypesWithField(fieldName),
      )
  }
}
