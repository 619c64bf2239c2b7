import { Kind } from 'graphql/language/kinds'
import { memoize } from '../../util/collections'
import { describeValue, getErrorMessage, truncate } from '../../util/text'
import { type Hint } from '../diagnostics/hint'
import { createNamedLocation } from '../diagnostics/origin'
import { createDirectiveKeyFn } from '../dialect'
import type { BlockGroup } from '../model/block-group'
import { getValueKey, type DirectiveKeyFn } from '../model/equality'
import type { Directive, Value } from '../model/nodes'
import { STANDARD_DIRECTIVES } from '../model/standard'
import { CHOICES } from '../options/options'
import { printDirective, printValue } from '../print/print'
import type { Run } from '../run'

/** A run, with what its merge knows of directives. */
export interface Merging extends Run {
  readonly groups: readonly BlockGroup[]
  /** These three remember their answers, as one large value may meet thousands of rivals. */
  readonly keyOfUse: DirectiveKeyFn
  readonly keyOfValue: (value: Value) => string
  readonly excerptOf: (node: Directive | Value) => string
  /** The uses that were told to clash within a member. One from a head stands on many. */
  readonly clashing: Set<Directive>
  /** Nothing, for a directive that nobody declares. */
  readonly isRepeatable: (directive: string) => boolean | undefined
  /** Which copy of a member wins its conflicts. */
  readonly winnerAt: (coordinate: string) => string
  /** Worked out at the first conflict of heads. */
  hintForAllHeads?: Hint
}

export function startMerging(groups: readonly BlockGroup[], run: Run): Merging {
  const declared = new Map(Array.from(STANDARD_DIRECTIVES.keys(), (name) => [name, false]))
  for (const { blocks } of groups) {
    const { kind, name } = blocks[0].node
    if (kind === Kind.DIRECTIVE_DEFINITION)
      declared.set(
        name.value,
        blocks.some(({ node }) => node.repeatable),
      )
  }
  return {
    ...run,
    groups,
    keyOfUse: memoize(createDirectiveKeyFn(run.dialect)),
    keyOfValue: memoize(getValueKey),
    excerptOf: memoize((node) =>
      truncate(node.kind === Kind.DIRECTIVE ? printDirective(node) : printValue(node)),
    ),
    clashing: new Set(),
    winnerAt: memoize((coordinate: string) => winnerAt(coordinate, run)),
    isRepeatable: (name) => declared.get(name) ?? run.dialect.getDirectiveTraits(name)?.repeatable,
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
    outcome = `threw "${getErrorMessage(error)}"`
  }
  report.error({
    code: 'invalid-option',
    message: `The function "fieldConflicts" ${outcome} for ${coordinate}.`,
    at: [createNamedLocation('the options', 'fieldConflicts')],
    hint: `Return 'first', 'last' or 'error'.`,
  })
  return 'error'
}
