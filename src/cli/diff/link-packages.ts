// Gives a checkout its `node_modules` folders. A revision does not usually contain packages, so it
// borrows those that are installed now. A workspace package is part of the repository, so its link
// must lead to the revision's copy. Otherwise both sides would read today's copy, and look equal.

import { lstatSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs'
import { basename, dirname, join, relative, sep } from 'node:path'
import { getRealPath, isWithin, tryStat } from '../../files/paths'
import { isRecord } from '../../util/collections'

/** The top folders of the working tree and of a checkout. */
export interface Roots {
  readonly repositoryRoot: string
  readonly checkoutRoot: string
}

/** A name cannot start with a dot, so it cannot lead out of `node_modules`. */
const PACKAGE_NAME = /^(?:@[\w~-][\w.~-]*\/)?[\w~-][\w.~-]*$/

/** Returns the same relative path under `toRoot`, or `undefined` if `path` is outside `fromRoot`. */
export function movePath(path: string, fromRoot: string, toRoot: string): string | undefined {
  return isWithin(fromRoot, path) ? join(toRoot, relative(fromRoot, path)) : undefined
}

/** Whether a real path is in the repository, and is not part of an installed package. */
export function isRepositoryPath(path: string, root: string): boolean {
  return isWithin(root, path) && !relative(root, path).split(sep).includes('node_modules')
}

/** `files` are the paths of the revision's files in the checkout. */
export function linkPackages(
  files: readonly string[],
  { repositoryRoot, checkoutRoot }: Roots,
): void {
  const ownFiles = files.filter((path) => isRepositoryPath(path, checkoutRoot))
  const workspaces = findWorkspaces(ownFiles)

  const findTarget = (name: string, installedPath: string): string => {
    const realPath = getRealPath(installedPath)
    if (!isRepositoryPath(realPath, repositoryRoot)) return realPath
    const samePath = join(checkoutRoot, relative(repositoryRoot, realPath))
    // The package may have been in another folder at that revision.
    return readPackageName(samePath) === name ? samePath : (workspaces.get(name) ?? samePath)
  }
  const linkInstalled = (workingTreeFolder: string, checkoutFolder: string): void => {
    const modules = join(workingTreeFolder, 'node_modules')
    for (const name of listPackages(modules))
      addLink(checkoutFolder, name, findTarget(name, join(modules, name)))
  }

  const folders = new Set(ownFiles.map((path) => dirname(relative(checkoutRoot, path))))
  // The loop also visits the folders that it adds.
  for (const folder of folders) {
    folders.add(dirname(folder))
    linkInstalled(join(repositoryRoot, folder), join(checkoutRoot, folder))
  }
  // Node also looks for packages in the folders above the repository.
  for (let folder = repositoryRoot; folder !== dirname(folder); folder = dirname(folder))
    linkInstalled(dirname(folder), checkoutRoot)
  // A workspace package that was deleted or renamed after the revision is no longer installed.
  for (const [name, folder] of workspaces) addLink(checkoutRoot, name, folder)
}

/** Maps each package name to its folder. A name that several folders use is left out. */
function findWorkspaces(files: readonly string[]): Map<string, string> {
  const workspaces = new Map<string, string>()
  const seenNames = new Set<string>()
  for (const path of files) {
    const name = basename(path) === 'package.json' ? readPackageName(dirname(path)) : undefined
    if (name === undefined) continue
    if (seenNames.has(name)) workspaces.delete(name)
    else workspaces.set(name, dirname(path))
    seenNames.add(name)
  }
  return workspaces
}

function readPackageName(folder: string): string | undefined {
  try {
    const manifest: unknown = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
    const name = isRecord(manifest) ? manifest.name : undefined
    return typeof name === 'string' && PACKAGE_NAME.test(name) ? name : undefined
  } catch {
    return undefined
  }
}

/** Lists names such as `graphql` and `@shop/money`. Broken links are left out. */
function listPackages(modules: string): string[] {
  const list = (folder: string): string[] =>
    tryStat(folder)?.isDirectory() ? readdirSync(folder) : []
  return list(modules)
    .flatMap((name) =>
      name.startsWith('@') ? list(join(modules, name)).map((child) => `${name}/${child}`) : name,
    )
    .filter((name) => tryStat(join(modules, name)))
}

/** Does nothing if the folder already has that package. It never writes through a link. */
function addLink(folder: string, name: string, target: string): void {
  const modules = join(folder, 'node_modules')
  const link = join(modules, name)
  for (const parent of new Set([modules, dirname(link)])) {
    const stats = lstatSync(parent, { throwIfNoEntry: false })
    if (!stats) mkdirSync(parent, { recursive: true })
    else if (!stats.isDirectory()) return
  }
  if (!lstatSync(link, { throwIfNoEntry: false })) symlinkSync(target, link, 'junction')
}
