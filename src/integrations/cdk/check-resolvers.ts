import type { Composition } from '../../compose/compose'
import type { Diagnostic } from '../../core/diagnostics/diagnostic'
import { createNamedLocation } from '../../core/diagnostics/origin'
import { Report } from '../../core/diagnostics/report'
import { getMembers, hasOutputFields } from '../../core/model/nodes'
import { groupBy, memoize } from '../../util/collections'
import { NameSuggester } from '../../util/suggest'
import { formatList, quote } from '../../util/text'
import type { Resolver } from './find-resolvers'

const OMITTED_HINT =
  'The option "omit" removes this field from the schema. Remove the resolver too, or keep the field.'

/**
 * Returns an error for each resolver resource whose type or field is not in the composed schema.
 * A name that is a CDK token is unknown until deployment, so it is `undefined` and is not checked.
 */
export function findUnknownResolvers(
  resolvers: readonly Resolver[],
  { definitions, omitted, run }: Composition,
): Diagnostic[] {
  const fieldNamesByType = new Map<string, Set<string>>()
  for (const [typeName, typeDefinitions] of groupBy(
    definitions.filter(hasOutputFields),
    ({ name }) => name.value,
  ))
    fieldNamesByType.set(
      typeName,
      new Set(typeDefinitions.flatMap(getMembers).map(({ name }) => name.value)),
    )
  const typeSuggester = new NameSuggester(fieldNamesByType.keys())
  const getFieldSuggester = memoize(
    (typeName: string) => new NameSuggester(fieldNamesByType.get(typeName) ?? []),
  )
  const suggestTypesWithField = (fieldName: string): string => {
    const coordinates = [...fieldNamesByType]
      .filter(([, fieldNames]) => fieldNames.has(fieldName))
      .map(([typeName]) => quote(`${typeName}.${fieldName}`))
    return coordinates.length > 0
      ? `Did you mean ${formatList(coordinates, 3, 'or')}?`
      : 'Add the field to a fragment, or remove the resolver.'
  }

  const report = new Report(run.settings)
  for (const { path: constructPath, typeName, fieldName } of resolvers) {
    if (typeName === undefined) continue
    const reportMissing = (kind: string, coordinate: string, hint: string): void => {
      report.ignorableError({
        code: 'unknown-resolver',
        message: `There is a resolver for ${typeName}.${fieldName ?? '<token>'}, but the schema has no such ${kind}.`,
        at: [createNamedLocation(constructPath)],
        hint: omitted.has(coordinate) ? OMITTED_HINT : hint,
      })
    }
    const fieldNames = fieldNamesByType.get(typeName)
    if (!fieldNames) {
      const hint = typeSuggester.suggestName(typeName) ?? suggestTypesWithField(fieldName ?? '')
      reportMissing('object type', typeName, hint)
    } else if (fieldName !== undefined && !fieldNames.has(fieldName)) {
      const hint =
        getFieldSuggester(typeName).suggestName(fieldName) ?? suggestTypesWithField(fieldName)
      reportMissing('field', `${typeName}.${fieldName}`, hint)
    }
  }
  return report.diagnostics
}
