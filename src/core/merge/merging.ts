import { Kind } from 'graphql/language/kinds'
import { placeNamed } from '../diagnostics/origin'
import { clip, describeValue, messageOf } from '../../util/text'
import { keyOfUseIn } from '../dialect'
import { memoize } from '../../util/collections'
import { valueKey, type KeyOfUse } from '../model/equality'
import type { Group } from '../model/block-group'
import type { Directive, Value } from '../model/nodes'
import { STANDARD_DIRECTIVES } from '../model/standard'
import { CHOICES } from '../options/options'
import { printDirective, printValue } from '../print/print'
import type { Run } from '../run'

/** A run, with what its merge knows of directives. */
export interface Merging extends Run {
  readonly groups: readonly Group[]
  /** These three remember their answers, as one large value may meet thousands of rivals. */
  readonly keyOfUse: KeyOfUse
  readonly keyOfValue: (value: Value) => string
  readonly excerptOf: (node: Directive | Value) => string
  /** The uses that were told to clash within a member. One from a head stands on many. */
  readonly clashing: Set<Directive>
  /** Nothing, for a directive that nobody declares. */
  readonly isRepeatable: (directive: string) => boolean | undefined
  /** Which copy of a member wins its conflicts. */
  readonly winnerAt: (coordinate: string) => string
  /** Worked out at the first conflict of heads. */
  hintForAllHeads?: string
}

export function startMerging(groups: readonly Group[], run: Run): Merging {
  const declared = new Map(Array.from(STANDARD_DIRECTIVES.keys(), (name) => [name, false]))
  for (const { parts } of groups) {
    const { kind, name } = parts[0].node
    if (kind === Kind.DIRECTIVE_DEFINITION)
      declared.set(
        name.value,
        parts.some(({ node }) => node.repeatable),
      )
  }
  return {
    ...run,
    groups,
    keyOfUse: memoize(keyOfUseIn(run.dialect)),
    keyOfValue: memoize(valueKey),
    excerptOf: memoize((node) =>
      clip(node.kind === Kind.DIRECTIVE ? printDirective(node) : printValue(node)),
    ),
    clashing: new Set(),
    winnerAt: memoize((coordinate: string) => winnerAt(coordinate, run)),
    isRepeatable: (name) => declared.get(name) ?? run.dialect.traitsOf(name)?.repeatable,
  }
}

function winnerAt(coordinate: string, { settings: { fieldConflicts }, report }: Run): string {
  if (typeof fieldConflicts === 'string') return fieldConflicts
  let outcome: string
  try {
    const answer = fieldConflicts(coordinate)
    if (CHOICES.fieldConflicts.includes(answer)) return answer
    outcome = `returned ${describeValue(answer)}`
  } catch (error) {
    outcome = `threw "${messageOf(error)}"`
  }
  report.error({
    code: 'invalid-option',
    message: `The function "fieldConflicts" ${outcome} for ${coordinate}.`,
    at: [placeNamed('the options', 'fieldConflicts')],
    hint: `Return 'first', 'last' or 'error'.`,
  })
  return 'error'
}
