import { OperationTypeNode } from 'graphql/language/ast'
import { Kind } from 'graphql/language/kinds'
import { createHint, typeResolution, type Hint } from '../../../core/diagnostics/hint'
import { WHOLE_SCHEMA } from '../../../core/diagnostics/origin'
import type { Report } from '../../../core/diagnostics/report'
import { suggestRenameRules } from '../../../core/merge/rename-hint'
import {
  isObjectType,
  isTypeDefinition,
  KEYWORD_BY_KIND,
  type Definition,
} from '../../../core/model/nodes'
import { getRootName } from '../../../core/model/roots'
import { NO_QUERY_ROOT } from '../../../core/validate/graphql-messages'
import { ALL_SCALARS, findMatchingScalar } from '../built-ins'

/** Reports the types that are valid GraphQL but that AppSync cannot deploy, and a missing query root. */
export function checkTypes(definitions: readonly Definition[], report: Report): void {
  for (const definition of definitions) {
    const name = definition.name.value
    if (definition.extension && isTypeDefinition(definition)) {
      report.ignorableError({
        code: 'orphan-extension',
        message: `${name} is only extended, and AppSync would deploy it without the extension's fields.`,
        at: [definition],
        hint: `Write "${KEYWORD_BY_KIND[definition.kind]} ${name}" without "extend", or add the fragment that defines it.`,
      })
    }
    if (definition.kind === Kind.SCALAR_TYPE_DEFINITION) {
      const builtIn = findMatchingScalar(name, ALL_SCALARS) ?? 'AWSJSON'
      const rule = typeResolution({
        def: new RegExp(`^scalar ${name}\\b`),
        to: `scalar ${builtIn}`,
      })
      report.ignorableError({
        code: 'custom-scalar',
        message: `AppSync does not support the custom scalar ${name}.`,
        at: [definition],
        hint: createHint`Map it to a built-in scalar, with a rule such as ${rule}.`,
      })
    }
    if (isObjectType(definition) && name.startsWith('AWS')) {
      report.ignorableError({
        code: 'reserved-name',
        message: `AppSync forbids the type ${name}, since names that start with "AWS" are reserved.`,
        at: [definition],
        hint: getRenameHint(definition),
      })
    }
  }
  if (getRootName(definitions, OperationTypeNode.QUERY) === undefined) {
    report.ignorableError({
      code: 'no-query-root',
      message: NO_QUERY_ROOT,
      at: [WHOLE_SCHEMA],
      hint: 'AppSync rejects a schema without a query root. Add a "type Query" with at least one field.',
    })
  }
}

/**
 * Suggests a type resolution only if no field has directives. A field's directives may have been
 * moved there from a head, and a rule that replaces the type's heads would drop them.
 */
function getRenameHint(type: Definition): Hint {
  const newName = `Aws${type.name.value.slice('AWS'.length)}`
  return type.fields?.some(({ directives }) => directives?.length)
    ? `Rename the type in the fragments that write it, for example to ${newName}.`
    : createHint`Rename the type, for example with ${suggestRenameRules([type], newName)}.`
}
