import { Kind, validateSchema, type GraphQLError } from 'graphql'
import { WHOLE_SCHEMA, type Placed } from '../diagnostics/origin'
import { FaultError, type Fault, type Report } from '../diagnostics/report'
import { getOrAdd } from '../model/collections'
import type { Definition } from '../model/nodes'
import type { Settings } from '../options/settings'
import { buildDocument, complete } from './build'
import { checkMissingFields, guardRecursion } from './guards'
import { hintsFor } from './hints'
import { outlineTypes } from './outline'
import { asDocument, runDirectiveRules } from './sdl-rules'
import { setAsideUnbuildable } from './unbuildable'
import { unknownNameFaults } from './unknown-names'

const NO_QUERY_ROOT = 'Query root type must be provided.'

/** Runs graphql's SDL rules and type-system rules, and traces each fault to its author. */
export function validate(
  definitions: readonly Definition[],
  settings: Settings,
  report: Report,
): void {
  if (definitions.length === 0) return
  for (const fault of findFaults(definitions, settings)) {
    if (fault.message !== NO_QUERY_ROOT) report.invalid(fault)
    else if (settings.target !== 'appsync') {
      const hint = `Add a "type Query". If this is one service of several, add the ignore rule 'no-query-root'.`
      report.warn({ ...fault, code: 'no-query-root', hint })
    }
  }
}

export function findFaults(definitions: readonly Definition[], settings: Settings): Fault[] {
  const { declared, buildable, unknown, orphans } = complete(definitions, settings)
  checkMissingFields(declared)
  // What an orphan lacks may well be in the definition that is not here.
  const incomplete = new Set<unknown>(orphans.map(({ name }) => name))
  const blamesOrphan = ({ nodes = [] }: GraphQLError): boolean =>
    nodes.some((node) => 'name' in node && incomplete.has(node.name))
  const errors = [
    ...runDirectiveRules(declared),
    ...runTypeSystemRules(buildable).filter((error) => !blamesOrphan(error)),
  ]
  return [...unknownNameFaults(declared, unknown, orphans, settings), ...toFaults(errors, declared)]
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
): Fault[] {
  const hintFor = hintsFor(definitions)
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
