import { resolve } from 'node:path'
import { ProblemError, throwIfAny } from '../../core/diagnostics/report'
import type { LoadedFragment } from '../../core/model/items'
import { checkOptions, STRING } from '../../core/options/check'
import { Schemax } from '../../schemax'
import { formatList } from '../../util/text'
import { gather, gatherSync } from '../gather'
import { PATH } from '../load-options'
import type { SourceFile } from '../paths'
import { unreadable } from '../paths'
import { throwIfAnyFailed } from '../read/load-files'
import { optionsOf } from './outputs'
import {
  projectOf,
  refuseOutputsAsSources,
  withDefs,
  type Overrides,
  type Project,
} from './project'
import {
  CONFIG_NAMES,
  findConfig,
  readConfig,
  readConfigSync,
  type ReadConfig,
} from './read-config'

export interface LoadConfigOptions {
  /** Where the config is sought, and what files are named relative to. */
  cwd?: string | undefined
}

/** A config with its fragments, for a caller that chooses how to compose them. */
export interface LoadedProject {
  readonly config: ReadConfig
  readonly fragments: LoadedFragment[]
}

/** A `Schemax` with a config's sources and options. */
export async function loadConfig(file?: string, options?: LoadConfigOptions): Promise<Schemax> {
  return toSchemax(await loadProject(file, options))
}

/** Cannot load a module with top-level `await`. */
loadConfig.sync = (file?: string, options?: LoadConfigOptions): Schemax =>
  toSchemax(loadProjectSync(file, options))

async function loadProject(
  named?: string,
  options: LoadConfigOptions = {},
): Promise<LoadedProject> {
  try {
    const { file, cwd } = locateConfig(named, options)
    const project = checkedProject(await readConfig(file), cwd)
    return loaded(project, await gather(project))
  } catch (error) {
    return rethrow(error)
  }
}

export function loadProjectSync(
  named?: string,
  options: LoadConfigOptions = {},
  overrides?: Overrides,
): LoadedProject {
  try {
    const { file, cwd } = locateConfig(named, options)
    const project = checkedProject(readConfigSync(file), cwd, overrides)
    return loaded(project, gatherSync(project))
  } catch (error) {
    return rethrow(error)
  }
}

function locateConfig(
  named: string | undefined,
  options: LoadConfigOptions,
): { file: SourceFile; cwd: string } {
  checkOptions({ file: named }, { file: PATH })
  checkOptions(options, { cwd: STRING })
  const cwd = resolve(options.cwd ?? '')
  const file = findConfig(named, cwd)
  if (file) return { file, cwd }
  throw unreadable(
    '.',
    `There is no config in ${cwd}.`,
    `Name one, or write ${formatList(CONFIG_NAMES, Infinity, 'or')}.`,
  )
}

function checkedProject(config: ReadConfig, cwd: string, overrides?: Overrides): Project {
  const project = projectOf(config, cwd, overrides)
  refuseOutputsAsSources(project)
  return project
}

function loaded({ config }: Project, gathered: LoadedFragment[]): LoadedProject {
  throwIfAnyFailed(gathered)
  return { config, fragments: withDefs(gathered, config) }
}

function toSchemax({ config, fragments }: LoadedProject): Schemax {
  return new Schemax({ ...optionsOf(config.values), defs: fragments })
}

/** A caller only ever meets `SchemaxError`. */
function rethrow(error: unknown): never {
  if (error instanceof ProblemError) throwIfAny([error.problem])
  throw error
}
