// AppSync cannot parse an interface that implements another, so the target removes that clause.
// This can make a valid schema invalid. Here `Post.owner` is only valid while `User` is a subtype
// of `Node`:
//
//   interface User implements Node { id: ID }
//   interface Owned { owner: Node }
//   type Post implements Owned { owner: User }

import { Kind } from 'graphql/language/kinds'
import type { Report } from '../../../core/diagnostics/report'
import type { Dialect } from '../../../core/dialect'
import { EMPTY, type Definition } from '../../../core/model/nodes'
import { SchemaIndex } from '../../../core/validate/schema-index'
import { findProblems } from '../../../core/validate/validate'
import { formatList } from '../../../util/text'

/** Removes each interface's `implements` clause, and reports any validation errors that causes. */
export function dropInterfaceClauses(
  definitions: readonly Definition[],
  dialect: Dialect,
  report: Report,
): void {
  const interfaces = definitions.filter(isInterfaceWithClause)
  if (interfaces.length === 0) return
  const earlierMessages = new Set(
    findProblems(new SchemaIndex(definitions, dialect)).map(({ message }) => message),
  )
  for (const definition of interfaces) dropInterfaceClause(definition, report)
  const hint =
    'In AppSync, an interface cannot be a subtype of another interface. Give both fields the same type.'
  for (const problem of findProblems(new SchemaIndex(definitions, dialect)))
    if (!earlierMessages.has(problem.message)) report.ignorableError({ ...problem, hint })
}

function isInterfaceWithClause({ kind, interfaces }: Definition): boolean {
  return kind === Kind.INTERFACE_TYPE_DEFINITION && Boolean(interfaces?.length)
}

function dropInterfaceClause(definition: Definition, report: Report): void {
  const clause = definition.interfaces ?? EMPTY
  definition.interfaces = EMPTY
  report.warn({
    code: 'interface-clause-dropped',
    message: `The interface ${definition.name.value} no longer implements ${formatList(clause.map(({ name }) => name.value))}, since AppSync cannot read that clause.`,
    at: clause,
    hint: 'Object types keep all their interfaces. To silence this warning, remove the clause.',
  })
}
