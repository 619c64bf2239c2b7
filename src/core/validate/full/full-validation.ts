// The full validator runs the rules of graphql-js on a schema that the quick check could not prove
// valid. graphql-js stops at the first thing that it cannot build, such as an unknown type. Most of
// this folder works around those things, so that the user sees all the errors in one run.

import type { GraphQLError } from 'graphql'
import type { Problem } from '../../diagnostics/report'
import type { Dialect } from '../../dialect'
import type { Definition } from '../../model/nodes'
import { NO_QUERY_ROOT, getUnknownDirectiveName } from '../graphql-messages'
import type { QuickCheckResult } from '../quick/quick-check'
import type { SchemaIndex } from '../schema-index'
import { buildFromDocument, prepareForBuild } from './build'
import { catchStackOverflow, checkMissingFieldLimit, trimInvalidTypeLists } from './graphql-limits'
import { createDocument, runSdlRules } from './sdl-rules'
import { toProblems } from './to-problems'
import { validateSchema } from './type-system'
import { withoutUnbuildableNodes } from './unbuildable'
import { createUnknownNameProblems } from './unknown-names'

/** Runs only the sets of rules that the quick check asks for. */
export function runFullValidation(
  { definitions, dialect }: SchemaIndex,
  { needsSdlRules, needsSchemaRules }: QuickCheckResult,
): Problem[] {
  const { withBuiltIns, buildable, unknownTypes, orphanExtensions } = prepareForBuild(
    definitions,
    dialect,
  )
  checkMissingFieldLimit(withBuiltIns)
  const sdlErrors = needsSdlRules ? runSdlRules(withBuiltIns) : []
  const { trimmedDefinitions, trimmedErrors } = trimInvalidTypeLists(buildable)
  const schemaErrors = needsSchemaRules ? runSchemaRules(trimmedDefinitions) : []

  // Whatever an orphan extension lacks, such as an interface's field, may be in its definition.
  const orphanNameNodes = new Set<unknown>(orphanExtensions.map(({ name }) => name))
  const isAboutOrphan = ({ nodes = [] }: GraphQLError): boolean =>
    nodes.some((node) => 'name' in node && orphanNameNodes.has(node.name))
  const errors = [
    ...sdlErrors.filter((error) => !isAboutBuiltInDirective(error, dialect)),
    ...schemaErrors.filter((error) => error.message !== NO_QUERY_ROOT && !isAboutOrphan(error)),
    ...trimmedErrors,
  ]
  const invalidOrphans = orphanExtensions.filter((node) => !dialect.allowsOrphanExtension(node))
  return [
    ...createUnknownNameProblems(withBuiltIns, unknownTypes, invalidOrphans, dialect),
    ...toProblems(errors, withBuiltIns, dialect),
  ]
}

/** graphql-js calls a directive unknown if the dialect accepts it but has no definition for it. */
function isAboutBuiltInDirective({ message }: GraphQLError, dialect: Dialect): boolean {
  const name = getUnknownDirectiveName(message)
  return name !== undefined && dialect.isBuiltIn(`@${name}`)
}

function runSchemaRules(definitions: readonly Definition[]): GraphQLError[] {
  return withoutUnbuildableNodes(definitions, (directiveErrors) => {
    const buildErrors = directiveErrors
      .filter(({ isReportedBySdlRules }) => !isReportedBySdlRules)
      .map(({ error }) => error)
    const schemaErrors = catchStackOverflow(definitions, () =>
      validateSchema(buildFromDocument(createDocument(definitions))),
    )
    return [...buildErrors, ...schemaErrors]
  })
}
