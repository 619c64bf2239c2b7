import type { Report } from '../../../core/diagnostics/report'
import type { Dialect } from '../../../core/dialect'
import type { Definition } from '../../../core/model/nodes'
import type { Run } from '../../../core/run'
import { SchemaIndex } from '../../../core/validate/schema-index'
import { findFaults } from '../../../core/validate/validate'
import { declareBuiltIns } from '../built-ins'
import type { AppSyncSettings } from '../options'
import { checkAuth } from './check-auth'
import { checkResults } from './check-results'
import { checkSubscriptions } from './check-subscriptions'
import { checkTypes } from './check-types'
import {
  adaptDirectives,
  dropInterfaceClause,
  implementsAnother,
  withoutDeclarations,
} from './leave-out'

/** Fits a valid schema to its target. */
export function applyTarget(
  valid: readonly Definition[],
  settings: AppSyncSettings,
  { dialect, report }: Run,
): readonly Definition[] {
  if (settings.target === undefined) return valid
  if (settings.target === 'standalone')
    return [...declareBuiltIns(valid, settings.isForAppSync), ...valid]

  const definitions = withoutDeclarations(valid)
  adaptDirectives(definitions, report)
  dropInterfaceClauses(definitions, dialect, report)
  checkTypes(definitions, report)
  checkSubscriptions(definitions, report)
  checkAuth(definitions, settings.appsync, report)
  checkResults(definitions, settings.appsync.defaultAuth, report)
  return definitions
}

function dropInterfaceClauses(
  definitions: readonly Definition[],
  dialect: Dialect,
  report: Report,
): void {
  const interfaces = definitions.filter(implementsAnother)
  if (interfaces.length === 0) return
  const known = new Set(
    findFaults(new SchemaIndex(definitions, dialect)).map(({ message }) => message),
  )
  for (const definition of interfaces) dropInterfaceClause(definition, report)
  const hint =
    'AppSync cannot read an interface that implements another, so neither is a subtype. Give both fields one type.'
  for (const fault of findFaults(new SchemaIndex(definitions, dialect)))
    if (!known.has(fault.message)) report.invalid({ ...fault, hint })
}
