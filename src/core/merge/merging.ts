import { Kind, specifiedDirectives } from 'graphql'
import { keyOfUseIn } from '../dialect'
import type { KeyOfUse } from '../model/equality'
import type { Group } from '../model/group'
import type { Run } from '../run'

/** A run, with what its merge knows of directives. */
export interface Merging extends Run {
  readonly keyOfUse: KeyOfUse
  /** Nothing, for a directive that nobody declares. */
  readonly isRepeatable: (directive: string) => boolean | undefined
}

export function startMerging(groups: readonly Group[], run: Run): Merging {
  const declared = new Map(
    specifiedDirectives.map(({ name, isRepeatable }) => [name, isRepeatable]),
  )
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
