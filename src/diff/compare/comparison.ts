// What the files in this folder share while they compare two schemas.

import type { Hint } from '../../core/diagnostics/hint'
import type { Located } from '../../core/diagnostics/origin'
import type { Member } from '../../core/model/nodes'
import type { Finding, Subject } from '../change'
import type { ChangeCode, Level } from '../codes'
import type { PairedTypes } from '../pair-types'
import type { Side } from '../sides'

export interface Comparison extends PairedTypes {
  readonly before: Side
  readonly after: Side
  /** False if either side is an introspection result. */
  readonly comparesAppliedDirectives: boolean
}

/** Records the changes to one schema element, such as a type, a field or an argument. */
export class ChangeRecorder {
  constructor(
    readonly comparison: Comparison,
    private readonly findings: Finding[],
    readonly coordinate: string,
    readonly subject: Subject,
    /** False for an argument of a directive that operations cannot apply. Its changes are all safe. */
    private readonly affectsClients = true,
  ) {}

  record(
    level: Level,
    code: ChangeCode,
    message: string,
    at: readonly Located[],
    hint?: Hint,
  ): void {
    const { coordinate, subject } = this
    this.findings.push({
      level: this.affectsClients ? level : 'safe',
      code,
      coordinate,
      message,
      hint,
      at,
      subject,
    })
  }

  /** Records a change that clients see as the removal that `removalCode` names. */
  recordAsRemoval(
    removalCode: ChangeCode,
    code: ChangeCode,
    message: string,
    at: readonly Located[],
  ): void {
    const { coordinate, subject } = this
    const level = this.affectsClients ? 'breaking' : 'safe'
    this.findings.push({ level, code, removalCode, coordinate, message, at, subject })
  }

  /** Returns a recorder for a field or an enum value of this type. */
  forMember({ name }: Member): ChangeRecorder {
    return this.#createChild(`.${name.value}`, { member: name.value })
  }

  /** Returns a recorder for an argument of this field or directive. */
  forArgument({ name }: Member, affectsClients: boolean): ChangeRecorder {
    return this.#createChild(`(${name.value}:)`, { argument: name.value }, affectsClients)
  }

  /** Returns a recorder with the same coordinate, for a union member or an implemented interface. */
  forRelatedType(relatedType: string): ChangeRecorder {
    return this.#createChild('', { relatedType })
  }

  #createChild(suffix: string, subject: Subject, affectsClients = true): ChangeRecorder {
    return new ChangeRecorder(
      this.comparison,
      this.findings,
      this.coordinate + suffix,
      { ...this.subject, ...subject },
      affectsClients,
    )
  }
}

/** Returns the name that an old type has in the new schema. It only differs after a rename. */
export function getNewTypeName(oldName: string, { renamedTypes }: Comparison): string {
  return renamedTypes.get(oldName)?.name.value ?? oldName
}
