// Copies files from a git revision into a temporary folder. The ordinary code for finding and
// loading sources then works on the revision, including its globs and imports.

import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, isAbsolute, join, relative, resolve } from 'node:path'
import { isCodeFile } from '../../files/code/code-files'
import { getFileKind, getRealPath, isWithin, tryStat } from '../../files/paths'
import { getRepositoryPrefix, listTreeEntries, readTreeEntries, type TreeEntry } from './git'

/** A temporary folder that holds some files of a revision. */
export interface Checkout {
  /** The folder in the checkout that corresponds to the working directory. */
  readonly cwd: string
  /** Returns `undefined` for a path outside the repository. */
  readonly toCheckoutPath: (workingTreePath: string) => string | undefined
  /** Returns a path outside the checkout unchanged. */
  readonly toWorkingTreePath: (checkoutPath: string) => string
  /** The working tree paths of the revision's submodules. Their files are not checked out. */
  readonly submodules: readonly string[]
}

/**
 * Calls `callback` with a checkout, and then deletes the checkout.
 *
 * `basePath` is the file or folder in the working tree that contains the source. JSON and code
 * files are checked out only from there. Every SDL file is checked out, because an import can name
 * any of them.
 */
export function withCheckout<T>(
  revision: string,
  basePath: string,
  callback: (checkout: Checkout) => T,
): T {
  const prefix = getRepositoryPrefix()
  const repositoryRoot = resolve(prefix.replace(/[^/]+/g, '..'))
  // A path that contains `..` would be written outside the temporary folder.
  const entries = listTreeEntries(revision).filter(
    ({ path }) => !path.split(/[\\/]/).includes('..'),
  )
  const checkoutRoot = getRealPath(mkdtempSync(join(tmpdir(), 'schemax-')))
  const checkout: Checkout = {
    cwd: join(checkoutRoot, prefix),
    toCheckoutPath: (path) => movePath(path, repositoryRoot, checkoutRoot),
    toWorkingTreePath: (path) => movePath(path, checkoutRoot, repositoryRoot) ?? path,
    submodules: entries
      .filter(({ kind }) => kind === 'submodule')
      .map(({ path }) => join(repositoryRoot, path)),
  }
  try {
    const neededEntries = entries.filter((entry) => isNeeded(entry, repositoryRoot, basePath))
    writeEntries(neededEntries, repositoryRoot, checkoutRoot)
    return callback(checkout)
  } finally {
    rmSync(checkoutRoot, { recursive: true, force: true })
  }
}

/** Returns the same relative path under `toRoot`, or `undefined` if `path` is outside `fromRoot`. */
function movePath(path: string, fromRoot: string, toRoot: string): string | undefined {
  return isWithin(fromRoot, path) ? join(toRoot, relative(fromRoot, path)) : undefined
}

function isNeeded({ kind, path }: TreeEntry, repositoryRoot: string, basePath: string): boolean {
  if (kind !== 'file') return kind === 'link'
  const workingTreePath = join(repositoryRoot, path)
  if (getFileKind(path) === 'sdl' || workingTreePath === basePath) return true
  return (getFileKind(path) === 'json' || isCodeFile(path)) && isWithin(basePath, workingTreePath)
}

function writeEntries(
  entries: readonly TreeEntry[],
  repositoryRoot: string,
  checkoutRoot: string,
): void {
  const linkTargets = new Map<string, string>()
  for (const [{ kind, path }, content] of readTreeEntries(entries)) {
    mkdirSync(dirname(join(checkoutRoot, path)), { recursive: true })
    if (kind === 'file') writeFileSync(join(checkoutRoot, path), content)
    else linkTargets.set(path, content.toString())
  }

  // A revision does not usually contain packages, so imports use those that are installed now.
  for (const folder of collectAncestorFolders(entries)) {
    const path = join(folder, 'node_modules')
    const [installed, link] = [join(repositoryRoot, path), join(checkoutRoot, path)]
    if (tryStat(installed) && !tryStat(link) && !linkTargets.has(path))
      symlinkSync(installed, link, 'junction')
  }

  // Symbolic links are created last, so that no file is written through a link.
  for (const [path, target] of linkTargets) {
    const absoluteTarget = isAbsolute(target) ? target : join(repositoryRoot, dirname(path), target)
    const newTarget = movePath(absoluteTarget, repositoryRoot, checkoutRoot) ?? absoluteTarget
    symlinkSync(newTarget, join(checkoutRoot, path))
  }
}

function collectAncestorFolders(entries: readonly TreeEntry[]): Set<string> {
  const folders = new Set(entries.map(({ path }) => dirname(path)))
  // The loop also visits the folders that it adds.
  for (const folder of folders) folders.add(dirname(folder))
  return folders
}
