// The errors and warnings about files that cannot be read, or that are left out.

import type { Hint } from '../../core/diagnostics/hint'
import { createHint, optionName, setOption } from '../../core/diagnostics/hint'
import { createNamedLocation, type Located } from '../../core/diagnostics/origin'
import type { Problem } from '../../core/diagnostics/report'
import { ProblemError } from '../../core/diagnostics/report'
import type { Position } from '../../core/diagnostics/source-text'
import { formatList, getErrorMessage, truncate } from '../../util/text'

const MAX_LOCATIONS = 10
const SKIP_REASONS = {
  json: { reason: 'a folder gives no JSON', fix: 'Add the file as a source' },
  module: {
    reason: 'a folder gives no modules',
    fix: createHint`To read its gql tags without running it, ${setOption('pluck', true)}. Otherwise, add the file as a source, which runs its code`,
  },
  component: {
    reason: 'a folder includes such files only when plucking',
    fix: createHint`To read its tags, ${setOption('pluck', true)}`,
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

/** Creates the error for a source such as a Vue component, which can only be plucked. */
export function createNotPluckedError(name: string): ProblemError {
  return new ProblemError({
    code: 'syntax',
    message: `${name} is code, and not SDL.`,
    at: [createNamedLocation(name)],
    hint: createHint`To read its tags, ${setOption('pluck', true)}.`,
  })
}

/** Creates the warning for the strings in a code file that look like SDL, but were not plucked. */
export function createUntaggedSdlWarning(
  name: string,
  positions: readonly Position[],
  hasTaggedSdl: boolean,
): Problem {
  const sorted = positions.toSorted((a, b) => a.line - b.line)
  const lines = [...new Set(sorted.map(({ line }) => String(line)))]
  const where = `${lines.length > 1 ? 'lines' : 'line'} ${formatList(lines)}`
  const hint = createHint`Put /* GraphQL */ before the SDL at ${where}, or leave the file out with ${optionName('ignore')}. Pairs and computed text can only be read by running the file as a module.`
  if (!hasTaggedSdl) return { ...createSkippedFileWarning(name, 'untagged'), hint }
  return {
    code: 'skipped-file',
    message: `${name} has text that looks like SDL, but is left out: it is not in a tag that Schemax can pluck.`,
    at: sorted.slice(0, MAX_LOCATIONS).map((position) => createLocationInFile(name, position)),
    hint,
  }
}

/** Creates the warning for a code file that seems to hold GraphQL, but cannot be parsed. */
export function createUnparsedCodeWarning(
  name: string,
  { reason, at }: { reason: string; at: Position },
): Problem {
  return {
    code: 'skipped-file',
    message: `${name} may contain GraphQL, but is left out because it cannot be parsed: ${truncate(reason)}.`,
    at: [createLocationInFile(name, at)],
    hint: createHint`Fix the code, move its GraphQL to another file, or leave the file out with ${optionName('ignore')}.`,
  }
}

export function createLocationInFile(name: string, position: Position): Located {
  return { origin: { source: { name, relocate: () => ({ source: name, ...position }) } } }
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
