// Loads the old side of `diff` from git, and labels its files with the revision.

import { resolve, sep } from 'node:path'
import { ProblemError, type Problem } from '../../core/diagnostics/report'
import { SchemaxError } from '../../core/diagnostics/schemax-error'
import type { LoadedFragment } from '../../core/model/items'
import { getFileKind, tryStat } from '../../files/paths'
import { readText } from '../../files/read/read-text'
import { CommandError } from '../exit-status'
import type { Job } from '../job/job'
import type { Terminal } from '../terminal/terminal'
import { withCheckout, type Checkout } from './checkout'
import { toRevisionLabel, type GitArgument } from './git-argument'
import type { OldSide } from './old-side'
import { relabelFragment } from './relabel'
import { USE_OUTPUT_HINT } from './revision-files'
import { loadRevisionProject } from './revision-project'
import { loadRevisionSource } from './revision-source'

const FAILED_MODULE_HINT = `A revision has only the files that were committed, and uses the packages that are installed now. ${USE_OUTPUT_HINT}`

/**
 * Calls `callback` with the old side. The revision's files exist until the callback returns, because
 * a module's file is only read when a location in it is needed.
 */
export function withRevision<T>(
  { revision, source }: GitArgument,
  job: Job,
  terminal: Terminal,
  callback: (oldSide: OldSide) => T,
): Promise<T> {
  return withCheckout(revision, async (checkout) => {
    const oldSide = await loadCheckout(source, checkout, job)
    const toLabel = (name: string): string => toRevisionLabel(revision, name)
    // An error may be printed after the checkout is deleted, so the terminal needs the text now.
    for (const { name } of oldSide.fragments) {
      const text = tryReadText(resolve(checkout.cwd, name))
      if (text !== undefined) terminal.addSourceText(toLabel(name), text)
    }
    const fragments = oldSide.fragments.map((fragment) =>
      relabelFragment(explainFailedModule(fragment, checkout), toLabel),
    )
    return callback({ ...oldSide, fragments })
  })
}

/** An error in the revision's config must not look like an error in today's config. */
async function loadCheckout(
  source: string | undefined,
  checkout: Checkout,
  job: Job,
): Promise<OldSide> {
  try {
    return source === undefined
      ? await loadRevisionProject(checkout, job)
      : loadRevisionSource(source, checkout, job)
  } catch (error) {
    if (!(error instanceof ProblemError || error instanceof SchemaxError)) throw error
    const problems = error instanceof ProblemError ? [error.problem] : error.diagnostics
    const reason = hideCheckoutPath(problems.map(({ message }) => message).join(' '), checkout)
    const subject = source === undefined ? 'The config of the revision' : 'The revision'
    throw new CommandError(`${subject} ${checkout.revision} cannot be loaded. ${reason}`)
  }
}

/** The usual hint says to fix the module, which nobody can do in a revision. */
function explainFailedModule(fragment: LoadedFragment, checkout: Checkout): LoadedFragment {
  if (!fragment.errors || getFileKind(fragment.name) !== 'module') return fragment
  const explain = (problem: Problem): Problem =>
    problem.code === 'unreadable-source'
      ? {
          ...problem,
          message: hideCheckoutPath(problem.message, checkout),
          hint: FAILED_MODULE_HINT,
        }
      : problem
  return { ...fragment, errors: fragment.errors.map(explain) }
}

function hideCheckoutPath(message: string, { checkoutRoot, revision }: Checkout): string {
  return message.replaceAll(checkoutRoot + sep, () => toRevisionLabel(revision, ''))
}

function tryReadText(path: string): string | undefined {
  try {
    return tryStat(path)?.isFile() ? readText({ path, name: path }) : undefined
  } catch (error) {
    if (error instanceof ProblemError) return undefined
    throw error
  }
}
