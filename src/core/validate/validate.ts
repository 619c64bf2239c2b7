import { OperationTypeNode } from 'graphql/language/ast'
import { WHOLE_SCHEMA } from '../diagnostics/origin'
import type { Fault } from '../diagnostics/report'
import type { Definition } from '../model/nodes'
import type { Run } from '../run'
import { checkMisspeltRoots } from './checks/misspelt-roots'
import { checkValues } from './checks/values'
import { NO_QUERY_ROOT } from './graphql-messages'
import { quickCheck } from './quick/quick-check'
import { SchemaIndex } from './schema-index'
import { slowWay } from './slow-way'

/** Reports what graphql would refuse, traced to its author, and then what graphql lets through. */
export function validate(
  definitions: readonly Definition[],
  { settings, dialect, report }: Run,
): void {
  if (!settings.validate || definitions.length === 0) return
  const schema = new SchemaIndex(definitions, dialect)
  for (const fault of findFaults(schema)) report.invalid(fault)
  if (schema.rootName(OperationTypeNode.QUERY) === undefined && !dialect.judgesQueryRoot()) {
    report.warn({
      code: 'no-query-root',
      message: NO_QUERY_ROOT,
      at: [schema.block?.origin ? schema.block : WHOLE_SCHEMA],
      hint: `Add a "type Query". If this is one service of several, add the ignore rule 'no-query-root'.`,
    })
  }
  checkMisspeltRoots(definitions, report)
  checkValues(schema, report)
}

/** graphql's objections, but for a missing query root. It is only asked if it might have some. */
export function findFaults(schema: SchemaIndex): Fault[] {
  const doubts = quickCheck(schema)
  return doubts.uses || doubts.types ? slowWay().askGraphql(schema, doubts) : []
}
