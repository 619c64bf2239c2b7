import { AppSyncChanges } from './access/changes'
import { toChanges, type Change } from './change'
import { compareDefinitions } from './compare/definitions'
import type { Pair } from './finding'
import { lowerUnused } from './lower-unused'
import { readOperations } from './operations/read-operations'
import { weighByOperations } from './operations/weigh'
import { pairTypes } from './pair-types'
import type { Side } from './sides'

/** The stages of a comparison, in order. */
export function findChanges(sides: Pair<Side>, operations?: readonly unknown[]): Change[] {
  const [before, after] = sides
  const clients = operations && readOperations(operations)
  const types = pairTypes(before, after)
  const dialect = new AppSyncChanges(before, after)
  const comparesUses = before.knowsUses && after.knowsUses
  const found = [
    ...compareDefinitions({ before, after, ...types, dialect, comparesUses }),
    ...(comparesUses ? dialect.ofAccess(types.pairs) : []),
  ]
  const findings = lowerUnused(found, before)
  return toChanges(clients ? weighByOperations(findings, clients, sides) : findings)
}
