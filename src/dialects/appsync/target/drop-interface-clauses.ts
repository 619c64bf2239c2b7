import { Kind } from 'graphql/language/kinds'
import type { Report } from '../../../core/diagnostics/report'
import type { Dialect } from '../../../core/dialect'
import { EMPTY, type Definition } from '../../../core/model/nodes'
import { SchemaIndex } from '../../../core/validate/schema-index'
import { findProblems } from '../../../core/validate/validate'
import { formatList } from '../../../util/text'

export function dropInterfaceClauses(
  definitions: readonly Definition[],
  dialect: Dialect,
  report: Report,
): void {
  const interfaces = definitions.filter(implementsAnother)
  if (interfaces.length === 0) return
  const known = new Set(
    findProblems(new SchemaIndex(definitions, dialect)).map(({ message }) => message),
  )
  for (const definition of interfaces) dropInterfaceClause(definition, report)
  const hint =
    'AppSync cannot read an interface that implements another, so neither is a subtype. Give both fields one type.'
  for (const problem of findProblems(new SchemaIndex(definitions, dialect)))
    if (!known.has(problem.message)) report.ignorableError({ ...problem, hint })
}

function implementsAnother({ kind, interfaces }: Definition): boolean {
  return kind === Kind.INTERFACE_TYPE_DEFINITION && Boolean(interfaces?.length)
}

function dropInterfaceClause(definition: Definition, report: Report): void {
  const clause = definition.interfaces ?? EMPTY
  definition.interfaces = EMPTY
  report.warn({
    code: 'interface-clause-dropped',
    message: `The interface ${definition.name.value} no longer implements ${formatList(clause.map(({ name }) => name.value))}, since AppSync cannot read that clause.`,
    at: clause,
    hint: 'Object types keep all their interfaces. Remove the clause to end this warning.',
  })
}
