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
import { optionsOf } from '../files/config/outputs'
import type { LoadOptions } from '../files/load-options'
import { loadFragments } from '../files/loaders'
import { kindOf, statOf } from '../files/paths'
import { toArray } from '../util/collections'
import { quote } from '../util/text'

/** What we read of the tool's settings. They are mixed with its plugins', so `sort` there is not ours. */
type ToolOptions = Pick<LoadOptions, 'cwd' | 'ignore'>

/** What the user wrote beside each `loader`, by its config or source. */
type Entries = Readonly<Record<string, object | undefined>>

interface Input {
  readonly fragments: Fragment[]
  readonly options: ComposeOptions
}

const OWN_KEYS = { ...COMPOSE_OPTIONS, ignore: CONFIG_KEYS.ignore, pluck: CONFIG_KEYS.pluck }

/** The standalone document of a config or a source, for graphql-codegen and graphql-config. */
function loader(pointer: string, tool: ToolOptions = {}, entries: Entries = {}): DocumentNode {
  const cwd = resolve(tool.cwd ?? '')
  const own = ownOptionsIn(entries[pointer])
  const { fragments, options } = isConfig(pointer, cwd)
    ? readProject(pointer, own, cwd)
    : readSource(pointer, own, { cwd, ignore: tool.ignore })
  const settings = toSettings({ ...options, target: 'standalone' })
  const { definitions, run } = composeOrThrow([fragments], settings)
  // The tools have no channel for warnings.
  for (const text of renderWarnings(run.report.diagnostics)) console.warn(`schemax: ${text}`)
  return toDocumentNode(definitions)
}

function ownOptionsIn(entry: object = {}): Config {
  return Object.fromEntries(Object.entries(entry).filter(([key]) => Object.hasOwn(OWN_KEYS, key)))
}

function isConfig(pointer: string, cwd: string): boolean {
  return (
    basename(pointer).includes('.config.') &&
    kindOf(pointer) !== 'sdl' &&
    !statOf(resolve(cwd, pointer))?.isDirectory()
  )
}

function readProject(file: string, own: Config, cwd: string): Input {
  throwIfAny(
    Object.keys(own).map((key) => ({
      code: 'invalid-option',
      message: `${quote(key)} stands beside the loader, which takes its options from ${file}.`,
      at: [createNamedLocation('the options', key)],
      hint: 'Move it into that config.',
    })),
  )
  const { config, fragments } = loadProjectSync(file, { cwd })
  const { values, outputs } = config
  const output = outputs.find(({ target = values.target }) => target === 'standalone')
  return { fragments, options: optionsOf(values, output) }
}

function readSource(source: string, own: Config, { cwd, ignore }: ToolOptions): Input {
  checkOptions(own, OWN_KEYS)
  const ignored = [...toArray(ignore), ...toArray(own.ignore)]
  return {
    fragments: loadFragments.sync(source, { cwd, ignore: ignored, pluck: own.pluck }),
    options: optionsOf(own),
  }
}

// The function is the module, so `require` and a default import both give it.
export = Object.assign(loader, { default: loader })
