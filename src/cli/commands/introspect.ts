import { WHOLE_SCHEMA } from '../../core/diagnostics/origin'
import { ProblemError } from '../../core/diagnostics/report'
import { toSchema } from '../../core/validate/slow/to-schema'
import { getErrorMessage } from '../../util/text'
import { composing } from '../job/composing'
import { introspectionOf } from '../output/introspection-of'

export const run = composing((composition) => {
  const schema = toSchema(composition.definitions, composition.run)
  if (!schema.getQueryType())
    throw cannotIntrospect('It has no query root.', 'Add a "type Query" with at least one field.')
  try {
    return `${JSON.stringify({ data: introspectionOf(schema) }, null, 2)}\n`
  } catch (error) {
    throw cannotIntrospect(getErrorMessage(error).replace(/\s+/g, ' '))
  }
})

function cannotIntrospect(reason: string, hint?: string): ProblemError {
  const message = `graphql cannot introspect this schema. ${reason}`
  return new ProblemError({ code: 'not-introspectable', message, at: [WHOLE_SCHEMA], hint })
}
