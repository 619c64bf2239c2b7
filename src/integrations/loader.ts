// The `schemax/loader` entry point: a custom schema loader for graphql-codegen and graphql-config.
//
//   schema: [{ 'schemax.config.ts': { loader: 'schemax/loader' } }]

import type { DocumentNode } from 'graphql'
import { basename, resolve } from 'node:path'
import { composeOrThrow } from '../compose/compose'
import { COMPOSE_OPTIONS, toSettings, type ComposeOptions } from '../compose/options'
import { createNamedLocation } from '../core/diagnostics/origin'
import { renderWarnings } from '../core/diagnostics/render'
import { throwIfAny } from '../core/diagnostics/report'
import type { Fragment } from '../core/model/items'
import { checkOptions } from '../core/options/check'
import { toDocumentNode } from '../core/print/document'
import { CONFIG_KEYS, type Config } from '../files/config/config'
import { loadProjectSync } from '../files/config/load-config'
import { getComposeOptions } from '../files/config/outputs'
import type { LoadOptions } from '../files/load-options'
import { loadFragments } from '../files/loaders'
import { getFileKind, tryStat } from '../files/paths'
import { toArray } from '../util/collections'
import { quote } from '../util/text'

/**
 * The only settings that are read from the tool. The tool mixes in the settings of its plugins, so
 * a key such as `sort` there is not meant for Schemax.
 */
type ToolOptions = Pick<LoadOptions, 'cwd' | 'ignore'>

/** The object that the user wrote for each pointer, which has `loader` and any Schemax options. */
type EntriesByPointer = Readonly<Record<string, object | undefined>>

interface LoadedInput {
  readonly fragments: Fragment[]
  readonly options: ComposeOptions
}

/** The options that may be written next to `loader`. */
const ENTRY_OPTIONS = {
  ...COMPOSE_OPTIONS,
  ignore: CONFIG_KEYS.ignore,
  pluck: CONFIG_KEYS.pluck,
  api: CONFIG_KEYS.api,
}

/**
 * Returns the composed schema as a standalone document. `pointer` is the tools' word for the key in
 * `schema`. Here it is a source, or the path of a Schemax config.
 */
function loader(
  pointer: string,
  tool: ToolOptions = {},
  entries: EntriesByPointer = {},
): DocumentNode {
  const cwd = resolve(tool.cwd ?? '')
  const entryOptions = pickEntryOptions(entries[pointer])
  const { fragments, options } = isConfigFile(pointer, cwd)
    ? loadFromConfig(pointer, entryOptions, cwd)
    : loadFromSource(pointer, entryOptions, { cwd, ignore: tool.ignore })
  const settings = toSettings({ ...options, target: 'standalone' })
  const { definitions, run } = composeOrThrow([fragments], settings)
  // The tools have no API through which a loader can report warnings, so the default is to print.
  if (settings.logWarnings) settings.logWarnings(run.report)
  else for (const text of renderWarnings(run.report.diagnostics)) console.warn(`schemax: ${text}`)
  return toDocumentNode(definitions)
}

function pickEntryOptions(entry: object = {}): Config {
  return Object.fromEntries(
    Object.entries(entry).filter(([key]) => Object.hasOwn(ENTRY_OPTIONS, key)),
  )
}

/** A config has `.config.` in its name. An SDL file or a folder with such a name is a source. */
function isConfigFile(pointer: string, cwd: string): boolean {
  return (
    basename(pointer).includes('.config.') &&
    getFileKind(pointer) !== 'sdl' &&
    !tryStat(resolve(cwd, pointer))?.isDirectory()
  )
}

/** Uses the options of the config's first standalone output, if it has one. */
function loadFromConfig(configPath: string, entryOptions: Config, cwd: string): LoadedInput {
  throwIfAny(
    Object.keys(entryOptions).map((key) => ({
      code: 'invalid-option',
      message: `${quote(key)} cannot be set next to the loader, because the options come from ${configPath}.`,
      at: [createNamedLocation('the options', key)],
      hint: 'Move the option into that config.',
    })),
  )
  const { config, fragments } = loadProjectSync(configPath, { cwd })
  const { values, outputs } = config
  const output = outputs.find(({ target = values.target }) => target === 'standalone')
  return { fragments, options: getComposeOptions(values, output) }
}

function loadFromSource(source: string, entryOptions: Config, tool: ToolOptions): LoadedInput {
  checkOptions(entryOptions, ENTRY_OPTIONS)
  const ignore = [...toArray(tool.ignore), ...toArray(entryOptions.ignore)]
  return {
    fragments: loadFragments.sync(source, {
      cwd: tool.cwd,
      ignore,
      pluck: entryOptions.pluck,
      api: entryOptions.api,
    }),
    options: getComposeOptions(entryOptions),
  }
}

interface LoaderModule {
  /** The same function, so that a default import finds it too. */
  default: typeof loader
}

/** A schema loader for graphql-codegen and graphql-config. The module is the function itself. */
const loaderModule: typeof loader & LoaderModule = Object.assign(loader, { default: loader })

export = loaderModule
