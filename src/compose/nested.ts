// A `Schemax` can be an item of another. It is composed by its own options first, but nesting must
// not hide a change, so information flows both ways:
//
// - outer-context.ts passes down the outer settings that protect fields, such as `preserve-access`.
// - nested-result.ts passes up how each type was written, for the outer run's scoping and audit.

import type { NestedResult } from '../core/model/nesting'
import { compose, type HostedNesting } from './compose'
import type { ComposeInputs } from './inputs'
import { toNestedResult } from './nested-result'
import type { ComposeOptions } from './options'
import { inheritSettings } from './outer-context'

/** `givenOptions` are the instance's options without the defaults. */
export function composeNested(
  { calls, settings }: ComposeInputs,
  givenOptions: ComposeOptions,
  nesting: HostedNesting,
): NestedResult {
  // The instance is only part of a schema, so validation and the target are left to the outer one.
  const { style = 'default' } = givenOptions
  const own = inheritSettings(
    { ...settings, validate: false, target: undefined, style },
    givenOptions,
    nesting.outer,
  )
  const composition = compose(
    calls,
    nesting.host?.settingsOfItem(own, givenOptions) ?? own,
    nesting,
  )
  return toNestedResult(composition, nesting.instanceNumber ?? 1)
}
