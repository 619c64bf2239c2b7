import { validateSchema, type GraphQLError } from 'graphql'
import type { Problem } from '../../diagnostics/report'
import type { Dialect } from '../../dialect'
import type { Definition } from '../../model/nodes'
import { NO_QUERY_ROOT, unknownDirectiveIn } from '../graphql-messages'
import type { Doubts } from '../quick/quick-check'
import type { SchemaIndex } from '../schema-index'
import { buildDocument, complete } from './build'
import { checkMissingFields, guardRecursion, setAsideLongLists } from './graphql-limits'
import { asDocument, runDirectiveRules } from './sdl-rules'
import { toProblems } from './to-faults'
import { withoutUnbuildable } from './unbuildable'
import { unknownNameProblems } from './unknown-names'

/** Runs those of graphql's validations that are in doubt. */
export function askGraphql({ definitions, dialect }: SchemaIndex, doubts: Doubts): Problem[] {
  const { declared, buildable, unknown, orphans } = complete(definitions, dialect)
  checkMissingFields(declared)
  const useErrors = doubts.uses ? runDirectiveRules(declared) : []
  const { shortened, surplus } = setAsideLongLists(buildable)
  const typeErrors = doubts.types ? runTypeSystemRules(shortened) : []

  // What an orphan lacks may well be in the definition that is not here.
  const incomplete = new Set<unknown>(orphans.map(({ name }) => name))
  const blamesOrphan = ({ nodes = [] }: GraphQLError): boolean =>
    nodes.some((node) => 'name' in node && incomplete.has(node.name))
  const errors = [
    ...useErrors.filter((error) => !isSupplied(error, dialect)),
    ...typeErrors.filter((error) => error.message !== NO_QUERY_ROOT && !blamesOrphan(error)),
  ]
  const refused = orphans.filter((orphan) => !dialect.allowsOrphanExtension(orphan))
  return [
    ...unknownNameProblems(declared, unknown, refused, dialect),
    ...toProblems([...errors, ...surplus], declared, dialect),
  ]
}

function isSupplied({ message }: GraphQLError, dialect: Dialect): boolean {
  const name = unknownDirectiveIn(message)
  return name !== undefined && dialect.isBuiltIn(`@${name}`)
}

function runTypeSystemRules(definitions: readonly Definition[]): GraphQLError[] {
  return withoutUnbuildable(definitions, (unreadable) => [
    ...unreadable.filter(({ isFoundBySdlRules }) => !isFoundBySdlRules).map(({ error }) => error),
    ...guardRecursion(definitions, () => validateSchema(buildDocument(asDocument(definitions)))),
  ])
}
