import { OperationTypeNode } from 'graphql/language/ast'
import { Kind } from 'graphql/language/kinds'
import { WHOLE_SCHEMA } from '../../../core/diagnostics/origin'
import type { Report } from '../../../core/diagnostics/report'
import { isObject, isType, KEYWORDS, type Definition } from '../../../core/model/nodes'
import { rootNameOf } from '../../../core/model/roots'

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
        hint: `Map it to a built-in one, with a rule such as { def: /^scalar ${name}\\b/, to: 'scalar AWSJSON' }.`,
      })
    }
    if (isObject(definition) && name.startsWith('AWS')) {
      report.invalid({
        code: 'reserved-name',
        message: `AppSync forbids the type ${name}, since names that start with "AWS" are reserved.`,
        at,
        hint: `Rename it, as with { def: /^type ${name}\\b/, to: 'type Aws${name.slice('AWS'.length)}' }.`,
      })
    }
  }
  if (rootNameOf(definitions, OperationTypeNode.QUERY) === undefined) {
    const hint = 'AppSync rejects a schema without one. Add a "type Query" with at least one field.'
    report.invalid({
      code: 'no-query-root',
      message: 'Query root type must be provided.',
      at: [WHOLE_SCHEMA],
      hint,
    })
  }
}
