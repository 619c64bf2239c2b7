// Hooks let a dialect run its own passes between the core's stages. They are separate from
// `Dialect`, which only answers questions, because a hook receives the whole run.

import { combine } from '../util/collections'
import type { Problem } from './diagnostics/report'
import { combineDialects, type Dialect } from './dialect'
import type { AuditCheck } from './directives/context'
import type { BlockGroup } from './model/block-group'
import type { Block, Definition } from './model/nodes'
import type { FinishedSchema } from './print/finish'
import type { Run } from './run'

export interface DialectHooks {
  /** Runs after reading, before the type resolutions. */
  readonly prepare: (blocks: readonly Block[], run: Run) => readonly Block[]
  /** Runs after the type resolutions, before merging. */
  readonly beforeMerge: (groups: readonly BlockGroup[], run: Run) => readonly BlockGroup[]
  /** Returns the checks that the audit should apply to each merged type. */
  readonly createAuditChecks: (run: Run) => readonly AuditCheck[]
  /** Runs during validation. It returns the errors to report in place of those of graphql-js. */
  readonly reviseProblems: (
    problems: readonly Problem[],
    definitions: readonly Definition[],
    run: Run,
  ) => readonly Problem[]
  /** Runs after validation. It passes the definitions that should be printed to `finish`. */
  readonly emit: (definitions: readonly Definition[], run: Run, finish: Finish) => FinishedSchema
}

export type Finish = (definitions: readonly Definition[]) => FinishedSchema

/** A dialect as it is written. Whatever it leaves out behaves as in plain GraphQL. */
export type DialectPlugin = Partial<Dialect & DialectHooks>

const NO_HOOKS: DialectHooks = {
  prepare: (blocks) => blocks,
  beforeMerge: (groups) => groups,
  createAuditChecks: () => [],
  reviseProblems: (problems) => problems,
  emit: (definitions, _, finish) => finish(definitions),
}

/** Combines two dialects. Each hook of the first runs before the same hook of the second. */
export function combinePlugins(
  first: DialectPlugin,
  second: DialectPlugin,
): Dialect & DialectHooks {
  const a = combine(NO_HOOKS, first)
  const b = combine(NO_HOOKS, second)
  return combine<Dialect, DialectHooks>(combineDialects(first, second), {
    prepare: (blocks, run) => b.prepare(a.prepare(blocks, run), run),
    beforeMerge: (groups, run) => b.beforeMerge(a.beforeMerge(groups, run), run),
    createAuditChecks: (run) => [...a.createAuditChecks(run), ...b.createAuditChecks(run)],
    reviseProblems: (problems, all, run) =>
      b.reviseProblems(a.reviseProblems(problems, all, run), all, run),
    emit: (all, run, finish) => a.emit(all, run, (emitted) => b.emit(emitted, run, finish)),
  })
}
