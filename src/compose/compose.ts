// The pipeline. `runStages` lists the stages in order, and docs/architecture.md explains them.

import type { GraphQLSchema } from 'graphql'
import type { Report } from '../core/diagnostics/report'
import { combinePlugins, type DialectHooks, type DialectPlugin } from '../core/dialect-hooks'
import { inherit } from '../core/inherit/inherit'
import { merge } from '../core/merge/merge'
import type { Nesting } from '../core/model/items'
import { omit } from '../core/omit/omit'
import { finish, type Output } from '../core/print/finish'
import { inPrintedOrder } from '../core/print/order'
import { read, type Call } from '../core/read/read'
import { applyRules } from '../core/rules/apply-rules'
import { hasFragmentLocalNames, startRun, type Run } from '../core/run'
import { loadFullValidator } from '../core/validate/slow-way'
import { validate } from '../core/validate/validate'
import { appSync } from '../dialects/appsync/appsync'
import { federation } from '../dialects/federation/federation'
import { looksLikeOptions, type ComposeOptions, type Settings } from './options'

/** The result of one run. The output is meaningful only if the report has no error. */
export interface Composition extends Output {
  readonly run: Run
  readonly omitted: ReadonlySet<string>
}

/** A tool, such as the CDK integration, that adjusts a run and the runs of all nested instances. */
export interface Host {
  readonly dialect: DialectPlugin
  /** Adjusts a nested instance's settings. `givenOptions` are its options without the defaults. */
  readonly settingsOfItem: (own: Settings, givenOptions: ComposeOptions) => Settings
}

export interface HostedNesting extends Nesting {
  readonly host?: Host
}

export function compose(
  calls: readonly Call[],
  settings: Settings,
  nesting?: HostedNesting,
): Composition {
  const builtIn = combinePlugins(federation(), appSync(settings))
  const dialect = combinePlugins(nesting?.host?.dialect ?? {}, builtIn)
  const run = startRun(settings, dialect)
  const output = run.report.run(() => runStages(calls, run, dialect, nesting))
  return { ...(output ?? finish([], settings)), run, omitted: run.omitted }
}

/**
 * Each stage reports all the problems that it finds. After an error, the later stages are skipped,
 * because their errors would only be consequences of the first.
 */
function runStages(
  calls: readonly Call[],
  run: Run,
  hooks: DialectHooks,
  nesting?: Nesting,
): Output | undefined {
  const { report } = run

  const blocks = read(calls, {
    ...run,
    namesAreLocal: hasFragmentLocalNames(run),
    areOptions: looksLikeOptions,
    nesting,
  })
  if (report.hasFailed()) return

  const groups = applyRules(hooks.prepare(blocks, run), run)
  if (report.hasFailed()) return

  const merged = merge(hooks.beforeMerge(groups, run), run)
  if (!report.hasFailed()) inherit(merged, run)
  // The audit also runs after a failed merge, so that all conflicts are reported together.
  hooks.audit(merged, run)
  if (report.hasFailed()) return

  const definitions = inPrintedOrder(omit(merged, run))
  if (!report.hasFailed()) validate(definitions, run)
  if (report.hasFailed()) return

  return hooks.emit(definitions, run, (emitted) => finish(emitted, run.settings))
}

/** Throws `SchemaxError` if the run found an error. */
export function composeOrThrow(
  calls: readonly Call[],
  settings: Settings,
  nesting?: HostedNesting,
): Composition {
  const composition = compose(calls, settings, nesting)
  composition.run.report.throwErrors()
  return composition
}

/** Composes and builds a `GraphQLSchema`. Throws `SchemaxError` if the run found an error. */
export function composeSchema(
  calls: readonly Call[],
  settings: Settings,
): { schema: GraphQLSchema; report: Report } {
  const { definitions, run } = composeOrThrow(calls, settings)
  return { schema: loadFullValidator().toSchema(definitions, run), report: run.report }
}
