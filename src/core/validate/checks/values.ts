import { Kind } from 'graphql/language/kinds'
import { memoize } from '../../../util/collections'
import { NameSuggester } from '../../../util/suggest'
import { formatList, truncate } from '../../../util/text'
import type { Report } from '../../diagnostics/report'
import {
  EMPTY,
  getDisplayName,
  getMembers,
  type Declaration,
  type Definition,
  type Member,
  type Value,
} from '../../model/nodes'
import { forEachDeclaration } from '../../model/walk'
import { printType, printValue } from '../../print/print'
import { HAS_RULES_OF_17 } from '../graphql-version'
import { misfitOf, type Misfit } from '../misfit'
import { isReadable } from '../readable-uses'
import type { SchemaIndex } from '../schema-index'

const SHOWN_VALUES = 5

/** Warns of each default, and each argument of a directive, that does not fit its type. */
export function checkValues(schema: SchemaIndex, report: Report): void {
  const explain = explainer()
  // `extends` and moved directives put one written value in many places.
  const reported = new Set<Value>()
  const warn = (value: Value, misfit: Misfit, subject: string): void => {
    if (reported.has(value)) return
    reported.add(value)
    const [reason, hint] = explain(misfit)
    const at = [misfit.value.origin ? misfit.value : value]
    report.warn({
      code: 'invalid-value',
      message: `${subject} does not fit its type: ${reason}.`,
      at: misfit.problem === 'missing-key' ? [...at, misfit.field] : at,
      hint,
    })
  }

  for (const definition of schema.definitions) {
    let field: Declaration | undefined
    forEachDeclaration(definition, (node: Declaration & Partial<Member>, location) => {
      const { defaultValue, directives } = node
      if (node.kind === Kind.FIELD_DEFINITION) field = node
      if (!defaultValue && !directives?.length) return
      const coordinate = (): string => coordinateOf(definition, field, node, location)

      // Version 17 refuses such a default itself.
      const misfit = defaultValue && !HAS_RULES_OF_17 && misfitOf(defaultValue, node.type, schema)
      if (misfit) warn(defaultValue, misfit, `The default of ${coordinate()}`)

      for (const use of directives ?? EMPTY) {
        const declared = use.arguments?.length ? schema.directive(use.name.value) : undefined
        if (!declared || !isReadable(use, location)) continue
        for (const { name, value } of use.arguments ?? EMPTY) {
          const type = schema.membersByName(declared).get(name.value)?.type
          const found = misfitOf(value, type, schema)
          if (found)
            warn(value, found, `${getDisplayName(declared)}(${name.value}:) on ${coordinate()}`)
        }
      }
    })
  }
}

function coordinateOf(
  definition: Definition,
  field: Declaration | undefined,
  node: Declaration,
  location: string,
): string {
  const title = getDisplayName(definition)
  if (node === definition) return title
  if (location !== 'ARGUMENT_DEFINITION') return `${title}.${node.name.value}`
  return `${field ? `${title}.${field.name.value}` : title}(${node.name.value}:)`
}

/** Says what is wrong, and the fix. */
function explainer(): (misfit: Misfit) => [reason: string, hint: string] {
  const namesIn = memoize((type: Definition) => getMembers(type).map(({ name }) => name.value))
  const spellerOf = memoize((type: Definition) => new NameSuggester(namesIn(type)))
  const choicesIn = (type: Definition): string => formatList(namesIn(type), SHOWN_VALUES, 'or')

  return (misfit) => {
    const { value } = misfit
    const text = truncate(printValue(value), 60)
    if (misfit.problem === 'null')
      return [`${printType(misfit.type)} cannot be null`, 'Give a value, or remove the "!".']
    const { named } = misfit
    const type = named.name.value
    switch (misfit.problem) {
      case 'scalar':
        return [`${text} is no ${type}`, hintForScalar(value, type)]
      case 'enum':
        return [
          `${text} is no value of ${type}`,
          value.kind === Kind.STRING && namesIn(named).includes(value.value)
            ? `Write ${value.value}, without quotes.`
            : (spellerOf(named).suggestName(text) ?? `Write ${choicesIn(named)}.`),
        ]
      case 'input':
        return [`${text} is no ${type}`, `Write an object with fields of ${type}, in braces.`]
      case 'unknown-key':
        return [
          `${type} has no field ${misfit.key}`,
          spellerOf(named).suggestName(misfit.key) ?? `Remove it, or add that field to ${type}.`,
        ]
      case 'missing-key':
        return [
          `${text} lacks ${type}.${misfit.field.name.value}, which is required`,
          'Add that field to the value, or give the field a default of its own.',
        ]
      case 'one-of':
        return [
          `${type} is @oneOf, so it takes exactly one field, which is not null`,
          `Give one of ${choicesIn(named)}.`,
        ]
    }
  }
}

const EXAMPLES = new Map([
  ['Int', 'a whole number from -2147483648 to 2147483647'],
  ['Float', 'a number'],
  ['Boolean', 'true or false'],
  ['ID', 'a text in quotes, or a whole number'],
])

function hintForScalar(value: Value, type: string): string {
  if (value.kind === Kind.LIST) return 'Write one value, or make the type a list.'
  if ((type === 'String' || type === 'ID') && 'value' in value)
    return `Put it in quotes: "${truncate(String(value.value))}".`
  const quotes = value.kind === Kind.STRING ? ', without quotes' : ''
  return `Write ${EXAMPLES.get(type) ?? 'a text in quotes'}${quotes}.`
}
