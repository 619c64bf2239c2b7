import type { GraphQLError, GraphQLSchema } from 'graphql'
import { buildRegardless } from '../../core/validate/slow/to-schema'
import { compareStrings, getOrAdd, memoize } from '../../util/collections'
import type { Weighed } from '../change'
import type { Finding, Pair } from '../finding'
import type { Side } from '../sides'
import { gainedProblems } from './gained-faults'
import type { Operation } from './read-operations'
import { keysThatTouch, usageOf } from './usage'

/** Names the operations that each change touches, and lets them decide what breaks. */
export function weighByOperations(
  findings: readonly Finding[],
  operations: readonly Operation[],
  [before, after]: Pair<Side>,
): Weighed[] {
  const build = ({ definitions, run }: Side): GraphQLSchema => buildRegardless(definitions, run)
  const schemas = [build(before), build(after)] as const
  const usersOf = indexUsers(operations, new Set(findings.flatMap(keysThatTouch)), schemas[0])

  const named = new Set<Operation>()
  const weighed = findings.map((finding): Weighed => {
    const touched = new Set(keysThatTouch(finding).flatMap((key) => usersOf.get(key) ?? []))
    const names = [...new Set(Array.from(touched, ({ name }) => name))].sort(compareStrings)
    if (finding.level !== 'breaking') return { ...finding, operations: names }
    for (const operation of touched) named.add(operation)
    return { ...finding, level: touched.size > 0 ? 'breaking' : 'dangerous', operations: names }
  })
  const broken = operations.flatMap((operation) => {
    const problems = named.has(operation) ? [] : gainedProblems(operation, schemas)
    return problems.length > 0 ? toBroken(operation, problems) : []
  })
  return [...weighed, ...broken]
}

function indexUsers(
  operations: readonly Operation[],
  wanted: ReadonlySet<string>,
  schema: GraphQLSchema,
): Map<string, Operation[]> {
  const keysOf = memoize((node: Operation['nodes'][number]) =>
    [...usageOf(node, schema)].filter((key) => wanted.has(key)),
  )
  const users = new Map<string, Operation[]>()
  for (const operation of operations)
    for (const key of new Set(operation.nodes.flatMap(keysOf)))
      getOrAdd(users, key, () => []).push(operation)
  return users
}

function toBroken({ name, at }: Operation, problems: readonly GraphQLError[]): Weighed {
  return {
    level: 'breaking',
    code: 'operation-broken',
    coordinate: name,
    message: `${name} is no longer valid. ${problems
      .slice(0, 3)
      .map(({ message }) => message)
      .join(' ')}`,
    at: [at],
    subject: {},
    operations: [name],
  }
}
