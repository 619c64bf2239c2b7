import { resolve } from 'node:path'
import { Report } from '../core/diagnostics/report'
import { toArray } from '../core/model/collections'
import { sourcedFragment, type SourcedFragment } from '../core/model/items'
import { APPSYNC_OPTIONS } from '../dialects/appsync/options'
import { existingPath, filesOf, partSources, toFiles, type Search } from '../files/find-files'
import { ignoring } from '../files/ignore'
import { followImports, withoutImportWarnings } from '../files/imports/follow-imports'
import {
  failedFragment,
  fragmentsOf,
  loadFile,
  loadFiles,
  textFragment,
  type LoadedFile,
} from '../files/load-files'
import { nameOf, realPathOf } from '../files/paths'
import { warnOfSkippedFiles } from '../files/skipped-files'
import { COMPOSE_OPTIONS, toSettings, type Settings } from '../options'
import { CONFIG_KEYS, loadConfig, type Config } from './config'
import type { Flags } from './flags'
import { readStandardInput, STDIN } from './standard-input'
import { CommandError, type Status } from './status'
import type { Terminal } from './terminal'

/** One call of a command, with its config applied and its sources loaded. */
export interface Job {
  readonly flags: Flags
  readonly settings: Settings
  readonly fragments: readonly SourcedFragment[]
  /** The file that `-o` names, and the config's, which only `merge` writes. */
  readonly output: string | undefined
  readonly configuredOutput: string | undefined
}

export type Run = (job: Job, terminal: Terminal) => Status | Promise<Status>

/** What the module of a command exports. */
export interface Action {
  readonly run: Run
  readonly followsImports?: boolean
}

export async function prepareJob(
  given: readonly string[],
  flags: Flags,
  terminal: Terminal,
  followsImports: boolean,
): Promise<Job> {
  const cwd = process.cwd()
  const config = await loadConfig(flags.config, cwd)
  const { values, folder } = config
  terminal.config = config.path && nameOf(config.path, cwd)
  const settings = settingsOf(config, flags)
  const output = outputFile(flags.output, cwd)
  const outputOfConfig = outputFile(values.output, folder)
  const configuredOutput = flags.output === undefined ? outputOfConfig : undefined
  refuseConfig(output ?? configuredOutput, config)

  const typed = partSources(given, cwd)
  const base = typed.wanted.length > 0 ? cwd : folder
  const configured = partSources(typed.wanted.length > 0 ? [] : toArray(values.sources), folder)
  const sources = [...typed.wanted, ...configured.wanted]
  if (sources.length === 0 && values.defs === undefined) {
    throw new CommandError(
      'No sources. Name files, folders or globs, or set "sources" in a config.',
    )
  }
  const outputs = [output, outputOfConfig].flatMap((path) =>
    path === undefined ? [] : realPathOf(path),
  )
  refuseOutputs(sources, base, outputs)
  const ignores = [
    ignoring([...toArray(values.ignore), ...configured.unwanted], folder),
    ignoring([...(flags.ignore ?? []), ...typed.unwanted], cwd),
  ]
  const search: Search = {
    cwd: base,
    isIgnored: (path) => ignores.some((isIgnored) => isIgnored(path)),
    excluded: new Set(config.path ? [...outputs, realPathOf(config.path)] : outputs),
    pluck: flags.pluck ?? values.pluck,
    skipped: [],
    report: new Report(),
  }
  const loaded = warnOfSkippedFiles(await loadSources(sources, terminal, search), {
    ...search,
    cwd,
  })
  const fragments = followsImports
    ? fragmentsOf(followImports(loaded, { ...search, cwd }))
    : fragmentsOf(loaded).map(withoutImportWarnings)
  if (values.defs !== undefined)
    fragments.push(sourcedFragment(nameOf(config.path ?? '', cwd), toArray(values.defs)))
  if (fragments.length === 0) throw new CommandError('Every file of the sources is ignored.')
  return { flags, settings, fragments, output, configuredOutput }
}

function settingsOf({ values }: Config, flags: Flags): Settings {
  const given = (names: readonly string[]): object =>
    Object.fromEntries(Object.entries(flags).filter(([name]) => names.includes(name)))
  const appsync = { ...values.appsync, ...given(Object.keys(APPSYNC_OPTIONS)) }
  const ignoreRules = [...toArray(values.ignoreRules), ...(flags.ignoreRule ?? [])]
  const scopedDirectives = [...toArray(values.scopedDirectives), ...(flags.scopedDirective ?? [])]
  const omit = [...toArray(values.omit), ...toArray(flags.omit)]
  return toSettings(
    {
      ...values,
      ...given(Object.keys(COMPOSE_OPTIONS)),
      appsync,
      ignoreRules,
      scopedDirectives,
      omit,
    },
    CONFIG_KEYS,
  )
}

/** `-` is standard output. */
function outputFile(named: string | undefined, folder: string): string | undefined {
  return named === undefined || named === '-' ? undefined : resolve(folder, named)
}

function refuseConfig(output: string | undefined, { path }: Config): void {
  if (output === undefined || path === undefined || realPathOf(output) !== realPathOf(path)) return
  throw new CommandError(
    `${nameOf(path, process.cwd())} is the config in use, so it cannot be the output. Name another file.`,
  )
}

function refuseOutputs(sources: readonly string[], base: string, outputs: readonly string[]): void {
  const named = sources.find(
    (source) =>
      source !== '-' &&
      outputs.includes(realPathOf(existingPath(source, base) ?? resolve(base, source))),
  )
  if (named === undefined) return
  throw new CommandError(
    `${named} is the output, so it cannot be a source: nothing could ever be removed from it. Name a folder, or put the glob in quotes.`,
  )
}

function loadSources(
  sources: readonly string[],
  terminal: Terminal,
  search: Search,
): Promise<LoadedFile[]> {
  // Paths that are found are absolute, so none can be taken for this one.
  const paths = search.report.runOrThrow(() =>
    sources.flatMap((source) => (source === '-' ? STDIN : filesOf(source, search))),
  )
  return loadFiles(toFiles(paths, process.cwd(), search.pluck), (file) =>
    file.path === STDIN ? loadStandardInput(terminal) : loadFile(file),
  )
}

async function loadStandardInput(terminal: Terminal): Promise<SourcedFragment> {
  try {
    const { text, isJson } = await readStandardInput()
    terminal.remember(STDIN, text)
    return textFragment(text, STDIN, isJson)
  } catch (error) {
    return failedFragment(STDIN, error)
  }
}
