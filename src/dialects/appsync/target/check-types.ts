import { OperationTypeNode } from 'graphql/language/ast'
import { Kind } from 'graphql/language/kinds'
import { WHOLE_SCHEMA } from '../../../core/diagnostics/origin'
import type { Report } from '../../../core/diagnostics/report'
import { isObject, isType, KEYWORDS, type Definition } from '../../../core/model/nodes'
import { rootNameOf } from '../../../core/model/roots'
import { rulesToRename } from '../../../core/merge/rename-hint'
import { NO_QUERY_ROOT } from '../../../core/validate/graphql-messages'
import { builtInScalarFor, DEPLOYED_SCALARS } from '../built-ins'

export function checkTypes(definitions: readonly Definition[], report: Report): void {
  for (const definition of definitions) {
    const name = definition.name.value
    const at = [definition]
    if (definition.extension && isType(definition)) {
      report.invalid({
        code: 'orphan-extension',
        message: `${name} is only extended, and AppSync would deploy it without the extension's fields.`,
        at,
        hint: `Write "${KEYWORDS[definition.kind]} ${name}" without "extend", or add the fragment that defines it.`,
      })
    }
    if (definition.kind === Kind.SCALAR_TYPE_DEFINITION) {
      report.invalid({
        code: 'custom-scalar',
        message: `AppSync does not support the custom scalar ${name}.`,
        at,
        hint: `Map it to a built-in one, with a rule such as { def: /^scalar ${name}\\b/, to: 'scalar ${builtInScalarFor(name, DEPLOYED_SCALARS) ?? 'AWSJSON'}' }.`,
      })
    }
    if (isObject(definition) && name.startsWith('AWS')) {
      report.invalid({
        code: 'reserved-name',
        message: `AppSync forbids the type ${name}, since names that start with "AWS" are reserved.`,
        at,
        hint: hintToRename(definition),
      })
    }
  }
  if (rootNameOf(definitions, OperationTypeNode.QUERY) === undefined) {
    const hint = 'AppSync rejects a schema without one. Add a "type Query" with at least one field.'
    report.invalid({
      code: 'no-query-root',
      message: NO_QUERY_ROOT,
      at: [WHOLE_SCHEMA],
      hint,
    })
  }
}

/** A field's directives may have come from a head, and a rule that set the merged head would drop them. */
function hintToRename(type: Definition): string {
  const name = `Aws${type.name.value.slice('AWS'.length)}`
  return type.fields?.some(({ directives }) => directives?.length)
    ? `Rename it where it is written, as to ${name}.`
    : `Rename it, as with ${rulesToRename([type], name)}.`
}
