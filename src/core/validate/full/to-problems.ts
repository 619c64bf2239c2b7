import { getOrAdd } from '../../../util/collections'
import { WHOLE_SCHEMA, type Located } from '../../diagnostics/origin'
import type { Problem } from '../../diagnostics/report'
import type { Dialect } from '../../dialect'
import type { Definition } from '../../model/nodes'
import { createHintFinder } from './hints'

/** The properties of a `GraphQLError` that a problem is made from. */
export interface ValidationError {
  readonly message: string
  readonly nodes?: readonly object[] | undefined
}

/** Turns the errors of graphql-js into problems with locations and hints, and drops duplicates. */
export function toProblems(
  errors: readonly ValidationError[],
  definitions: readonly Definition[],
  dialect: Dialect,
): Problem[] {
  const allMessages = errors.map(({ message }) => message)
  const findHint = createHintFinder(allMessages, definitions, dialect)
  // A copied field shares nodes with the original, so graphql-js can report one mistake many times.
  const messagesByNode = new Map<unknown, Set<string>>()
  return errors.flatMap(({ message, nodes = [] }): Problem[] => {
    const seenMessages = getOrAdd(messagesByNode, nodes[0], () => new Set<string>())
    if (seenMessages.has(message)) return []
    seenMessages.add(message)
    const locatedNodes = (nodes as readonly Located[]).filter(({ origin }) => origin)
    const at = locatedNodes.length > 0 ? locatedNodes : [WHOLE_SCHEMA]
    return [{ code: 'invalid-schema', message, at, hint: findHint(message) }]
  })
}
