import { Kind, OperationTypeNode } from 'graphql'
import { WHOLE_SCHEMA } from '../../diagnostics/origin'
import type { Report } from '../../diagnostics/report'
import { utf8Length } from '../../model/limits'
import { isObject, isType, KEYWORDS, type Definition } from '../../model/nodes'
import { rootNameOf } from '../../model/roots'
import type { Settings } from '../../options/settings'

const MEGABYTE = 1024 * 1024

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

export function checkSize(sdl: string, { appsync, style }: Settings, report: Report): void {
  const megabytes = appsync.mergedApi ? 10 : 1
  const bytes = utf8Length(sdl)
  if (bytes <= megabytes * MEGABYTE) return
  report.invalid({
    code: 'schema-too-large',
    message: `The schema is ${(bytes / MEGABYTE).toFixed(2)} MB (${bytes} bytes), and AppSync takes ${megabytes} MB at most.`,
    at: [WHOLE_SCHEMA],
    hint:
      style === 'bare'
        ? `It already has style: 'bare', so split the API.`
        : `Drop comments and descriptions with style: 'bare'.`,
  })
}
