// `schemax introspect` prints the JSON that a server would return for an introspection query.

import type { Composition } from '../../compose/compose'
import { WHOLE_SCHEMA } from '../../core/diagnostics/origin'
import { ProblemError } from '../../core/diagnostics/report'
import { toSchema } from '../../core/validate/full/to-schema'
import { getErrorMessage } from '../../util/text'
import { composeAndEmit } from '../job/compose-job'
import { isIntrospectOutput } from '../job/former-outputs'
import type { RunCommand } from '../job/job'
import { introspectSchema } from '../output/introspect-schema'

export const run: RunCommand = (job, terminal) =>
  composeAndEmit(job, terminal, renderIntrospection, isIntrospectOutput)

function renderIntrospection(composition: Composition): string {
  const schema = toSchema(composition.definitions, composition.run)
  if (!schema.getQueryType())
    throw createIntrospectionError(
      'It has no query root.',
      'Add a "type Query" with at least one field.',
    )
  try {
    return `${JSON.stringify({ data: introspectSchema(schema) }, null, 2)}\n`
  } catch (error) {
    throw createIntrospectionError(getErrorMessage(error).replace(/\s+/g, ' '))
  }
}

function createIntrospectionError(reason: string, hint?: string): ProblemError {
  const message = `graphql cannot introspect this schema. ${reason}`
  return new ProblemError({ code: 'not-introspectable', message, at: [WHOLE_SCHEMA], hint })
}
