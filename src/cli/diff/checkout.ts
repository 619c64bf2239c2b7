// Copies the files of a git revision into a temporary folder. The ordinary code for finding and
// loading sources then works on the revision, including its globs, imports and modules.

import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs'
import { dirname, isAbsolute, join, resolve } from 'node:path'
import { describeFileError, getErrorCode } from '../../files/read/problems'
import { CommandError } from '../exit-status'
import { getRepositoryPrefix, listTreeEntries, readTreeEntries, type TreeEntry } from './git'
import { linkPackages, movePath, type Roots } from './link-packages'
import { withTemporaryFolder } from './temporary-folder'

/** A temporary folder that holds the files of a revision. */
export interface Checkout extends Roots {
  /** The revision as the user wrote it, such as `main`. */
  readonly revision: string
  /** The folder in the checkout that corresponds to the working directory. */
  readonly cwd: string
  /** Returns `undefined` for a path outside the repository. */
  readonly toCheckoutPath: (workingTreePath: string) => string | undefined
  /** Returns a path outside the checkout unchanged. */
  readonly toWorkingTreePath: (checkoutPath: string) => string
  /** The paths in the checkout of the revision's files. */
  readonly files: readonly string[]
  /** The paths in the checkout of the revision's submodules. Their files are not checked out. */
  readonly submodules: readonly string[]
}

/**
 * Calls `callback` with a checkout, and then deletes the checkout. It holds every file of the
 * revision, because a source or a module can refer to any other file.
 */
export function withCheckout<T>(
  revision: string,
  callback: (checkout: Checkout) => Promise<T>,
): Promise<T> {
  const prefix = getRepositoryPrefix()
  const repositoryRoot = resolve(prefix.replace(/[^/]+/g, '..'))
  // A path that contains `..` would be written outside the temporary folder.
  const entries = listTreeEntries(revision).filter(
    ({ path }) => !path.split(/[\\/]/).includes('..'),
  )
  return withTemporaryFolder((folder) => {
    // The extra level keeps a path such as `../shared` away from other programs' temporary files.
    const checkoutRoot = join(folder, 'revision')
    const listPaths = (kind: TreeEntry['kind']): string[] =>
      entries.filter((entry) => entry.kind === kind).map(({ path }) => join(checkoutRoot, path))
    const checkout: Checkout = {
      revision,
      repositoryRoot,
      checkoutRoot,
      cwd: resolve(checkoutRoot, prefix),
      toCheckoutPath: (path) => movePath(path, repositoryRoot, checkoutRoot),
      toWorkingTreePath: (path) => movePath(path, checkoutRoot, repositoryRoot) ?? path,
      files: listPaths('file'),
      submodules: listPaths('submodule'),
    }
    try {
      writeEntries(entries, checkout)
      linkPackages(checkout.files, checkout)
      // The working directory may be newer than the revision.
      mkdirSync(checkout.cwd, { recursive: true })
    } catch (error) {
      if (!getErrorCode(error)) throw error
      throw new CommandError(
        `The revision ${revision} cannot be copied to a temporary folder: ${describeFileError(error)}.`,
      )
    }
    return callback(checkout)
  })
}

function writeEntries(
  entries: readonly TreeEntry[],
  { repositoryRoot, checkoutRoot }: Roots,
): void {
  const blobs = entries.filter(({ kind }) => kind !== 'submodule')
  for (const folder of new Set(blobs.map(({ path }) => dirname(path))))
    mkdirSync(join(checkoutRoot, folder), { recursive: true })

  const linkTargets = new Map<string, string>()
  for (const [{ kind, path, isExecutable }, content] of readTreeEntries(blobs)) {
    if (kind === 'link') linkTargets.set(path, content.toString())
    else writeFileSync(join(checkoutRoot, path), content, { mode: isExecutable ? 0o777 : 0o666 })
  }

  // Symbolic links are created last, so that no file is written through a link.
  for (const [path, target] of linkTargets) {
    const absoluteTarget = isAbsolute(target) ? target : join(repositoryRoot, dirname(path), target)
    const newTarget = movePath(absoluteTarget, repositoryRoot, checkoutRoot) ?? absoluteTarget
    symlinkSync(newTarget, join(checkoutRoot, path))
  }
}
