import { OperationTypeNode } from 'graphql/language/ast'
import { Kind } from 'graphql/language/kinds'
import { createHint, typeResolution, type Hint } from '../../../core/diagnostics/hint'
import { WHOLE_SCHEMA } from '../../../core/diagnostics/origin'
import type { Report } from '../../../core/diagnostics/report'
import { rulesToRename } from '../../../core/merge/rename-hint'
import {
  isObjectType,
  isTypeDefinition,
  KEYWORD_BY_KIND,
  type Definition,
} from '../../../core/model/nodes'
import { getRootName } from '../../../core/model/roots'
import { NO_QUERY_ROOT } from '../../../core/validate/graphql-messages'
import { builtInScalarFor, DEPLOYED_SCALARS } from '../built-ins'

export function checkTypes(definitions: readonly Definition[], report: Report): void {
  for (const definition of definitions) {
    const name = definition.name.value
    const at = [definition]
    if (definition.extension && isTypeDefinition(definition)) {
      report.ignorableError({
        code: 'orphan-extension',
        message: `${name} is only extended, and AppSync would deploy it without the extension's fields.`,
        at,
        hint: `Write "${KEYWORD_BY_KIND[definition.kind]} ${name}" without "extend", or add the fragment that defines it.`,
      })
    }
    if (definition.kind === Kind.SCALAR_TYPE_DEFINITION) {
      report.ignorableError({
        code: 'custom-scalar',
        message: `AppSync does not support the custom scalar ${name}.`,
        at,
        hint: createHint`Map it to a built-in one, with a rule such as ${typeResolution({ def: new RegExp(`^scalar ${name}\\b`), to: `scalar ${builtInScalarFor(name, DEPLOYED_SCALARS) ?? 'AWSJSON'}` })}.`,
      })
    }
    if (isObjectType(definition) && name.startsWith('AWS')) {
      report.ignorableError({
        code: 'reserved-name',
        message: `AppSync forbids the type ${name}, since names that start with "AWS" are reserved.`,
        at,
        hint: hintToRename(definition),
      })
    }
  }
  if (getRootName(definitions, OperationTypeNode.QUERY) === undefined) {
    const hint = 'AppSync rejects a schema without one. Add a "type Query" with at least one field.'
    report.ignorableError({
      code: 'no-query-root',
      message: NO_QUERY_ROOT,
      at: [WHOLE_SCHEMA],
      hint,
    })
  }
}

/** A field's directives may have come from a head, and a rule that set the merged head would drop them. */
function hintToRename(type: Definition): Hint {
  const name = `Aws${type.name.value.slice('AWS'.length)}`
  return type.fields?.some(({ directives }) => directives?.length)
    ? `Rename it where it is written, as to ${name}.`
    : createHint`Rename it, as with ${rulesToRename([type], name)}.`
}
