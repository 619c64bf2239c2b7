import { STRICT_WARNINGS, type Code } from './codes'
import { isError, type Diagnostic, type IgnoreRule } from './diagnostic'
import { locate, type Placed } from './origin'
import { SchemaxError } from './schemax-error'
import { clip, LONGEST_MESSAGE } from '../../util/text'

/** What a stage says about a fault. The report decides what becomes of it. */
export interface Fault {
  code: Code
  message: string
  at: readonly Placed[]
  hint?: string | undefined
  /** For a conflict within two copies of a member: those copies. */
  copies?: readonly Placed[] | undefined
}

interface Policy {
  readonly strict?: boolean
  readonly pedantic?: boolean
  readonly ignoreRules?: readonly IgnoreRule[]
}

/** Thrown for a fault that ends the work in hand. Whoever catches it reports it. */
export class FaultError extends Error {
  constructor(readonly fault: Fault) {
    super(fault.message)
  }
}

/** The one collector of a run's diagnostics. */
export class Report {
  readonly diagnostics: Diagnostic[] = []
  #failed = false
  /** Whether an ignore rule silenced an error. */
  tolerated = false
  /** The code of each warning, ignored or not. */
  readonly warned = new Set<Code>()

  constructor(
    private readonly policy: Policy = {},
    /** A better hint than the stage could know. */
    private readonly hintFor?: (fault: Fault) => string | undefined,
  ) {}

  /** Whether an error keeps the next stage from running. A strict warning does not. */
  hasFailed(): boolean {
    return this.#failed
  }

  /** An error that leaves no output, so no ignore rule can silence it. */
  error(fault: Fault): void {
    this.#failed = true
    this.#add(fault, 'error')
  }

  /** An error in an output that could still be printed. */
  invalid(fault: Fault): void {
    if (this.#ignores(fault)) this.tolerated = true
    else this.error(fault)
  }

  warn(fault: Fault): void {
    this.warned.add(fault.code)
    if (this.#ignores(fault)) return
    const { strict, pedantic } = this.policy
    const fails = pedantic === true || (strict === true && STRICT_WARNINGS.has(fault.code))
    this.#add(fault, fails ? 'error' : 'warning')
  }

  /** Reports a fault that was thrown, so that the stage can go on. A limit, or a bug, is thrown again. */
  recover(error: unknown): void {
    if (!(error instanceof FaultError) || error.fault.code === 'limit') throw error
    this.error(error.fault)
  }

  /** Runs all of a piece of work, which a limit may end early. */
  run<T>(work: () => T): T | undefined {
    try {
      return work()
    } catch (error) {
      if (!(error instanceof FaultError)) throw error
      this.error(error.fault)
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

  #add(fault: Fault, severity: Diagnostic['severity']): void {
    const hint = loadersHintFor(fault) ?? this.hintFor?.(fault) ?? fault.hint
    this.diagnostics.push(toDiagnostic({ ...fault, hint }, severity))
  }

  #ignores({ code, message }: Fault): boolean {
    return (this.policy.ignoreRules ?? []).some((rule) => {
      if (typeof rule === 'string') return rule === code || message.startsWith(rule)
      return typeof rule === 'function' ? rule(message) : message.search(rule) >= 0
    })
  }
}

function loadersHintFor({ code, at }: Fault): string | undefined {
  if (!code.endsWith('-conflict')) return undefined
  const hints = new Set(at.map(({ origin }) => origin?.source.conflictHint))
  return hints.size > 1 ? [...hints].findLast((hint) => hint !== undefined) : undefined
}

/** For faults that were found outside a run. */
export function throwIfAny(faults: readonly Fault[]): void {
  if (faults.length > 0) throw new SchemaxError(faults.map((fault) => toDiagnostic(fault, 'error')))
}

export function toError(fault: Fault): SchemaxError {
  return new SchemaxError([toDiagnostic(fault, 'error')])
}

export function toDiagnostic(fault: Fault, severity: Diagnostic['severity']): Diagnostic {
  return {
    code: fault.code,
    severity,
    message: clip(fault.message, LONGEST_MESSAGE),
    ...(fault.hint !== undefined && { hint: clip(fault.hint, LONGEST_MESSAGE) }),
    locations: fault.at.flatMap((node) => locate(node) ?? []),
  }
}
