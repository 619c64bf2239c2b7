import type { Composition } from '../../compose/compose'
import type { Diagnostic } from '../../core/diagnostics/diagnostic'
import { createNamedLocation } from '../../core/diagnostics/origin'
import { Report } from '../../core/diagnostics/report'
import { getMembers, hasOutputFields } from '../../core/model/nodes'
import { groupBy, memoize } from '../../util/collections'
import { NameSuggester } from '../../util/suggest'
import { formatList, quote } from '../../util/text'
import type { Resolver } from './find-resolvers'

const OMITTED = 'The option "omit" leaves it out. Remove the resolver too, or keep the field.'

/** Reports each resolver on a field that the schema lacks. */
export function checkResolvers(
  resolvers: readonly Resolver[],
  { definitions, omitted, run }: Composition,
): Diagnostic[] {
  const fields = new Map(
    Array.from(
      groupBy(definitions.filter(hasOutputFields), ({ name }) => name.value),
      ([type, blocks]) => [type, new Set(blocks.flatMap(getMembers).map(({ name }) => name.value))],
    ),
  )
  const types = new NameSuggester(fields.keys())
  const fieldsOf = memoize((type: string) => new NameSuggester(fields.get(type) ?? []))
  const elsewhere = (field: string): string => {
    const owners = [...fields].filter(([, names]) => names.has(field))
    const coordinates = owners.map(([type]) => quote(`${type}.${field}`))
    return owners.length > 0
      ? `Did you mean ${formatList(coordinates, 3, 'or')}?`
      : 'Add it to a fragment, or remove the resolver.'
  }

  const report = new Report(run.settings)
  for (const { path, typeName, fieldName } of resolvers) {
    if (typeName === undefined) continue
    const fail = (what: string, name: string, hint: string): void => {
      report.ignorableError({
        code: 'unknown-resolver',
        message: `There is a resolver for ${typeName}.${fieldName ?? '<token>'}, but the schema has no such ${what}.`,
        at: [createNamedLocation(path)],
        hint: omitted.has(name) ? OMITTED : hint,
      })
    }
    const names = fields.get(typeName)
    if (!names) {
      fail('object type', typeName, types.suggestName(typeName) ?? elsewhere(fieldName ?? ''))
    } else if (fieldName !== undefined && !names.has(fieldName)) {
      const nearest = fieldsOf(typeName).suggestName(fieldName)
      fail('field', `${typeName}.${fieldName}`, nearest ?? elsewhere(fieldName))
    }
  }
  return report.diagnostics
}
