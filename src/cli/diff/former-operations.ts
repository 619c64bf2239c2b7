// Reads the clients' operations as a revision had them. A pull request often removes a field together
// with its last use, but the clients that are already deployed still send the old operation.

import { readFileSync } from 'node:fs'
import { createNamedLocation } from '../../core/diagnostics/origin'
import { Report } from '../../core/diagnostics/report'
import { isFragment } from '../../core/model/items'
import type { GuessedText } from '../../diff/operations/client-code'
import { partitionSources, toSourceFiles } from '../../files/find/find-files'
import { createIgnoreMatcher } from '../../files/find/ignore'
import type { SourceFile } from '../../files/load-options'
import { tryStat } from '../../files/paths'
import type { Job } from '../job/job'
import type { Checkout } from './checkout'
import { findOperationsInText } from './find-operations'
import { toRevisionLabel } from './git-argument'
import {
  findClientPaths,
  getOperationSources,
  loadOperationFile,
  readAnyText,
} from './operation-files'
import { toRelativeSource } from './revision-files'

/** Returns guesses, because nobody can fix a problem in a revision. Unchanged files are left out. */
export function loadFormerOperations(checkout: Checkout, job: Job): GuessedText[] {
  const given = getOperationSources(job)
  if (!given) return []
  const { wanted, unwanted } = partitionSources(given.sources, given.cwd)
  const toRevisionSource = (source: string): string =>
    toRelativeSource(source, given.cwd, job.project.cwd)
  const search = {
    cwd: checkout.cwd,
    isIgnored: createIgnoreMatcher(unwanted, checkout.toCheckoutPath(given.cwd) ?? given.cwd),
    pluck: true,
    // A source that matches nothing in the revision is new, so the report is not read.
    report: new Report(),
  }
  const paths = wanted.flatMap((source) => findClientPaths(toRevisionSource(source), search))
  const revisionPaths = new Set(checkout.files)
  const changedPaths = paths.filter((path) => revisionPaths.has(path) && hasChanged(path, checkout))
  return toSourceFiles(changedPaths, checkout.cwd, true).flatMap((file) =>
    guessOperations({ ...file, name: toRevisionLabel(checkout.revision, file.name) }).map(
      (guess) => ({ ...guess, revision: checkout.revision }),
    ),
  )
}

function hasChanged(path: string, checkout: Checkout): boolean {
  const currentPath = checkout.toWorkingTreePath(path)
  if (!tryStat(path)?.isFile()) return false
  return !tryStat(currentPath)?.isFile() || !readFileSync(path).equals(readFileSync(currentPath))
}

function guessOperations(file: SourceFile): GuessedText[] {
  const { items, guesses = [] } = loadOperationFile(file)
  if (items.some(({ errors }) => errors?.length))
    return findOperationsInText(file, readAnyText(file))
  const at = createNamedLocation(file.name)
  const texts = items.flatMap(listTexts)
  return [...texts.map((text) => ({ source: file.name, at, text, isExact: true })), ...guesses]
}

function listTexts(item: unknown): string[] {
  if (typeof item === 'string') return [item]
  return isFragment(item) ? item.items.flatMap(listTexts) : []
}
