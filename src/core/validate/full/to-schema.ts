// Builds a `GraphQLSchema` from merged definitions, for callers that need more than the SDL.

import type { GraphQLSchema } from 'graphql'
import type { Report } from '../../diagnostics/report'
import type { Definition } from '../../model/nodes'
import { toDocumentNode } from '../../print/document'
import type { Run } from '../../run'
import { buildFromDocument, prepareForBuild } from './build'
import { catchStackOverflow } from './graphql-limits'
import { toProblems } from './to-problems'
import { withoutUnbuildableNodes } from './unbuildable'
import { createUnknownNameProblems } from './unknown-names'

/**
 * Throws a `SchemaxError` for anything that prevents the build, such as an unknown type, even if the
 * `validate` option is off. An unknown type whose error is ignored gets a placeholder.
 */
export function toSchema(
  definitions: readonly Definition[],
  { dialect, report }: Run,
): GraphQLSchema {
  const { withBuiltIns, buildable, unknownTypes } = prepareForBuild(definitions, dialect)
  return withoutUnbuildableNodes(buildable, (directiveErrors) => {
    const errors = directiveErrors.map(({ error }) => error)
    const problems = [
      ...createUnknownNameProblems(withBuiltIns, unknownTypes, [], dialect),
      ...toProblems(errors, withBuiltIns, dialect),
    ]
    for (const problem of problems) report.ignorableError(problem)
    report.throwErrors()

    // graphql-js validates a schema before it executes, and would throw the errors that the user
    // chose to ignore.
    const assumeValid = report.hasIgnoredErrors
    return buildOrThrow(buildable, report, assumeValid)
  })
}

/** Builds a schema even from invalid definitions, so that operations can be checked against it. */
export function buildSchemaIgnoringErrors(
  definitions: readonly Definition[],
  { dialect, report }: Run,
): GraphQLSchema {
  const { buildable } = prepareForBuild(definitions, dialect)
  return withoutUnbuildableNodes(buildable, () => buildOrThrow(buildable, report, true))
}

function buildOrThrow(
  definitions: readonly Definition[],
  report: Report,
  assumeValid: boolean,
): GraphQLSchema {
  // graphql-js would drop an extension that has no definition, so it becomes the definition.
  const document = toDocumentNode(
    definitions.map((node) => (node.extension ? { ...node, extension: false } : node)),
  )
  return report.runOrThrow(() =>
    catchStackOverflow(definitions, () => buildFromDocument(document, assumeValid)),
  )
}
