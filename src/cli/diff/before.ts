import { relative, resolve } from 'node:path'
import type { Placed, Relocate } from '../../core/diagnostics/origin'
import { Report, type Fault } from '../../core/diagnostics/report'
import { quote } from '../../core/diagnostics/wording'
import type { SourcedFragment } from '../../core/model/items'
import { fragmentsIn, sourceFilesOf, type Project } from '../../files/config/project'
import { existingPath, filesOf } from '../../files/find/find-files'
import { loadFilesSync } from '../../files/read/load-files'
import { isWithin, kindOf, nameOf, statOf, withSlashes } from '../../files/paths'
import { readText } from '../../files/read/read-text'
import { loadSources, type Job } from '../job/job'
import { CommandError } from '../status'
import type { Terminal } from '../terminal/terminal'
import { withCheckout, type Checkout } from './checkout'

/** The former schema's fragments. */
export interface Before {
  readonly fragments: readonly SourcedFragment[]
  /** Its path in the working tree, if it is one file. */
  readonly file: string | undefined
}

export const GIT = 'git:'

/** A revision may hold a colon between braces, as in `main@{2020-01-01 10:00}`. */
const FROM_GIT = /^git:((?:[^:{]|\{[^}]*\})+):(.+)$/s
const USE_OUTPUT = 'Compare with a committed output instead, as in git:main:schema.graphql.'

export async function loadBefore(
  source: string,
  { project }: Job,
  terminal: Terminal,
): Promise<Before> {
  if (!source.startsWith(GIT)) {
    const former = formerProject(project, source, project.cwd)
    return {
      fragments: fragmentsIn(former, await loadSources(former, terminal)),
      file: fileOf(former),
    }
  }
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

/** Today's config, for other sources. A file that is named is read whatever is ignored. */
function formerProject(
  { config, ignored, search }: Project,
  source: string,
  cwd: string,
  checkout?: Checkout,
): Project {
  const named = existingPath(source, cwd)
  const isOneFile = named !== undefined && statOf(named)?.isDirectory() === false
  const isIgnored = (path: string): boolean =>
    !(isOneFile && path === named) && search.isIgnored(checkout?.todayOf(path) ?? path)
  const excluded = new Set(
    Array.from(search.excluded ?? [], (path) => checkout?.thenOf(path) ?? path),
  )
  return {
    config: { ...config, values: {} },
    cwd,
    sources: [source],
    ignored,
    search: { ...search, cwd, isIgnored, excluded, skipped: [], report: new Report() },
  }
}

function fileOf({ sources: [source = ''], cwd }: Project): string | undefined {
  const path = existingPath(source, cwd)
  return path !== undefined && !statOf(path)?.isDirectory() ? path : undefined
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
  const files = sourceFilesOf(former, (_, search) => {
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
  const fragments = fragmentsIn(former, loadFilesSync(files))
  for (const { name, errors = [] } of fragments) {
    const path = resolve(checkout.cwd, name)
    if (errors.length === 0 && statOf(path))
      terminal.remember(label(name), readText({ path, name }))
  }
  const file = fileOf(former)
  return {
    fragments: fragments.map((fragment) => relabelled(fragment, label)),
    file: file && checkout.todayOf(file),
  }
}

/** Rules know a fragment by its plain name, but its places must not be taken for today's file. */
function relabelled(fragment: SourcedFragment, label: (name: string) => string): SourcedFragment {
  const labelling =
    (inner: Relocate | undefined): Relocate =>
    (location, place) => {
      const relocated = inner?.(location, place) ?? location
      return { ...relocated, source: label(relocated.source) }
    }
  const move = ({ origin, offset }: Placed): Placed => ({
    origin: origin && {
      ...origin,
      source: { ...origin.source, relocate: labelling(origin.source.relocate) },
    },
    offset,
  })
  const moved = (faults: readonly Fault[] = []): Fault[] =>
    faults.map((fault) => ({ ...fault, at: fault.at.map(move) }))
  return {
    ...fragment,
    relocate: labelling(fragment.relocate),
    errors: moved(fragment.errors),
    warnings: moved(fragment.warnings),
  }
}
