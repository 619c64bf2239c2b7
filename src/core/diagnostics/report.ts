import { truncate } from '../../util/text'
import { STRICT_WARNINGS, type Code } from './codes'
import { isError, MAX_MESSAGE_LENGTH, type Diagnostic, type IgnoreRule } from './diagnostic'
import { rememberHint, renderHint, type Hint } from './hint'
import { toDiagnosticLocation, type Located } from './origin'
import { SchemaxError } from './schemax-error'

/** What a stage says about a fault. The report decides what becomes of it. */
export interface Problem {
  code: Code
  message: string
  at: readonly Located[]
  hint?: Hint | undefined
  /** For a conflict within two copies of a member: those copies. */
  copies?: readonly Located[] | undefined
}

interface Policy {
  readonly strict?: boolean
  readonly pedantic?: boolean
  readonly ignoreRules?: readonly IgnoreRule[]
}

/** Thrown for a fault that ends the work in hand. Whoever catches it reports it. */
export class ProblemError extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message)
  }
}

/** The one collector of a run's diagnostics. */
export class Report {
  readonly diagnostics: Diagnostic[] = []
  #failed = false
  /** Whether an ignore rule silenced an error. */
  hasIgnoredErrors = false
  /** The code of each warning, ignored or not. */
  readonly warningCodes = new Set<Code>()

  constructor(
    private readonly policy: Policy = {},
    /** A better hint than the stage could know. */
    private readonly hintFor?: (problem: Problem) => Hint | undefined,
  ) {}

  /** Whether an error keeps the next stage from running. A strict warning does not. */
  hasFailed(): boolean {
    return this.#failed
  }

  /** An error that leaves no output, so no ignore rule can silence it. */
  error(problem: Problem): void {
    this.#failed = true
    this.#add(problem, 'error')
  }

  /** An error in an output that could still be printed. */
  ignorableError(problem: Problem): void {
    if (this.#ignores(problem)) this.hasIgnoredErrors = true
    else this.error(problem)
  }

  warn(problem: Problem): void {
    this.warningCodes.add(problem.code)
    if (this.#ignores(problem)) return
    const { strict, pedantic } = this.policy
    const fails = pedantic === true || (strict === true && STRICT_WARNINGS.has(problem.code))
    this.#add(problem, fails ? 'error' : 'warning')
  }

  /** Reports a fault that was thrown, so that the stage can go on. A limit, or a bug, is thrown again. */
  recover(error: unknown): void {
    if (!(error instanceof ProblemError) || error.problem.code === 'limit') throw error
    this.error(error.problem)
  }

  /** Runs all of a piece of work, which a limit may end early. */
  run<T>(work: () => T): T | undefined {
    try {
      return work()
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error
      this.error(error.problem)
      return undefined
    }
  }

  /** Like `run`, but throws any errors that have been reported by its end. */
  runOrThrow<T>(work: () => T): T {
    const result = this.run(work)
    this.throwErrors()
    return result as T
  }

  /** Runs one step of a stage, which goes on after a fault in it. See `recover`. */
  attempt<T>(work: () => T): T | undefined {
    try {
      return work()
    } catch (error) {
      this.recover(error)
      return undefined
    }
  }

  throwErrors(): void {
    const errors = this.diagnostics.filter(isError)
    if (errors.length > 0) throw new SchemaxError(errors)
  }

  #add(problem: Problem, severity: Diagnostic['severity']): void {
    const hint = loadersHintFor(problem) ?? this.hintFor?.(problem) ?? problem.hint
    this.diagnostics.push(toDiagnostic({ ...problem, hint }, severity))
  }

  #ignores({ code, message }: Problem): boolean {
    return (this.policy.ignoreRules ?? []).some((rule) => {
      if (typeof rule === 'string') return rule === code || message.startsWith(rule)
      return typeof rule === 'function' ? rule(message) : message.search(rule) >= 0
    })
  }
}

function loadersHintFor({ code, at }: Problem): string | undefined {
  if (!code.endsWith('-conflict')) return undefined
  const hints = new Set(at.map(({ origin }) => origin?.source.conflictHint))
  return hints.size > 1 ? [...hints].findLast((hint) => hint !== undefined) : undefined
}

/** For faults that were found outside a run. */
export function throwIfAny(problems: readonly Problem[]): void {
  if (problems.length > 0)
    throw new SchemaxError(problems.map((problem) => toDiagnostic(problem, 'error')))
}

export function toSchemaxError(problem: Problem): SchemaxError {
  return new SchemaxError([toDiagnostic(problem, 'error')])
}

export function toDiagnostic(problem: Problem, severity: Diagnostic['severity']): Diagnostic {
  const diagnostic = {
    code: problem.code,
    severity,
    message: truncate(problem.message, MAX_MESSAGE_LENGTH),
    ...(problem.hint !== undefined && {
      hint: truncate(renderHint(problem.hint), MAX_MESSAGE_LENGTH),
    }),
    locations: problem.at.flatMap((node) => toDiagnosticLocation(node) ?? []),
  }
  return rememberHint(diagnostic, problem.hint)
}
