// The errors and warnings about files that cannot be read, or that are left out.

import { createHint, optionName } from '../../core/diagnostics/hint'
import { createNamedLocation } from '../../core/diagnostics/origin'
import type { Problem } from '../../core/diagnostics/report'

const SKIP_REASONS = {
  json: { reason: 'a folder gives no JSON', fix: 'Add the file as a source' },
  module: {
    reason: 'a folder gives no modules',
    fix: 'Add the file as a source, which runs its code',
  },
  untagged: {
    reason: 'it has no SDL in a tag, and is not run',
    fix: 'Put /* GraphQL */ before its SDL',
  },
} as const

/** Creates the warning for a file that looks like a fragment, but adds nothing to the schema. */
export function createSkippedFileWarning(name: string, kind: keyof typeof SKIP_REASONS): Problem {
  const { reason, fix } = SKIP_REASONS[kind]
  return {
    code: 'skipped-file',
    message: `${name} looks like a fragment, but is left out: ${reason}.`,
    at: [createNamedLocation(name)],
    hint: createHint`${fix}, or leave it out with ${optionName('ignore')}.`,
  }
}
