// Combines a config with a caller's overrides, to decide which files are loaded.

import { resolve } from 'node:path'
import { createNamedLocation } from '../../core/diagnostics/origin'
import { ProblemError, Report } from '../../core/diagnostics/report'
import { createLoadedFragment, type LoadedFragment } from '../../core/model/items'
import { toArray } from '../../util/collections'
import { findExistingPath, partitionSources, type SearchContext } from '../find/find-files'
import { createCombinedIgnoreMatcher, type IgnoreList } from '../find/ignore'
import type { SourceSet } from '../load-sources'
import { getRealPath, tryStat } from '../paths'
import type { ResolvedConfig } from './read-config'

const DEPLOYMENT_FILE_NAMES = ['serverless.yml', 'serverless.yaml', 'template.yaml', 'template.yml']

/** Settings from flags or options. Their paths are relative to the working directory. */
export interface ConfigOverrides {
  /** Replaces the config's sources, unless it only has negated sources such as `!old`. */
  readonly sources?: readonly string[] | undefined
  /** Adds to the config's list. */
  readonly ignore?: readonly string[] | undefined
  readonly pluck?: boolean | undefined
  readonly api?: string | undefined
  readonly onSearch?: SearchContext['onSearch']
  /** Files that folders and globs must skip. They always skip the config file and its outputs. */
  readonly excluded?: readonly string[] | undefined
}

/** A config, with the sources to load and the settings for finding their files. */
export interface Project extends SourceSet {
  readonly config: ResolvedConfig
  readonly ignored: readonly IgnoreList[]
}

/** Throws if there are no sources and no `defs`. It does not search for files yet. */
export function createProject(
  config: ResolvedConfig,
  cwd: string,
  overrides: ConfigOverrides = {},
): Project {
  const { values, file, folder, outputs } = config
  const fromOverrides = partitionSources(overrides.sources ?? [], cwd)
  const replacesSources = fromOverrides.wanted.length > 0
  const fromConfig = partitionSources(replacesSources ? [] : toArray(values.sources), folder)
  const sources = [...fromOverrides.wanted, ...fromConfig.wanted]
  if (sources.length === 0 && values.defs === undefined)
    throw createSourcesError(
      config,
      'No sources. Name files, folders or globs, or set "sources" in a config.',
      suggestDeploymentFile(cwd),
    )

  const ignored: IgnoreList[] = [
    { globs: [...toArray(values.ignore), ...fromConfig.unwanted], cwd: folder },
    { globs: [...(overrides.ignore ?? []), ...fromOverrides.unwanted], cwd },
  ]
  const excluded = [file, ...outputs]
    .flatMap((entry) => entry?.path ?? [])
    .concat(overrides.excluded ?? [])
  const search: SearchContext = {
    cwd: replacesSources ? cwd : folder,
    isIgnored: createCombinedIgnoreMatcher(ignored),
    excluded: new Set(excluded.map(getRealPath)),
    pluck: overrides.pluck ?? values.pluck,
    skipped: [],
    onSearch: overrides.onSearch,
    report: new Report(),
  }
  const api = overrides.api ?? values.api
  return {
    config,
    cwd,
    sources,
    ignored,
    search,
    api,
    hasOtherDefinitions: values.defs !== undefined,
  }
}

/**
 * Throws if a source names an output file directly. Folders and globs skip outputs, but a shell
 * expands an unquoted glob into file names before Schemax sees it.
 */
export function assertOutputsAreNotSources(
  { config, sources, search }: Project,
  otherOutputPaths: readonly string[] = [],
): void {
  const configOutputPaths = config.outputs.flatMap(({ path }) => path ?? [])
  const outputPaths = [...configOutputPaths, ...otherOutputPaths].map(getRealPath)
  const outputSource = sources.find((source) => {
    const path = findExistingPath(source, search.cwd) ?? resolve(search.cwd, source)
    return outputPaths.includes(getRealPath(path))
  })
  if (outputSource === undefined) return
  throw createSourcesError(
    config,
    `${outputSource} is the output, so it cannot also be a source. Anything that you delete from the other sources would be read back from it. Use a folder as the source, or put the glob in quotes. To use the config's sources, name no source.`,
  )
}

/** Adds the config's `defs` after the sources' fragments. Throws if there is nothing to compose. */
export function appendConfigDefs(
  sourceFragments: readonly LoadedFragment[],
  config: ResolvedConfig,
): LoadedFragment[] {
  const fragments = [...sourceFragments, ...getConfigDefs(config)]
  if (fragments.length === 0) throw createSourcesError(config, 'Every source file is ignored.')
  return fragments
}

/** Returns the config's `defs` as one fragment, or an empty list if it has no `defs`. */
export function getConfigDefs({ values: { defs }, file }: ResolvedConfig): LoadedFragment[] {
  return defs === undefined ? [] : [createLoadedFragment(file?.name ?? 'defs', toArray(defs))]
}

function suggestDeploymentFile(cwd: string): string | undefined {
  const name = DEPLOYMENT_FILE_NAMES.find((each) => tryStat(resolve(cwd, each))?.isFile())
  return (
    name && `This folder has ${name}. If it deploys an AppSync API, name that file as the source.`
  )
}

function createSourcesError(
  { file }: ResolvedConfig,
  message: string,
  hint?: string,
): ProblemError {
  return new ProblemError({
    code: 'invalid-option',
    message,
    hint,
    at: file ? [createNamedLocation(file.name)] : [],
  })
}
