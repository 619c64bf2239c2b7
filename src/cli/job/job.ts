// Turns a parsed command line into a job: reads the config, applies the flags, and loads the sources.

import { COMPOSE_OPTIONS, toSettings, type Settings } from '../../compose/options'
import { Report } from '../../core/diagnostics/report'
import type { LoadedFragment } from '../../core/model/items'
import { APPSYNC_OPTIONS } from '../../dialects/appsync/options'
import type { ConfigOutput } from '../../files/config/config'
import { getComposeOptions, resolveOutputPath } from '../../files/config/outputs'
import {
  appendConfigDefs,
  assertOutputsAreNotSources,
  createProject,
  type Project,
} from '../../files/config/project'
import {
  createEmptyConfig,
  findConfig,
  readConfig,
  type ResolvedConfig,
} from '../../files/config/read-config'
import { findSourcePaths, partitionSources, type SearchContext } from '../../files/find/find-files'
import { suppressImportWarnings } from '../../files/imports/follow-imports'
import { loadFile, loadFiles, type LoadedFile } from '../../files/load-files'
import type { SourceFile } from '../../files/load-options'
import { collectFragments, findFiles } from '../../files/load-sources'
import { getDisplayPath, getRealPath } from '../../files/paths'
import { toArray } from '../../util/collections'
import { quote } from '../../util/text'
import { CommandError, type ExitStatus } from '../exit-status'
import type { Flags } from '../flags'
import { findDescriptor, STDOUT_DESCRIPTOR } from '../output/descriptors'
import type { Terminal } from '../terminal/terminal'
import { loadStandardInput, STDIN_NAME } from './standard-input'

/** A parsed command line. */
export interface Invocation {
  readonly command: CommandModule
  readonly sources: readonly string[]
  readonly flags: Flags
  /** True for `check` and `syntax`, whose result is the diagnostics. `--json` then prints those. */
  readonly diagnosticsAreResult: boolean
}

/** What each file in `commands` exports. */
export interface CommandModule {
  readonly run: RunCommand
  /** Whether to load the files that `#import` lines name. The default is true. */
  readonly followsImports?: boolean
  /**
   * Returns the files that the command compares the sources with. Folders and globs skip those
   * files. A command that has this function writes no output, so it may read one as a source.
   */
  readonly getComparedFiles?: (flags: Flags) => string[]
  /** Returns the sources to load if neither the command line nor the config has any. */
  readonly getDefaultSources?: (flags: Flags) => readonly string[]
  /** A line for standard error, which follows any error that stops the command. */
  readonly stopNotice?: string
}

export type RunCommand = (job: Job, terminal: Terminal) => ExitStatus | Promise<ExitStatus>

/** Everything that a command needs to run, with the config applied and the sources loaded. */
export interface Job {
  readonly flags: Flags
  /** The sources that the command line names. `project` has the sources that are in use. */
  readonly sourceArguments: readonly string[]
  readonly project: Project
  /** The files that the sources match. */
  readonly files: readonly LoadedFile[]
  /** The fragments of those files, of their imports, and of the config's `defs`. */
  readonly fragments: readonly LoadedFragment[]
  /** The paths that sources and import lines matched. An import's matches include the outputs. */
  readonly searchedPaths: ReadonlySet<string>
  readonly settings: Settings
  /** The file that `-o` names. */
  readonly outputPath: string | undefined
  /** The schemas that `merge` produces. */
  readonly outputs: readonly JobOutput[]
}

export interface JobOutput {
  /** `undefined` means standard output. */
  readonly path: string | undefined
  readonly settings: Settings
  /** Whether to format the SDL with Prettier. */
  readonly format: boolean
}

/**
 * Lets watch mode learn what a job depends on. A user's module can hang or end the process, so each
 * dependency is announced as soon as it is known, and each file is announced before it is loaded.
 */
export interface JobObserver {
  readonly onProject: (project: Project) => void
  readonly onSearch: NonNullable<SearchContext['onSearch']>
  readonly onLoad: (file: SourceFile) => void
  readonly onPrepared: () => void
}

export async function prepareJob(
  { command, sources, flags }: Invocation,
  terminal: Terminal,
  observer?: JobObserver,
): Promise<Job> {
  const { followsImports = true, getComparedFiles, getDefaultSources } = command
  const cwd = process.cwd()
  const configFile = findConfig(flags.config, cwd)
  if (configFile) observer?.onLoad(configFile)
  const config = configFile ? await readConfig(configFile) : createEmptyConfig(cwd)
  terminal.configName = configFile?.name

  const settings = resolveSettings(config, flags)
  const outputPath = toOutputFile(resolveOutputPath(flags.output ?? '-', cwd))
  const usesConfigOutputs = flags.output === undefined && config.outputs.length > 0
  const outputs: JobOutput[] = usesConfigOutputs
    ? config.outputs.map((output) => ({
        path: toOutputFile(output.path),
        settings: resolveSettings(config, flags, output),
        format: flags.format ?? output.format ?? false,
      }))
    : [{ path: outputPath, settings, format: flags.format ?? false }]
  for (const { path } of outputs) assertOutputIsNotConfig(path, config)

  const excluded = getComparedFiles?.(flags) ?? toArray(outputPath)
  const searchedPaths = new Set<string>()
  const hasSources =
    config.values.defs !== undefined ||
    partitionSources([...sources, ...toArray(config.values.sources)], cwd).wanted.length > 0
  const project = createProject(config, cwd, {
    sources: hasSources ? sources : [...(getDefaultSources?.(flags) ?? []), ...sources],
    ignore: flags.ignore,
    pluck: flags.pluck,
    api: flags.api,
    excluded,
    onSearch(source, folder, found) {
      for (const path of found) searchedPaths.add(path)
      observer?.onSearch(source, folder, found)
    },
  })
  observer?.onProject(project)
  if (!getComparedFiles) assertOutputsAreNotSources(project, excluded)

  let files: LoadedFile[]
  try {
    files = await loadSources(project, terminal, observer)
  } catch (error) {
    // The search reports that such a source matches no file, which hides the real mistake.
    for (const { path } of getComparedFiles ? [] : outputs)
      assertOutputIsNotOnlyMatch(path, project)
    throw error
  }
  const loaded = appendConfigDefs(collectFragments(project, files, { followsImports }), config)
  const fragments = followsImports ? loaded : loaded.map(suppressImportWarnings)
  observer?.onPrepared()
  return {
    flags,
    sourceArguments: sources,
    project,
    files,
    fragments,
    searchedPaths,
    settings,
    outputPath,
    outputs,
  }
}

/**
 * Combines the options of the config, of one of its outputs, and of the flags. A flag overrides the
 * config, except that --ignore-rule, --scoped-directive and --omit add to the config's lists.
 */
export function resolveSettings(
  config: ResolvedConfig,
  flags: Flags,
  output?: ConfigOutput,
): Settings {
  const pickFlags = (names: readonly string[]): object =>
    Object.fromEntries(Object.entries(flags).filter(([name]) => names.includes(name)))
  const options = getComposeOptions(config.values, output)
  return toSettings({
    ...options,
    ...pickFlags(Object.keys(COMPOSE_OPTIONS)),
    appsync: { ...options.appsync, ...pickFlags(Object.keys(APPSYNC_OPTIONS)) },
    ignoreRules: [...toArray(options.ignoreRules), ...toArray(flags.ignoreRule)],
    scopedDirectives: [...toArray(options.scopedDirectives), ...toArray(flags.scopedDirective)],
    authDirectives: [...toArray(options.authDirectives), ...toArray(flags.authDirective)],
    omit: [...toArray(options.omit), ...toArray(flags.omit)],
  })
}

/** Returns `undefined` for standard output, which a path such as `/dev/stdout` also names. */
function toOutputFile(path: string | undefined): string | undefined {
  return path === undefined || findDescriptor(path) === STDOUT_DESCRIPTOR ? undefined : path
}

function assertOutputIsNotConfig(outputPath: string | undefined, { file }: ResolvedConfig): void {
  if (outputPath !== undefined && file && getRealPath(outputPath) === getRealPath(file.path))
    throw new CommandError(
      `${file.name} is the config in use, so it cannot be the output. Name another file.`,
    )
}

function assertOutputIsNotOnlyMatch(outputPath: string | undefined, project: Project): void {
  if (outputPath === undefined) return
  const matchesNothing = (source: string): boolean =>
    findSourcePaths(source, { ...project.search, report: new Report() }).length === 0
  const source = searchIncludingOutput(outputPath, project).sources.find(matchesNothing)
  if (source !== undefined)
    throw new CommandError(
      `${getDisplayPath(outputPath, project.cwd)} cannot be the output: it is the only file that the source ${quote(source)} matches. Choose another output file, or correct the source.`,
    )
}

/**
 * Repeats the search as if the file were not an output. Returns the sources that then match the
 * file, and the files and folders that the search leaves out.
 */
export function searchIncludingOutput(
  outputPath: string,
  { sources, search }: Project,
): { sources: string[]; skipped: string[] } {
  const realPath = getRealPath(outputPath)
  const excluded = new Set([...(search.excluded ?? [])].filter((path) => path !== realPath))
  const skipped: string[] = []
  const newSearch = { ...search, excluded, skipped, onSearch: undefined, report: new Report() }
  const matchesOutput = (source: string): boolean =>
    source !== '-' &&
    findSourcePaths(source, newSearch).some((path) => getRealPath(path) === realPath)
  return { sources: sources.filter(matchesOutput), skipped }
}

/** Finds and loads the files of a project's sources. The source `-` is standard input. */
export function loadSources(
  project: Project,
  terminal: Terminal,
  observer?: JobObserver,
): Promise<LoadedFile[]> {
  // The paths of real files are absolute, so none of them can equal STDIN_NAME.
  const files = findFiles(project, (source, search) =>
    source === '-' ? [STDIN_NAME] : findSourcePaths(source, search),
  )
  for (const file of files) observer?.onLoad(file)
  return loadFiles(files, (file) =>
    file.path === STDIN_NAME ? loadStandardInput(terminal) : loadFile(file),
  )
}
