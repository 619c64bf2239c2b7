import { COMPOSE_OPTIONS, toSettings, type Settings } from '../../compose/options'
import type { LoadedFragment } from '../../core/model/items'
import { APPSYNC_OPTIONS } from '../../dialects/appsync/options'
import type { ConfigOutput } from '../../files/config/config'
import { optionsOf, outputPathOf } from '../../files/config/outputs'
import {
  projectOf,
  refuseOutputsAsSources,
  withDefs,
  type Project,
} from '../../files/config/project'
import { findConfig, noConfig, readConfig, type ReadConfig } from '../../files/config/read-config'
import { filesOf, type Search } from '../../files/find/find-files'
import { findFiles, fragmentsIn } from '../../files/gather'
import { withoutImportWarnings } from '../../files/imports/follow-imports'
import type { SourceFile } from '../../files/paths'
import { realPathOf } from '../../files/paths'
import { loadFile, loadFiles, type LoadedFile } from '../../files/read/load-files'
import { toArray } from '../../util/collections'
import type { Flags } from '../flags'
import { CommandError, type Status } from '../status'
import type { Terminal } from '../terminal/terminal'
import { loadStandardInput, STDIN } from './standard-input'

/** One call of a command, with its config applied and its sources loaded. */
export interface Job {
  readonly flags: Flags
  readonly project: Project
  readonly files: readonly LoadedFile[]
  readonly fragments: readonly LoadedFragment[]
  readonly settings: Settings
  /** The file that `-o` names. */
  readonly output: string | undefined
  /** What `merge` makes: what `-o` names, or else each output of the config, or standard output. */
  readonly products: readonly Product[]
}

export interface Product {
  readonly path: string | undefined
  readonly settings: Settings
  readonly format: boolean
}

export type Run = (job: Job, terminal: Terminal) => Status | Promise<Status>

/** What the module of a command exports. */
export interface Action {
  readonly run: Run
  readonly followsImports?: boolean
  /** For a command that compares with a file: that file. It may also be given an output as a source. */
  readonly comparedWith?: (flags: Flags) => string[]
}

/** What was typed. */
export interface Call {
  readonly action: Action
  readonly sources: readonly string[]
  readonly flags: Flags
  /** Whether its diagnostics are its result. */
  readonly printsDiagnostics: boolean
}

/** Is told what a job depends on, each time before a module could run. */
export interface Observer {
  readonly onProject: (project: Project) => void
  readonly onSearch: NonNullable<Search['onSearch']>
  readonly onLoad: (file: SourceFile) => void
  readonly onPrepared: () => void
}

export async function prepareJob(
  { action, sources, flags }: Call,
  terminal: Terminal,
  observer?: Observer,
): Promise<Job> {
  const { followsImports = true, comparedWith } = action
  const cwd = process.cwd()
  const configFile = findConfig(flags.config, cwd)
  if (configFile) observer?.onLoad(configFile)
  const config = configFile ? await readConfig(configFile) : noConfig(cwd)
  terminal.config = configFile?.name
  const settings = settingsOf(config, flags)
  const output = flags.output === undefined ? undefined : outputPathOf(flags.output, cwd)
  const products = (
    flags.output === undefined && config.outputs.length > 0 ? config.outputs : [undefined]
  ).map((entry): Product => ({
    path: entry ? entry.path : output,
    settings: entry ? settingsOf(config, flags, entry) : settings,
    format: flags.format ?? entry?.format ?? false,
  }))
  for (const { path } of products) refuseConfig(path, config)

  const excluded = comparedWith?.(flags) ?? toArray(output)
  const project = projectOf(config, cwd, {
    sources,
    ignore: flags.ignore,
    pluck: flags.pluck,
    excluded,
    onSearch: observer?.onSearch,
  })
  observer?.onProject(project)
  if (!comparedWith) refuseOutputsAsSources(project, excluded)
  const files = await loadSources(project, terminal, observer)
  const all = withDefs(fragmentsIn(project, files, { followsImports }), config)
  const fragments = followsImports ? all : all.map(withoutImportWarnings)
  observer?.onPrepared()
  return { flags, project, files, fragments, settings, output, products }
}

/** Flags override the config and its outputs, but add to their lists. */
export function settingsOf({ values }: ReadConfig, flags: Flags, output?: ConfigOutput): Settings {
  const given = (names: readonly string[]): object =>
    Object.fromEntries(Object.entries(flags).filter(([name]) => names.includes(name)))
  const options = optionsOf(values, output)
  return toSettings({
    ...options,
    ...given(Object.keys(COMPOSE_OPTIONS)),
    appsync: { ...options.appsync, ...given(Object.keys(APPSYNC_OPTIONS)) },
    ignoreRules: [...toArray(options.ignoreRules), ...toArray(flags.ignoreRule)],
    scopedDirectives: [...toArray(options.scopedDirectives), ...toArray(flags.scopedDirective)],
    omit: [...toArray(options.omit), ...toArray(flags.omit)],
  })
}

function refuseConfig(output: string | undefined, { file }: ReadConfig): void {
  if (output === undefined || !file || realPathOf(output) !== realPathOf(file.path)) return
  throw new CommandError(
    `${file.name} is the config in use, so it cannot be the output. Name another file.`,
  )
}

export function loadSources(
  project: Project,
  terminal: Terminal,
  observer?: Observer,
): Promise<LoadedFile[]> {
  // Paths that are found are absolute, so none can be taken for this one.
  const files = findFiles(project, (source, search) =>
    source === '-' ? [STDIN] : filesOf(source, search),
  )
  for (const file of files) observer?.onLoad(file)
  return loadFiles(files, (file) =>
    file.path === STDIN ? loadStandardInput(terminal) : loadFile(file),
  )
}
