import { OperationTypeNode } from 'graphql/language/ast'
import { createHint, ignoreRule } from '../../diagnostics/hint'
import { WHOLE_SCHEMA } from '../../diagnostics/origin'
import type { Report } from '../../diagnostics/report'
import { NO_QUERY_ROOT } from '../graphql-messages'
import type { SchemaIndex } from '../schema-index'

/** graphql refuses a schema with no query root. Here it is a warning, as it may be one service of several. */
export function checkQueryRoot(schema: SchemaIndex, report: Report): void {
  if (schema.rootName(OperationTypeNode.QUERY) !== undefined || schema.dialect.checksQueryRoot())
    return
  report.warn({
    code: 'no-query-root',
    message: NO_QUERY_ROOT,
    at: [schema.block?.origin ? schema.block : WHOLE_SCHEMA],
    hint: createHint`Add a "type Query". If this is one service of several, add ${ignoreRule('no-query-root')}.`,
  })
}
