import type { Located } from '../../core/diagnostics/origin'
import type { Definition, Directive, Member } from '../../core/model/nodes'
import type { ChangeCode, Finding, Level, Pair, Subject } from '../finding'
import type { PairedTypes } from '../pair-types'
import type { Side } from '../sides'

/** What a dialect adds to the plain comparison. */
export interface ChangeDialect {
  /** A sentence to add to the message on a new type or field, or nothing. */
  noteOn(type: Definition, field?: Member): string
  /** For the uses of one directive that differ: whether that is no change, or why it breaks clients. */
  judgeUses(uses: Pair<readonly Directive[]>): 'same' | { breaks: string } | undefined
}

export interface Comparison extends PairedTypes {
  readonly before: Side
  readonly after: Side
  readonly dialect: ChangeDialect
  readonly comparesUses: boolean
}

/** A definition, member or argument under comparison, at which changes are noted. */
export class Site {
  constructor(
    readonly comparison: Comparison,
    private readonly findings: Finding[],
    readonly coordinate: string,
    private readonly subject: Subject,
    /** False within a directive that no operation can use. */
    private readonly concernsClients = true,
  ) {}

  note(
    level: Level,
    code: ChangeCode,
    message: string,
    at: readonly Located[],
    hint?: string,
  ): void {
    const { coordinate, subject } = this
    this.findings.push({
      level: this.concernsClients ? level : 'safe',
      code,
      coordinate,
      message,
      hint,
      at,
      subject,
    })
  }

  member({ name: { value } }: Member): Site {
    return this.#within(`.${value}`, { member: value })
  }

  argument({ name: { value } }: Member, concernsClients = true): Site {
    return this.#within(`(${value}:)`, { argument: value }, concernsClients)
  }

  /** The same site, for a change that also concerns another type or an operation's root. */
  about(more: Subject): Site {
    return this.#within('', more)
  }

  #within(suffix: string, more: Subject, concernsClients = true): Site {
    const { comparison, findings, coordinate, subject } = this
    return new Site(
      comparison,
      findings,
      coordinate + suffix,
      { ...subject, ...more },
      concernsClients,
    )
  }
}

/** What a type of the former schema is called now. */
export function currentName(name: string, { renamed }: Comparison): string {
  return renamed.get(name)?.name.value ?? name
}
