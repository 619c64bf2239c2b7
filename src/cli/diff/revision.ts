import { relative, resolve } from 'node:path'
import { Report } from '../../core/diagnostics/report'
import type { Project } from '../../files/config/project'
import { existingPath, filesOf } from '../../files/find/find-files'
import { findFiles } from '../../files/gather'
import { isWithin, kindOf, nameOf, statOf, withSlashes } from '../../files/paths'
import { loadFilesSync } from '../../files/read/load-files'
import { readText } from '../../files/read/read-text'
import { quote } from '../../util/text'
import { CommandError } from '../status'
import type { Terminal } from '../terminal/terminal'
import { withCheckout, type Checkout } from './checkout'
import { beforeOf, formerProject, type Before } from './former-project'
import { relabelled } from './relabel'

export const GIT = 'git:'

/** A revision may hold a colon between braces, as in `main@{2020-01-01 10:00}`. */
const FROM_GIT = /^git:((?:[^:{]|\{[^}]*\})+):(.+)$/s
const USE_OUTPUT = 'Compare with a committed output instead, as in git:main:schema.graphql.'

/** `source` is written as `git:<revision>:<source>`. */
export async function loadRevision(
  source: string,
  project: Project,
  terminal: Terminal,
): Promise<Before> {
  const [, revision, inner] = FROM_GIT.exec(source) ?? []
  if (revision === undefined || inner === undefined)
    throw new CommandError(
      `Write ${quote(source)} as git:<revision>:<source>, as in git:main:schema.graphql.`,
    )
  // The source's fixed start is all that can be told without the revision's files.
  const wanted = resolve(existingPath(inner, project.cwd) ?? inner.replace(/[^/]*[*?{[(].*/s, ''))
  return withCheckout(revision, wanted, (checkout) =>
    Promise.resolve(readRevision({ revision, source: inner, wanted }, checkout, project, terminal)),
  )
}

function readRevision(
  { revision, source, wanted }: { revision: string; source: string; wanted: string },
  checkout: Checkout,
  project: Project,
  terminal: Terminal,
): Before {
  if (checkout.thenOf(wanted) === undefined)
    throw new CommandError(`${source} lies outside the repository.`)
  const submodule = checkout.submodules.find(
    (path) => isWithin(path, wanted) || (isWithin(wanted, path) && !project.search.isIgnored(path)),
  )
  if (submodule !== undefined)
    throw new CommandError(
      `${nameOf(submodule, project.cwd)} is a submodule, whose files ${revision} does not hold. ${USE_OUTPUT}`,
    )

  const inner = withSlashes(relative(project.cwd, resolve(project.cwd, source))) || '.'
  const former = formerProject(project, inner, checkout.cwd, checkout)
  const files = findFiles(former, (_, search) => {
    const report = new Report()
    const paths = filesOf(inner, { ...search, report })
    if (!report.hasFailed()) return paths
    const hasModules = search.skipped?.some((path) => kindOf(path) === 'module')
    throw new CommandError(
      `The revision ${revision} has no ${hasModules ? `SDL in ${source}, and modules are not run from git. ${USE_OUTPUT}` : `file that matches ${quote(source)}.`}`,
    )
  })
  const module = files.find(({ path, isPlucked }) => !isPlucked && kindOf(path) === 'module')
  if (module)
    throw new CommandError(
      `${module.name} is a module, and modules are not run from git. ${USE_OUTPUT}`,
    )

  const label = (name: string): string => `${GIT}${revision}:${name}`
  const { fragments, file } = beforeOf(former, loadFilesSync(files))
  for (const { name, errors = [] } of fragments) {
    const path = resolve(checkout.cwd, name)
    if (errors.length === 0 && statOf(path))
      terminal.remember(label(name), readText({ path, name }))
  }
  return {
    fragments: fragments.map((fragment) => relabelled(fragment, label)),
    file: file && checkout.todayOf(file),
  }
}
