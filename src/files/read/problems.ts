// The errors and warnings about files that cannot be read, or that are left out.

import type { Hint } from '../../core/diagnostics/hint'
import { createHint, optionName } from '../../core/diagnostics/hint'
import { createNamedLocation } from '../../core/diagnostics/origin'
import type { Problem } from '../../core/diagnostics/report'
import { ProblemError } from '../../core/diagnostics/report'
import { getErrorMessage } from '../../util/text'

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

/** Creates the error for a source, file or folder that cannot be found, read or run. */
export function createUnreadableSourceError(
  name: string,
  message: string,
  hint?: Hint,
): ProblemError {
  return new ProblemError({
    code: 'unreadable-source',
    message,
    at: [createNamedLocation(name)],
    hint,
  })
}

const ERROR_DESCRIPTIONS: Readonly<Record<string, string>> = {
  EACCES: 'permission is denied',
  EISDIR: 'it is a folder',
  ELOOP: 'its symbolic links form a cycle',
  ENOENT: 'it does not exist, or is a broken symbolic link',
  ENOSPC: 'the disk is full',
  ENOTDIR: 'a part of its path is not a folder',
}

/** Returns the `code` of a Node error, such as `ENOENT`. */
export function getErrorCode(error: unknown): string {
  return String((error as NodeJS.ErrnoException | undefined)?.code)
}

/** Says why a file operation failed, in words that can follow "The file cannot be read:". */
export function describeFileError(error: unknown): string {
  return ERROR_DESCRIPTIONS[getErrorCode(error)] ?? getErrorMessage(error)
}
