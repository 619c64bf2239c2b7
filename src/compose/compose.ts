// The pipeline. `runStages` lists the stages in order, and docs/architecture.md explains them.

import type { GraphQLSchema } from 'graphql'
import type { Report } from '../core/diagnostics/report'
import { combinePlugins, type DialectHooks, type DialectPlugin } from '../core/dialect-hooks'
import { audit } from '../core/directives/audit'
import { inherit } from '../core/inherit/inherit'
import { rememberTypeNames } from '../core/inherit/removals'
import { merge } from '../core/merge/merge'
import type { MergedGroup } from '../core/model/block-group'
import type { Nesting } from '../core/model/nesting'
import { omit } from '../core/omit/omit'
import { finishSchema, type FinishedSchema } from '../core/print/finish'
import { getDefinitionsInPrintOrder } from '../core/print/order'
import { readBlocks, type CallArguments } from '../core/read/read'
import { applyRules } from '../core/rules/apply-rules'
import { hasFragmentLocalNames, startRun, type Run } from '../core/run'
import { loadFullValidator } from '../core/validate/load-full-validator'
import { validate } from '../core/validate/validate'
import { createAppSyncDialect } from '../dialects/appsync/appsync'
import { createFederationDialect } from '../dialects/federation/federation'
import { combine } from '../util/collections'
import { findExtensions, type UnknownValue } from './extensions'
import { looksLikeOptions, type ComposeOptions, type Settings } from './options'
import { createItemComposer, type NestingWithContext } from './outer-context'

/** The result of one run. The output is meaningful only if the report has no error. */
export interface Composition extends FinishedSchema {
  readonly run: Run
  /** The settings that were used. A deployment file among the fragments adds its modes to them. */
  readonly settings: Settings
  /** The block groups that the definitions were merged from. */
  readonly groups: readonly MergedGroup[]
  readonly omitted: ReadonlySet<string>
}

/** A tool, such as the CDK integration, that adjusts a run and the runs of all nested instances. */
export interface Host {
  readonly dialect: DialectPlugin
  /** Adjusts a nested instance's settings. `givenOptions` are its options without the defaults. */
  readonly settingsOfItem: (own: Settings, givenOptions: ComposeOptions) => Settings
}

export interface HostedNesting extends NestingWithContext {
  readonly host?: Host
}

/** What a result cannot do without, if a deployment file leaves it unresolved. */
export type Needs = readonly UnknownValue[]

export const SCHEMA_NEEDS: Needs = ['unknownSchema']
export const ACCESS_NEEDS: Needs = ['unknownSchema', 'unknownDefaultAuth']

export function compose(
  calls: readonly CallArguments[],
  givenSettings: Settings,
  nesting: HostedNesting = { depth: 0, composed: new Map() },
): Composition {
  let settings = givenSettings
  let extraDialect = nesting.host?.dialect ?? {}
  for (const extend of findExtensions(calls)) {
    const extension = extend(settings)
    settings = extension.settings
    extraDialect = combinePlugins(extraDialect, extension.dialect)
  }
  const dialect = combinePlugins(
    combinePlugins(extraDialect, createFederationDialect()),
    combinePlugins(createAppSyncDialect(settings), nesting.outer?.shared.dialect ?? {}),
  )
  const run = startRun(settings, dialect)
  const composeItem = createItemComposer(calls, settings, nesting, run.removals)
  const output = run.report.run(() =>
    runStages(calls, run, dialect, combine(nesting, { composeItem })),
  )
  const result = output ?? { ...finishSchema([], settings), groups: [] }
  return combine(result, { run, settings, omitted: run.omitted })
}

/**
 * Each stage reports all the problems that it finds. After an error, the later stages are skipped,
 * because their errors would only be consequences of the first.
 */
function runStages(
  calls: readonly CallArguments[],
  run: Run,
  hooks: DialectHooks,
  nesting: Nesting,
): Omit<Composition, 'run' | 'settings' | 'omitted'> | undefined {
  const { report } = run

  const blocks = readBlocks(
    calls,
    combine(run, {
      namesAreLocal: hasFragmentLocalNames(run),
      namesAreHashed: run.settings.naming === 'hash',
      looksLikeOptions,
      nesting,
    }),
  )
  if (report.hasFailed()) return

  const prepared = hooks.prepare(blocks, run)
  rememberTypeNames(prepared, run)
  const groups = applyRules(prepared, run)
  if (report.hasFailed()) return

  const merged = merge(hooks.beforeMerge(groups, run), run)
  if (!report.hasFailed()) inherit(merged, run)
  // The audit also runs after a failed merge, so that all conflicts are reported together.
  audit(merged, hooks.createAuditChecks(run), run)
  if (report.hasFailed()) return

  const definitions = getDefinitionsInPrintOrder(omit(merged, run))
  if (!report.hasFailed()) validate(definitions, run, hooks.reviseProblems)
  if (report.hasFailed()) return

  const schema = hooks.emit(definitions, run, (emitted) => finishSchema(emitted, run.settings))
  return combine(schema, { groups: merged })
}

/** Throws `SchemaxError` if the run found an error, or if one of the `needs` is unresolved. */
export function composeOrThrow(
  calls: readonly CallArguments[],
  settings: Settings,
  nesting?: HostedNesting,
  needs = SCHEMA_NEEDS,
): Composition {
  const composition = compose(calls, settings, nesting)
  requireKnown(composition, needs)
  composition.run.report.throwErrors()
  return composition
}

/**
 * A value that a deployment file leaves unresolved only gets advice from the checks. Call this before
 * producing a result that depends on such values, to turn the advice into an error.
 */
export function requireKnown({ run: { report }, settings }: Composition, needs: Needs): void {
  for (const problem of needs.flatMap((key) => settings.deployment?.[key] ?? [])) {
    const index = report.diagnostics.findIndex(({ message }) => message === problem.message)
    if (index >= 0) report.diagnostics.splice(index, 1)
    report.error(problem)
  }
}

/** Composes and builds a `GraphQLSchema`. Throws `SchemaxError` if the run found an error. */
export function composeSchema(
  calls: readonly CallArguments[],
  settings: Settings,
): { schema: GraphQLSchema; report: Report } {
  const { definitions, run } = composeOrThrow(calls, settings)
  return { schema: loadFullValidator().toSchema(definitions, run), report: run.report }
}
