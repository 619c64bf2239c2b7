import type { Fault, Report } from '../../diagnostics/report'
import type { Definition } from '../../model/nodes'
import type { Settings } from '../../options/settings'
import { declareBuiltIns } from '../built-ins'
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

type FindFaults = (definitions: readonly Definition[], settings: Settings) => Fault[]

/** Fits a valid schema to its target. `findFaults` is graphql's validation, to be run again. */
export function applyTarget(
  valid: readonly Definition[],
  settings: Settings,
  report: Report,
  findFaults: FindFaults,
): readonly Definition[] {
  if (settings.target === undefined) return valid
  if (settings.target === 'standalone')
    return [...declareBuiltIns(valid, settings.target), ...valid]

  const definitions = withoutDeclarations(valid)
  adaptDirectives(definitions, report)
  dropInterfaceClauses(definitions, () => findFaults(definitions, settings), report)
  checkTypes(definitions, report)
  checkSubscriptions(definitions, report)
  checkAuth(definitions, settings.appsync, report)
  checkResults(definitions, settings.appsync.defaultAuth, report)
  return definitions
}

function dropInterfaceClauses(
  definitions: readonly Definition[],
  findFaults: () => Fault[],
  report: Report,
): void {
  const interfaces = definitions.filter(implementsAnother)
  if (interfaces.length === 0) return
  const known = new Set(findFaults().map(({ message }) => message))
  for (const definition of interfaces) dropInterfaceClause(definition, report)
  const hint =
    'AppSync cannot read an interface that implements another, so neither is a subtype. Give both fields one type.'
  for (const fault of findFaults())
    if (!known.has(fault.message)) report.invalid({ ...fault, hint })
}
