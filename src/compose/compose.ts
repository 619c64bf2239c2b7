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
import { areOptions, type ComposeOptions, type Settings } from './options'

/** The outcome of one run. Its output only counts if its report holds no error. */
export interface Composition extends Output {
  readonly run: Run
  readonly omitted: ReadonlySet<string>
}

/** A tool that composes. It has a say in its own run, and in that of each `Schemax` among the items. */
export interface Host {
  readonly dialect: DialectPlugin
  /** `asked` is what that `Schemax` was told, without the defaults. */
  readonly settingsOfItem: (own: Settings, asked: ComposeOptions) => Settings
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

/** Each stage reports all that it finds, and an error keeps the next kind from being sought. */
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
    areOptions,
    nesting,
  })
  if (report.hasFailed()) return

  const groups = applyRules(hooks.prepare(blocks, run), run)
  if (report.hasFailed()) return

  const merged = merge(hooks.beforeMerge(groups, run), run)
  if (!report.hasFailed()) inherit(merged, run)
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

export function composeSchema(
  calls: readonly Call[],
  settings: Settings,
): { schema: GraphQLSchema; report: Report } {
  const { definitions, run } = composeOrThrow(calls, settings)
  return { schema: loadFullValidator().toSchema(definitions, run), report: run.report }
}
