import { Kind, validateSchema, type GraphQLError } from 'graphql'
import { WHOLE_SCHEMA, type Placed } from '../diagnostics/origin'
import { FaultError, type Fault } from '../diagnostics/report'
import type { Dialect } from '../dialect'
import { getOrAdd } from '../model/collections'
import type { Definition } from '../model/nodes'
import type { Run } from '../run'
import { buildDocument, complete } from './build'
import { checkMissingFields, guardRecursion } from './graphql-limits'
import { hintsFor, unknownDirectiveIn } from './hints'
import { outlineTypes } from './outline'
import { asDocument, runDirectiveRules } from './sdl-rules'
import { setAsideUnbuildable } from './unbuildable'
import { unknownNameFaults } from './unknown-names'

const NO_QUERY_ROOT = 'Query root type must be provided.'

/** Runs graphql's SDL rules and type-system rules, and traces each fault to its author. */
export function validate(
  definitions: readonly Definition[],
  { settings, dialect, report }: Run,
): void {
  if (!settings.validate || definitions.length === 0) return
  for (const fault of findFaults(definitions, dialect)) {
    if (fault.message !== NO_QUERY_ROOT) report.invalid(fault)
    else if (!dialect.judgesQueryRoot()) {
      const hint = `Add a "type Query". If this is one service of several, add the ignore rule 'no-query-root'.`
      report.warn({ ...fault, code: 'no-query-root', hint })
    }
  }
}

export function findFaults(definitions: readonly Definition[], dialect: Dialect): Fault[] {
  const { declared, buildable, unknown, orphans } = complete(definitions, dialect)
  checkMissingFields(declared)
  // What an orphan lacks may well be in the definition that is not here.
  const incomplete = new Set<unknown>(orphans.map(({ name }) => name))
  const blamesOrphan = ({ nodes = [] }: GraphQLError): boolean =>
    nodes.some((node) => 'name' in node && incomplete.has(node.name))
  const errors = [
    ...runDirectiveRules(declared).filter((error) => !isSupplied(error, dialect)),
    ...runTypeSystemRules(buildable).filter((error) => !blamesOrphan(error)),
  ]
  return [
    ...unknownNameFaults(
      declared,
      unknown,
      orphans.filter((orphan) => !dialect.allowsOrphan(orphan)),
      dialect,
    ),
    ...toFaults(errors, declared, dialect),
  ]
}

function isSupplied({ message }: GraphQLError, dialect: Dialect): boolean {
  const name = unknownDirectiveIn(message)
  return name !== undefined && dialect.supplies(`@${name}`)
}

function runTypeSystemRules(definitions: readonly Definition[]): readonly GraphQLError[] {
  const run = (): readonly GraphQLError[] =>
    guardRecursion(definitions, () =>
      validateSchema(buildDocument(asDocument(outlineTypes(definitions)))),
    )
  try {
    return run()
  } catch (error) {
    if (error instanceof FaultError) throw error
    const { errors, restore } = setAsideUnbuildable(definitions)
    try {
      // A missing argument is one for the SDL rules.
      return [...errors.filter(({ nodes }) => nodes?.[0]?.kind !== Kind.DIRECTIVE), ...run()]
    } finally {
      restore()
    }
  }
}

export function toFaults(
  errors: readonly GraphQLError[],
  definitions: readonly Definition[],
  dialect: Dialect,
): Fault[] {
  const hintFor = hintsFor(definitions, dialect)
  // `extends` shares fields between types, so graphql can meet one fault several times.
  const seen = new Map<unknown, Set<string>>()
  return errors.flatMap(({ message, nodes = [] }): Fault[] => {
    const messages = getOrAdd(seen, nodes[0], () => new Set<string>())
    if (messages.has(message)) return []
    messages.add(message)
    const at = (nodes as readonly Placed[]).filter(({ origin }) => origin)
    return [
      {
        code: 'invalid-schema',
        message,
        at: at.length > 0 ? at : [WHOLE_SCHEMA],
        hint: hintFor(message),
      },
    ]
  })
}
