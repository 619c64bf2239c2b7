import { getOrAdd } from '../../../util/collections'
import { WHOLE_SCHEMA, type Located } from '../../diagnostics/origin'
import type { Problem } from '../../diagnostics/report'
import type { Dialect } from '../../dialect'
import type { Definition } from '../../model/nodes'
import { hintsFor } from './hints'

/** What is used of a `GraphQLError`. */
export interface Objection {
  readonly message: string
  readonly nodes?: readonly object[] | undefined
}

export function toProblems(
  objections: readonly Objection[],
  definitions: readonly Definition[],
  dialect: Dialect,
): Problem[] {
  const hintFor = hintsFor(
    objections.map(({ message }) => message),
    definitions,
    dialect,
  )
  // `extends` shares fields between types, so graphql can meet one fault several times.
  const seen = new Map<unknown, Set<string>>()
  return objections.flatMap(({ message, nodes = [] }): Problem[] => {
    const messages = getOrAdd(seen, nodes[0], () => new Set<string>())
    if (messages.has(message)) return []
    messages.add(message)
    const placed = (nodes as readonly Located[]).filter(({ origin }) => origin)
    const at = placed.length > 0 ? placed : [WHOLE_SCHEMA]
    return [{ code: 'invalid-schema', message, at, hint: hintFor(message) }]
  })
}
