// The validate stage has three steps:
//
// 1. The quick check (quick/) tries to prove that graphql-js would accept the schema.
// 2. If it cannot, the full validator (full/) runs graphql-js and reports its errors.
// 3. Schemax's own checks (checks/) warn about likely mistakes that do not stop the output.

import type { Problem } from '../diagnostics/report'
import type { DialectHooks } from '../dialect-hooks'
import type { Definition } from '../model/nodes'
import type { Run } from '../run'
import { checkMisspelledRoots, checkQueryRoot } from './checks/roots'
import { checkValues } from './checks/values'
import { loadFullValidator } from './load-full-validator'
import { runQuickCheck } from './quick/quick-check'
import { SchemaIndex } from './schema-index'

/** Schemax's own checks. Their warnings are reported in this order. */
const CHECKS = [checkQueryRoot, checkMisspelledRoots, checkValues]

/** Reports the problems of a merged schema, unless the `validate` option is off. */
export function validate(
  definitions: readonly Definition[],
  run: Run,
  reviseProblems: DialectHooks['reviseProblems'],
): void {
  const { settings, dialect, report } = run
  if (!settings.validate || definitions.length === 0) return
  const schema = new SchemaIndex(definitions, dialect)
  for (const problem of reviseProblems(findProblems(schema), definitions, run))
    report.ignorableError(problem)
  for (const check of CHECKS) check(schema, report)
}

/**
 * Returns the errors that graphql-js finds, each located in the fragment that caused it.
 * A missing query root is left out, because `checkQueryRoot` reports that as a warning.
 */
export function findProblems(schema: SchemaIndex): Problem[] {
  const result = runQuickCheck(schema)
  if (!result.needsSdlRules && !result.needsSchemaRules) return []
  return loadFullValidator().runFullValidation(schema, result)
}
