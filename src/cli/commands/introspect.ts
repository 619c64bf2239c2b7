import {
  astFromValue,
  introspectionFromSchema,
  isInputType,
  typeFromAST,
  valueFromAST,
  type GraphQLSchema,
  type TypeNode,
} from 'graphql'
import { WHOLE_SCHEMA, type Placed } from '../../core/diagnostics/origin'
import { FaultError } from '../../core/diagnostics/report'
import { messageOf } from '../../core/diagnostics/wording'
import type { Definition, Member } from '../../core/model/nodes'
import { forEachDeclaration } from '../../core/model/walk'
import { toSchema } from '../../core/validate/slow/to-schema'
import { composing } from '../composing'

export const run = composing((composition) => {
  const { definitions } = composition
  const schema = toSchema(definitions, composition.run)
  if (!schema.getQueryType())
    throw cannotIntrospect(
      'It has no query root.',
      [],
      'Add a "type Query" with at least one field.',
    )
  try {
    return `${JSON.stringify({ data: introspectionFromSchema(schema) }, null, 2)}\n`
  } catch (error) {
    const defaults = unprintableDefaults(definitions, schema)
    const hint =
      defaults.length > 0
        ? 'graphql cannot show an object or a list as the default of a custom scalar. Remove the default, or use an input type.'
        : undefined
    throw cannotIntrospect(messageOf(error).replace(/\s+/g, ' '), defaults, hint)
  }
})

function cannotIntrospect(
  reason: string,
  at: readonly Placed[],
  hint: string | undefined,
): FaultError {
  const message = `graphql cannot introspect this schema. ${reason}`
  return new FaultError({
    code: 'not-introspectable',
    message,
    at: at.length > 0 ? at : [WHOLE_SCHEMA],
    hint,
  })
}

function unprintableDefaults(definitions: readonly Definition[], schema: GraphQLSchema): Placed[] {
  const found: Placed[] = []
  for (const definition of definitions) {
    forEachDeclaration(definition, ({ type, defaultValue }: Partial<Member>) => {
      const input = defaultValue && typeFromAST(schema, type as TypeNode)
      if (!defaultValue || !isInputType(input)) return
      try {
        astFromValue(valueFromAST(defaultValue, input), input)
      } catch {
        found.push(defaultValue)
      }
    })
  }
  return found
}
