import { Kind } from 'graphql/language/kinds'
import { clip } from '../diagnostics/wording'
import { keyOfUseIn } from '../dialect'
import { memoize } from '../model/collections'
import { valueKey, type KeyOfUse } from '../model/equality'
import type { Group } from '../model/group'
import type { Directive, Value } from '../model/nodes'
import { STANDARD_DIRECTIVES } from '../model/standard'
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
    isRepeatable: (name) => declared.get(name) ?? run.dialect.traitsOf(name)?.repeatable,
  }
}
