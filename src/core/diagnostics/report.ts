import { truncate } from '../../util/text'
import { STRICT_WARNINGS, type Code } from './codes'
import { isError, MAX_MESSAGE_LENGTH, type Diagnostic, type IgnoreRule } from './diagnostic'
import { rememberHint, renderHint, type Hint } from './hint'
import { toDiagnosticLocations, type Located } from './origin'
import { SchemaxError } from './schemax-error'

/** What a stage reports. The `Report` decides whether it becomes an error, a warning or nothing. */
export interface Problem {
  code: Code
  message: string
  at: readonly Located[]
  hint?: Hint | undefined
  /**
   * If the conflict is inside two copies of a member, such as in an argument, these are the copies.
   */
  copies?: readonly Located[] | undefined
}

interface Policy {
  readonly strict?: boolean
  readonly pedantic?: boolean
  readonly ignoreRules?: readonly IgnoreRule[]
}

/**
 * Thrown for a problem that stops the current piece of work. The code that catches it reports it.
 */
export class ProblemError extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message)
  }
}

/** Collects the diagnostics of one run, and applies `strict`, `pedantic` and the ignore rules. */
export class Report {
  readonly diagnostics: Diagnostic[] = []
  #failed = false
  /** Whether an ignore rule silenced an error. */
  hasIgnoredErrors = false
  /** The number of errors and warnings so far, including the warnings that were ignored. */
  problemCount = 0
  /** The code of every warning, including those that were ignored. */
  readonly warningCodes = new Set<Code>()

  constructor(
    private readonly policy: Policy = {},
    /** Lets a dialect replace a hint with a better one than the stage could know. */
    private readonly getBetterHint?: (problem: Problem) => Hint | undefined,
  ) {}

  /** Whether an error prevents the next stage. A warning that `strict` made an error does not. */
  hasFailed(): boolean {
    return this.#failed
  }

  /** Reports an error that leaves no usable output, so no ignore rule can silence it. */
  error(problem: Problem): void {
    this.problemCount++
    this.#failed = true
    this.#add(problem, 'error')
  }

  /** Reports an error in an output that could still be printed. An ignore rule can silence it. */
  ignorableError(problem: Problem): void {
    if (this.isIgnored(problem)) this.hasIgnoredErrors = true
    else this.error(problem)
  }

  warn(problem: Problem): void {
    this.problemCount++
    this.warningCodes.add(problem.code)
    if (this.isIgnored(problem)) return
    const { strict, pedantic } = this.policy
    const fails = pedantic === true || (strict === true && STRICT_WARNINGS.has(problem.code))
    this.#add(problem, fails ? 'error' : 'warning')
  }

  /**
   * Reports a `ProblemError` that was caught, so that the stage can continue. An exceeded limit and
   * any other kind of error are thrown again.
   */
  recover(error: unknown): void {
    if (!(error instanceof ProblemError) || error.problem.code === 'limit') throw error
    this.error(error.problem)
  }

  /** Runs a whole piece of work. Any `ProblemError` ends the work, and is reported. */
  run<T>(work: () => T): T | undefined {
    try {
      return work()
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error
      this.error(error.problem)
      return undefined
    }
  }

  /** Like `run`, but then throws a `SchemaxError` if any error was reported. */
  runOrThrow<T>(work: () => T): T {
    const result = this.run(work)
    this.throwErrors()
    return result as T
  }

  /** Runs one step of a stage. The stage continues after a problem, unless a limit was exceeded. */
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
    const hint = findLoaderHint(problem) ?? this.getBetterHint?.(problem) ?? problem.hint
    this.diagnostics.push(toDiagnostic({ ...problem, hint }, severity))
  }

  /** Whether an ignore rule matches the problem. */
  isIgnored({ code, message }: Problem): boolean {
    return (this.policy.ignoreRules ?? []).some((rule) => {
      if (typeof rule === 'string') return rule === code || message.startsWith(rule)
      return typeof rule === 'function' ? rule(message) : message.search(rule) >= 0
    })
  }
}

/** A loader's hint applies only to a conflict between fragments that were loaded differently. */
function findLoaderHint({ code, at }: Problem): string | undefined {
  if (!code.endsWith('-conflict')) return undefined
  const hints = new Set(at.map(({ origin }) => origin?.source.conflictHint))
  return hints.size > 1 ? [...hints].findLast((hint) => hint !== undefined) : undefined
}

/** Throws a `SchemaxError` for problems that were found outside a run. */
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
    locations: toDiagnosticLocations(problem.at),
  }
  return rememberHint(diagnostic, problem.hint)
}
