// Combines a config with a caller's overrides, to decide which files are loaded.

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

/** Settings from flags or options. Their paths are relative to the working directory. */
export interface ConfigOverrides {
  /** Replaces the config's sources, unless it only has negated sources such as `!old`. */
  readonly sources?: readonly string[] | undefined
  /** Adds to the config's list. */
  readonly ignore?: readonly string[] | undefined
  readonly pluck?: boolean | undefined
  readonly onSearch?: Search['onSearch']
  /** Files that folders and globs must skip. They always skip the config file and its outputs. */
  readonly excluded?: readonly string[] | undefined
}

/** A config, with the sources to load and the settings for finding their files. */
export interface Project extends SourceSet {
  readonly config: ReadConfig
  readonly ignored: readonly Ignored[]
}

/** Throws if there are no sources and no `defs`. It does not search for files yet. */
export function projectOf(
  config: ReadConfig,
  cwd: string,
  overrides: ConfigOverrides = {},
): Project {
  const { values, file, folder, outputs } = config
  const fromOverrides = partSources(overrides.sources ?? [], cwd)
  const replacesSources = fromOverrides.wanted.length > 0
  const fromConfig = partSources(replacesSources ? [] : toArray(values.sources), folder)
  const sources = [...fromOverrides.wanted, ...fromConfig.wanted]
  if (sources.length === 0 && values.defs === undefined)
    throw createSourcesError(
      config,
      'No sources. Name files, folders or globs, or set "sources" in a config.',
    )

  const ignored: Ignored[] = [
    { globs: [...toArray(values.ignore), ...fromConfig.unwanted], cwd: folder },
    { globs: [...(overrides.ignore ?? []), ...fromOverrides.unwanted], cwd },
  ]
  const excluded = [file, ...outputs]
    .flatMap((entry) => entry?.path ?? [])
    .concat(overrides.excluded ?? [])
  const search: Search = {
    cwd: replacesSources ? cwd : folder,
    isIgnored: ignoringAll(ignored),
    excluded: new Set(excluded.map(realPathOf)),
    pluck: overrides.pluck ?? values.pluck,
    skipped: [],
    onSearch: overrides.onSearch,
    report: new Report(),
  }
  return { config, cwd, sources, ignored, search }
}

/**
 * Throws if a source names an output file directly. Folders and globs skip outputs, but a shell
 * expands an unquoted glob into file names before Schemax sees it.
 */
export function refuseOutputsAsSources(
  { config, sources, search }: Project,
  otherOutputPaths: readonly string[] = [],
): void {
  const configOutputPaths = config.outputs.flatMap(({ path }) => path ?? [])
  const outputPaths = [...configOutputPaths, ...otherOutputPaths].map(realPathOf)
  const outputSource = sources.find((source) => {
    const path = existingPath(source, search.cwd) ?? resolve(search.cwd, source)
    return outputPaths.includes(realPathOf(path))
  })
  if (outputSource === undefined) return
  throw createSourcesError(
    config,
    `${outputSource} is the output, so it cannot also be a source. Anything that you delete from the other sources would be read back from it. Use a folder as the source, or put the glob in quotes.`,
  )
}

/** Adds the config's `defs` after the sources' fragments. Throws if there is nothing to compose. */
export function withDefs(
  sourceFragments: readonly LoadedFragment[],
  config: ReadConfig,
): LoadedFragment[] {
  const fragments = [...sourceFragments, ...defsOf(config)]
  if (fragments.length === 0) throw createSourcesError(config, 'Every source file is ignored.')
  return fragments
}

/** Returns the config's `defs` as one fragment, or an empty list if it has no `defs`. */
export function defsOf({ values: { defs }, file }: ReadConfig): LoadedFragment[] {
  return defs === undefined ? [] : [createLoadedFragment(file?.name ?? 'defs', toArray(defs))]
}

function createSourcesError({ file }: ReadConfig, message: string): ProblemError {
  return new ProblemError({
    code: 'invalid-option',
    message,
    at: file ? [createNamedLocation(file.name)] : [],
  })
}
