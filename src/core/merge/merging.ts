import { Kind } from 'graphql/language/kinds'
import { keyOfUseIn } from '../dialect'
import type { KeyOfUse } from '../model/equality'
import type { Group } from '../model/group'
import { STANDARD_DIRECTIVES } from '../model/standard'
import type { Run } from '../run'

/** A run, with what its merge knows of directives. */
export interface Merging extends Run {
  readonly keyOfUse: KeyOfUse
  /** Nothing, for a directive that nobody declares. */
  readonly isRepeatable: (directive: string) => boolean | undefined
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
    keyOfUse: keyOfUseIn(run.dialect),
    isRepeatable: (name) => declared.get(name) ?? run.dialect.traitsOf(name)?.repeatable,
  }
}
