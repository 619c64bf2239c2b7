import type { GraphQLSchema } from 'graphql'
import type { Report } from '../../diagnostics/report'
import type { Definition } from '../../model/nodes'
import { toDocumentNode } from '../../print/document'
import type { Run } from '../../run'
import { buildDocument, complete } from './build'
import { guardRecursion } from './graphql-limits'
import { toProblems } from './to-faults'
import { withoutUnbuildable } from './unbuildable'
import { unknownNameProblems } from './unknown-names'

/** Builds a schema. What stands in the way is reported, even where validation is off. */
export function toSchema(
  definitions: readonly Definition[],
  { dialect, report }: Run,
): GraphQLSchema {
  const { declared, buildable, unknown } = complete(definitions, dialect)
  return withoutUnbuildable(buildable, (unreadable) => {
    const errors = unreadable.map(({ error }) => error)
    for (const problem of [
      ...unknownNameProblems(declared, unknown, [], dialect),
      ...toProblems(errors, declared, dialect),
    ])
      report.ignorableError(problem)
    report.throwErrors()

    // graphql validates before it executes, and would bring up again what the user chose to ignore.
    return build(buildable, report, report.hasIgnoredErrors)
  })
}

/** Builds a schema that operations can be checked against, valid or not. */
export function buildRegardless(
  definitions: readonly Definition[],
  { dialect, report }: Run,
): GraphQLSchema {
  const { buildable } = complete(definitions, dialect)
  return withoutUnbuildable(buildable, () => build(buildable, report, true))
}

function build(
  buildable: readonly Definition[],
  report: Report,
  assumeValid: boolean,
): GraphQLSchema {
  const document = toDocumentNode(
    buildable.map((node) => (node.extension ? { ...node, extension: false } : node)),
  )
  return report.runOrThrow(() =>
    guardRecursion(buildable, () => buildDocument(document, assumeValid)),
  )
}
