// Loads the old side of `diff` from git, for an argument such as `git:main:schema.graphql`.

import { relative, resolve } from 'node:path'
import { Report } from '../../core/diagnostics/report'
import type { Project } from '../../files/config/project'
import { findExistingPath, findSourcePaths } from '../../files/find/find-files'
import { loadFilesSync } from '../../files/load-files'
import type { SourceFile } from '../../files/load-options'
import { findFiles } from '../../files/load-sources'
import { getDisplayPath, getFileKind, isWithin, toForwardSlashes, tryStat } from '../../files/paths'
import { readText } from '../../files/read/read-text'
import { quote } from '../../util/text'
import { CommandError } from '../exit-status'
import type { Terminal } from '../terminal/terminal'
import { withCheckout, type Checkout } from './checkout'
import { createOldProject, toOldSide, type OldSide } from './old-side'
import { relabelFragment } from './relabel'

export const GIT_PREFIX = 'git:'

/** A revision may contain a colon between braces, as in `main@{2020-01-01 10:00}`. */
const GIT_ARGUMENT = /^git:((?:[^:{]|\{[^}]*\})+):(.+)$/s

/** Matches a glob from its first path segment that has a special character. */
const GLOB_TAIL = /[^/]*[*?{[(].*/s

const USE_OUTPUT_HINT = 'Compare with a committed output instead, as in git:main:schema.graphql.'

/** A parsed `git:<revision>:<source>` argument. */
interface GitSource {
  readonly revision: string
  readonly source: string
  /** The absolute path of the source. For a glob, it is the folder where the glob starts. */
  readonly basePath: string
}

export function loadRevision(argument: string, project: Project, terminal: Terminal): OldSide {
  const gitSource = parseGitArgument(argument, project.cwd)
  return withCheckout(gitSource.revision, gitSource.basePath, (checkout) => {
    assertSourceIsInRevision(gitSource, checkout, project)
    return loadCheckout(gitSource, checkout, project, terminal)
  })
}

function parseGitArgument(argument: string, cwd: string): GitSource {
  const [, revision, source] = GIT_ARGUMENT.exec(argument) ?? []
  if (revision === undefined || source === undefined)
    throw new CommandError(
      `${quote(argument)} needs a revision and a source. Write git:<revision>:<source>, as in git:main:schema.graphql.`,
    )
  const basePath = resolve(findExistingPath(source, cwd) ?? source.replace(GLOB_TAIL, ''))
  return { revision, source, basePath }
}

/** A revision does not contain the files outside the repository, or the files of a submodule. */
function assertSourceIsInRevision(
  { revision, source, basePath }: GitSource,
  checkout: Checkout,
  { search, cwd }: Project,
): void {
  if (checkout.toCheckoutPath(basePath) === undefined)
    throw new CommandError(`${source} is outside the repository.`)
  const submodule = checkout.submodules.find(
    (path) => isWithin(path, basePath) || (isWithin(basePath, path) && !search.isIgnored(path)),
  )
  if (submodule !== undefined)
    throw new CommandError(
      `${getDisplayPath(submodule, cwd)} is a submodule, so the revision ${revision} does not contain its files. ${USE_OUTPUT_HINT}`,
    )
}

function loadCheckout(
  gitSource: GitSource,
  checkout: Checkout,
  project: Project,
  terminal: Terminal,
): OldSide {
  const { revision, source } = gitSource
  // An absolute source would point to the working tree, and not to the checkout.
  const relativeSource =
    toForwardSlashes(relative(project.cwd, resolve(project.cwd, source))) || '.'
  const oldProject = createOldProject(project, relativeSource, checkout.cwd, checkout)
  const files = findRevisionFiles(gitSource, oldProject)
  const { fragments, file } = toOldSide(oldProject, loadFilesSync(files))

  const toLabel = (name: string): string => `${GIT_PREFIX}${revision}:${name}`
  // The checkout is deleted before diagnostics are printed, so the terminal needs the text now.
  for (const { name, errors = [] } of fragments) {
    const path = resolve(checkout.cwd, name)
    if (errors.length === 0 && tryStat(path))
      terminal.addSourceText(toLabel(name), readText({ path, name }))
  }
  return {
    fragments: fragments.map((fragment) => relabelFragment(fragment, toLabel)),
    file: file && checkout.toWorkingTreePath(file),
  }
}

/** Throws if the source matches no file, or if it matches a module that would have to be run. */
function findRevisionFiles({ revision, source }: GitSource, oldProject: Project): SourceFile[] {
  const files = findFiles(oldProject, (relativeSource, search) => {
    // The usual error would mention the temporary folder, so it goes to a report that is discarded.
    const report = new Report()
    const paths = findSourcePaths(relativeSource, { ...search, report })
    if (!report.hasFailed()) return paths
    const hasModules = search.skipped?.some((path) => getFileKind(path) === 'module')
    throw new CommandError(
      hasModules
        ? `The revision ${revision} has no SDL files in ${source}, and Schemax does not run modules from git. ${USE_OUTPUT_HINT}`
        : `The revision ${revision} has no file that matches ${quote(source)}.`,
    )
  })
  const module = files.find(({ path, isPlucked }) => !isPlucked && getFileKind(path) === 'module')
  if (module)
    throw new CommandError(
      `${module.name} is a module, and Schemax does not run modules from git. ${USE_OUTPUT_HINT}`,
    )
  return files
}
