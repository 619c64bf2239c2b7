import type { Problem } from '../diagnostics/report'
import type { Definition } from '../model/nodes'
import type { Run } from '../run'
import { checkMisspeltRoots } from './checks/misspelt-roots'
import { checkQueryRoot } from './checks/query-root'
import { checkValues } from './checks/values'
import { quickCheck } from './quick/quick-check'
import { SchemaIndex } from './schema-index'
import { loadFullValidator } from './slow-way'

/** Our own checks, in the order of their warnings. */
const CHECKS = [checkQueryRoot, checkMisspeltRoots, checkValues]

/** Reports what graphql would refuse, traced to its author, and then what graphql lets through. */
export function validate(
  definitions: readonly Definition[],
  { settings, dialect, report }: Run,
): void {
  if (!settings.validate || definitions.length === 0) return
  const schema = new SchemaIndex(definitions, dialect)
  for (const problem of findProblems(schema)) report.ignorableError(problem)
  for (const check of CHECKS) check(schema, report)
}

/** graphql's objections, but for a missing query root. It is only asked if it might have some. */
export function findProblems(schema: SchemaIndex): Problem[] {
  const doubts = quickCheck(schema)
  return doubts.uses || doubts.types ? loadFullValidator().askGraphql(schema, doubts) : []
}
