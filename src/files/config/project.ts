import { resolve } from 'node:path'
import { createNamedLocation } from '../../core/diagnostics/origin'
import { ProblemError, Report } from '../../core/diagnostics/report'
import { createLoadedFragment, type LoadedFragment } from '../../core/model/items'
import { toArray } from '../../util/collections'
import { existingPath, partSources, type Search } from '../find/find-files'
import { ignoringAll, type Ignored } from '../find/ignore'
import type { SourceSet } from '../gather'
import { realPathOf } from '../paths'
import type { ReadConfig } from './read-config'

/** What a caller adds to a config. Its paths start from the working directory. */
export interface Overrides {
  /** These replace the config's. */
  readonly sources?: readonly string[] | undefined
  readonly ignore?: readonly string[] | undefined
  readonly pluck?: boolean | undefined
  readonly onSearch?: Search['onSearch']
  /** Files that no folder or glob may give, beside the config's outputs. */
  readonly excluded?: readonly string[] | undefined
}

/** Where a config's fragments are. */
export interface Project extends SourceSet {
  readonly config: ReadConfig
  readonly ignored: readonly Ignored[]
}

export function projectOf(config: ReadConfig, cwd: string, overrides: Overrides = {}): Project {
  const { values, file, folder, outputs } = config
  const typed = partSources(overrides.sources ?? [], cwd)
  const configured = partSources(typed.wanted.length > 0 ? [] : toArray(values.sources), folder)
  const sources = [...typed.wanted, ...configured.wanted]
  if (sources.length === 0 && values.defs === undefined)
    throw wrongSources(
      config,
      'No sources. Name files, folders or globs, or set "sources" in a config.',
    )

  const ignored: Ignored[] = [
    { globs: [...toArray(values.ignore), ...configured.unwanted], cwd: folder },
    { globs: [...(overrides.ignore ?? []), ...typed.unwanted], cwd },
  ]
  const excluded = [file, ...outputs]
    .flatMap((one) => one?.path ?? [])
    .concat(overrides.excluded ?? [])
  const search: Search = {
    cwd: typed.wanted.length > 0 ? cwd : folder,
    isIgnored: ignoringAll(ignored),
    excluded: new Set(excluded.map(realPathOf)),
    pluck: overrides.pluck ?? values.pluck,
    skipped: [],
    onSearch: overrides.onSearch,
    report: new Report(),
  }
  return { config, cwd, sources, ignored, search }
}

export function refuseOutputsAsSources(
  { config, sources, search }: Project,
  more: readonly string[] = [],
): void {
  const outputs = [...config.outputs.flatMap(({ path }) => path ?? []), ...more].map(realPathOf)
  const named = sources.find((source) =>
    outputs.includes(realPathOf(existingPath(source, search.cwd) ?? resolve(search.cwd, source))),
  )
  if (named === undefined) return
  throw wrongSources(
    config,
    `${named} is the output, so it cannot be a source: nothing could ever be removed from it. Name a folder, or put the glob in quotes.`,
  )
}

/** What was gathered from a project's sources, and then its config's `defs`. */
export function withDefs(
  gathered: readonly LoadedFragment[],
  config: ReadConfig,
): LoadedFragment[] {
  const fragments = [...gathered, ...defsOf(config)]
  if (fragments.length === 0) throw wrongSources(config, 'Every file of the sources is ignored.')
  return fragments
}

export function defsOf({ values: { defs }, file }: ReadConfig): LoadedFragment[] {
  return defs === undefined ? [] : [createLoadedFragment(file?.name ?? 'defs', toArray(defs))]
}

function wrongSources({ file }: ReadConfig, message: string): ProblemError {
  return new ProblemError({
    code: 'invalid-option',
    message,
    at: file ? [createNamedLocation(file.name)] : [],
  })
}
