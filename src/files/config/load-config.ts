// Loads a config file together with its sources, for the library and the integrations.

import { resolve } from 'node:path'
import { ProblemError, toSchemaxError } from '../../core/diagnostics/report'
import type { LoadedFragment } from '../../core/model/items'
import { checkOptions, STRING } from '../../core/options/check'
import { Schemax } from '../../schemax'
import { formatList } from '../../util/text'
import { throwIfAnyFailed } from '../load-files'
import type { SourceFile } from '../load-options'
import { PATH } from '../load-options'
import { loadSources, loadSourcesSync } from '../load-sources'
import { createUnreadableSourceError } from '../read/problems'
import { getComposeOptions } from './outputs'
import {
  appendConfigDefs,
  assertOutputsAreNotSources,
  createProject,
  type ConfigOverrides,
  type Project,
} from './project'
import {
  CONFIG_FILE_NAMES,
  findConfig,
  readConfig,
  readConfigSync,
  type ResolvedConfig,
} from './read-config'

/** The options of `loadConfig`. */
export interface LoadConfigOptions {
  /** The folder in which to look for the config. File names in diagnostics are relative to it. */
  cwd?: string | undefined
}

/** A config and its fragments, for a caller that composes them with its own options. */
export interface LoadedProject {
  readonly config: ResolvedConfig
  readonly fragments: LoadedFragment[]
}

/** The type of `loadConfig`. An interface keeps the comment on `sync` in the published types. */
export interface ConfigLoader {
  /**
   * Returns a `Schemax` with the sources and options of a config file. Without `file`, it looks for
   * a `schemax.config.*` file in the working directory.
   */
  (file?: string, options?: LoadConfigOptions): Promise<Schemax>
  /** Like `loadConfig`, but it cannot load a module that uses top-level `await`. */
  sync: (file?: string, options?: LoadConfigOptions) => Schemax
}

/** Loads a config file and its sources into a `Schemax`. */
export const loadConfig: ConfigLoader = async (file, options) =>
  toSchemax(await loadProject(file, options))

loadConfig.sync = (file, options) => toSchemax(loadProjectSync(file, options))

async function loadProject(
  configPath?: string,
  options: LoadConfigOptions = {},
): Promise<LoadedProject> {
  try {
    const { file, cwd } = locateConfig(configPath, options)
    const project = createCheckedProject(await readConfig(file), cwd)
    return toLoadedProject(project, await loadSources(project))
  } catch (error) {
    throw toPublicError(error)
  }
}

/** Reads a config file and loads its fragments, without composing them. */
export function loadProjectSync(
  configPath?: string,
  options: LoadConfigOptions = {},
  overrides?: ConfigOverrides,
): LoadedProject {
  try {
    const { file, cwd } = locateConfig(configPath, options)
    const project = createCheckedProject(readConfigSync(file), cwd, overrides)
    return toLoadedProject(project, loadSourcesSync(project))
  } catch (error) {
    throw toPublicError(error)
  }
}

function locateConfig(
  configPath: string | undefined,
  options: LoadConfigOptions,
): { file: SourceFile; cwd: string } {
  checkOptions({ file: configPath }, { file: PATH })
  checkOptions(options, { cwd: STRING })
  const cwd = resolve(options.cwd ?? '')
  const file = findConfig(configPath, cwd)
  if (file) return { file, cwd }
  throw createUnreadableSourceError(
    '.',
    `There is no config in ${cwd}.`,
    `Pass the path of a config, or create ${formatList(CONFIG_FILE_NAMES, Infinity, 'or')}.`,
  )
}

function createCheckedProject(
  config: ResolvedConfig,
  cwd: string,
  overrides?: ConfigOverrides,
): Project {
  const project = createProject(config, cwd, overrides)
  assertOutputsAreNotSources(project)
  return project
}

function toLoadedProject({ config }: Project, sourceFragments: LoadedFragment[]): LoadedProject {
  throwIfAnyFailed(sourceFragments)
  return { config, fragments: appendConfigDefs(sourceFragments, config) }
}

function toSchemax({ config, fragments }: LoadedProject): Schemax {
  return new Schemax({ ...getComposeOptions(config.values), defs: fragments })
}

/** `ProblemError` is internal, so callers get a `SchemaxError` in its place. */
function toPublicError(error: unknown): unknown {
  return error instanceof ProblemError ? toSchemaxError(error.problem) : error
}
