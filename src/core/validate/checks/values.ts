// Warns about defaults and directive arguments that do not match their types, as in
// `users(first: Int = "10")`. graphql-js accepts most of these when it validates a schema.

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
import { isBuildableDirective } from '../build-time-directives'
import { HAS_V17_RULES } from '../graphql-version'
import type { SchemaIndex } from '../schema-index'
import { findValueMismatch, type ValueMismatch } from '../value-mismatch'

const MAX_LISTED_NAMES = 5

const SCALAR_DESCRIPTIONS = new Map([
  ['Int', 'a whole number from -2147483648 to 2147483647'],
  ['Float', 'a number'],
  ['Boolean', 'true or false'],
  ['ID', 'a quoted string or a whole number'],
])

export function checkValues(schema: SchemaIndex, report: Report): void {
  const explainMismatch = createMismatchExplainer()
  // Copied fields and moved directives share their value nodes. Each node is reported only once.
  const reportedValues = new Set<Value>()
  const reportMismatch = (value: Value, mismatch: ValueMismatch, subject: string): void => {
    if (reportedValues.has(value)) return
    reportedValues.add(value)
    const { reason, hint } = explainMismatch(mismatch)
    const wrongValue = mismatch.value.origin ? mismatch.value : value
    report.warn({
      code: 'invalid-value',
      message: `${subject} does not fit its type: ${reason}.`,
      at: mismatch.kind === 'missing-field' ? [wrongValue, mismatch.field] : [wrongValue],
      hint,
    })
  }

  for (const definition of schema.definitions) {
    // A field is visited just before its arguments, whose coordinates include the field's name.
    let currentField: Declaration | undefined
    forEachDeclaration(definition, (node: Declaration & Partial<Member>, location) => {
      const { defaultValue, directives } = node
      if (node.kind === Kind.FIELD_DEFINITION) currentField = node
      if (!defaultValue && !directives?.length) return

      // Version 17 reports an invalid default itself, as an error.
      if (defaultValue && !HAS_V17_RULES) {
        const mismatch = findValueMismatch(defaultValue, node.type, schema)
        if (mismatch)
          reportMismatch(
            defaultValue,
            mismatch,
            `The default of ${getCoordinate(definition, currentField, node, location)}`,
          )
      }

      for (const directive of directives ?? EMPTY) {
        if (!directive.arguments?.length) continue
        const directiveDefinition = schema.getDirective(directive.name.value)
        // The full validator has already reported an unknown or unbuildable directive.
        if (!directiveDefinition || !isBuildableDirective(directive, location)) continue
        for (const { name, value } of directive.arguments) {
          const type = schema.getMembersByName(directiveDefinition).get(name.value)?.type
          const mismatch = findValueMismatch(value, type, schema)
          if (!mismatch) continue
          const argument = `${getDisplayName(directiveDefinition)}(${name.value}:)`
          reportMismatch(
            value,
            mismatch,
            `${argument} on ${getCoordinate(definition, currentField, node, location)}`,
          )
        }
      }
    })
  }
}

function getCoordinate(
  definition: Definition,
  field: Declaration | undefined,
  node: Declaration,
  location: string,
): string {
  const definitionName = getDisplayName(definition)
  if (node === definition) return definitionName
  if (location !== 'ARGUMENT_DEFINITION') return `${definitionName}.${node.name.value}`
  const parentCoordinate = field ? `${definitionName}.${field.name.value}` : definitionName
  return `${parentCoordinate}(${node.name.value}:)`
}

interface Explanation {
  /** The end of the warning's message. Ignore rules match on it, so its wording must not change. */
  readonly reason: string
  readonly hint: string
}

/** The returned function caches the names of each type, because many values may be wrong. */
function createMismatchExplainer(): (mismatch: ValueMismatch) => Explanation {
  const getNames = memoize((type: Definition) => getMembers(type).map(({ name }) => name.value))
  const getSuggester = memoize((type: Definition) => new NameSuggester(getNames(type)))
  const listNames = (type: Definition): string => formatList(getNames(type), MAX_LISTED_NAMES, 'or')

  return (mismatch) => {
    if (mismatch.kind === 'null') {
      return {
        reason: `${printType(mismatch.type)} cannot be null`,
        hint: 'Write a value other than null, or remove the "!" from the type.',
      }
    }
    const { value, definition } = mismatch
    const text = truncate(printValue(value), 60)
    const typeName = definition.name.value
    switch (mismatch.kind) {
      case 'scalar':
        return { reason: `${text} is no ${typeName}`, hint: suggestScalarValue(value, typeName) }
      case 'enum':
        return {
          reason: `${text} is no value of ${typeName}`,
          hint:
            value.kind === Kind.STRING && getNames(definition).includes(value.value)
              ? `Write ${value.value}, without quotes.`
              : (getSuggester(definition).suggestName(text) ?? `Write ${listNames(definition)}.`),
        }
      case 'input':
        return {
          reason: `${text} is no ${typeName}`,
          hint: `Write an object with fields of ${typeName}, in braces.`,
        }
      case 'unknown-field':
        return {
          reason: `${typeName} has no field ${mismatch.fieldName}`,
          hint:
            getSuggester(definition).suggestName(mismatch.fieldName) ??
            `Remove the field from the value, or add it to ${typeName}.`,
        }
      case 'missing-field':
        return {
          reason: `${text} lacks ${typeName}.${mismatch.field.name.value}, which is required`,
          hint: 'Add that field to the value, or give the field a default.',
        }
      case 'one-of':
        return {
          reason: `${typeName} is @oneOf, so it takes exactly one field, which is not null`,
          hint: `Set exactly one of ${listNames(definition)}.`,
        }
    }
  }
}

function suggestScalarValue(value: Value, typeName: string): string {
  if (value.kind === Kind.LIST) return 'Write one value, or make the type a list.'
  if ((typeName === 'String' || typeName === 'ID') && 'value' in value)
    return `Put it in quotes: "${truncate(String(value.value))}".`
  const withoutQuotes = value.kind === Kind.STRING ? ', without quotes' : ''
  return `Write ${SCALAR_DESCRIPTIONS.get(typeName) ?? 'a quoted string'}${withoutQuotes}.`
}
