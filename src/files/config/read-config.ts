// Finds, reads and checks a config file. It does not load the config's sources.

import { readdirSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { toSettings } from '../../compose/options'
import { createNamedLocation } from '../../core/diagnostics/origin'
import { ProblemError, throwIfAny } from '../../core/diagnostics/report'
import { isArray, isRecord } from '../../util/collections'
import { getErrorMessage } from '../../util/text'
import { JsonFile } from '../json/json-file'
import type { SourceFile } from '../load-options'
import { getDefaultExport, importModule, importModuleSync } from '../modules/import-module'
import { getDisplayPath, getFileKind, tryStat } from '../paths'
import { createUnreadableSourceError } from '../read/problems'
import { readText } from '../read/read-text'
import { CONFIG_KEYS, type Config } from './config'
import { resolveOutputs, type ResolvedOutput } from './outputs'

/** A config that has been read and checked. */
export interface ResolvedConfig {
  readonly values: Config
  /** Undefined if the project has no config file. */
  readonly file?: SourceFile
  /** The folder that the config's paths are relative to. */
  readonly folder: string
  readonly outputs: readonly ResolvedOutput[]
}

/** The default names of a config file, in the order in which they are tried. */
export const CONFIG_FILE_NAMES = ['ts', 'js', 'mjs', 'cjs', 'json', 'mts', 'cts'].map(
  (extension) => `schemax.config.${extension}`,
)

/**
 * Returns the file at `configPath`, and throws if it does not exist. Without a path, returns the
 * config in the working directory, if there is one.
 */
export function findConfig(configPath: string | undefined, cwd: string): SourceFile | undefined {
  const found = configPath ?? findDefaultConfigName(cwd)
  if (found === undefined) return undefined
  const path = resolve(cwd, found)
  const name = getDisplayPath(path, cwd)
  if (!tryStat(path)) throw createUnreadableSourceError(name, `The config ${name} does not exist.`)
  return { path, name }
}

/** Letter case is ignored, so that Linux finds the same config as Windows and macOS do. */
function findDefaultConfigName(cwd: string): string | undefined {
  const exactName = CONFIG_FILE_NAMES.find((name) => tryStat(resolve(cwd, name)))
  if (exactName !== undefined) return exactName
  try {
    const entries = readdirSync(cwd).sort()
    return CONFIG_FILE_NAMES.flatMap((name) =>
      entries.filter((entry) => entry.toLowerCase() === name),
    )[0]
  } catch {
    // A folder that cannot be listed may still have readable sources.
    return undefined
  }
}

/** Returns the config of a project that has no config file. */
export function createEmptyConfig(cwd: string): ResolvedConfig {
  return { values: {}, folder: cwd, outputs: [] }
}

/** Reads a JSON config, or runs a JavaScript or TypeScript config. Throws if it is invalid. */
export async function readConfig(file: SourceFile): Promise<ResolvedConfig> {
  if (getFileKind(file.path) !== 'module') return readConfigSync(file)
  return checkConfig(getExportedConfig(await importModule(file)), file)
}

/** Like `readConfig`, but it cannot load a module that uses top-level `await`. */
export function readConfigSync(file: SourceFile): ResolvedConfig {
  const isModule = getFileKind(file.path) === 'module'
  const values = isModule ? getExportedConfig(importModuleSync(file)) : readJsonConfig(file)
  return checkConfig(values, file)
}

function checkConfig(unchecked: unknown, file: SourceFile): ResolvedConfig {
  const values = unchecked as Config
  // The settings are not needed yet. This call throws if any key or value is invalid.
  toSettings(values, CONFIG_KEYS, file.name)
  return { values, file, folder: dirname(file.path), outputs: resolveOutputs(values, file) }
}

/** The config is the default export. If there is none, the named exports are its keys. */
function getExportedConfig(module: unknown): unknown {
  const exported = getDefaultExport(module)
  const isNamespace = Object.prototype.toString.call(exported) === '[object Module]'
  return isNamespace ? { ...(exported as object) } : exported
}

function readJsonConfig(file: SourceFile): unknown {
  const json = new JsonFile(readText(file), file.name)
  if (!json.root) {
    throw new ProblemError({
      code: 'invalid-option',
      message: `The config ${file.name} is empty.`,
      at: [createNamedLocation(file.name)],
      hint: 'Write an object in it, such as { "sources": ["schema"] }.',
    })
  }
  const values = json.toValue(json.root)
  throwIfAny(json.duplicateKeyErrors)
  if (!isRecord(values)) return values

  const { typeResolutions, ignoreRules } = values
  const revive = (value: unknown): unknown => reviveRegExp(value, file.name)
  const reviveResolution = (rule: unknown): unknown =>
    isRecord(rule) ? { ...rule, def: revive(rule.def) } : rule
  return {
    ...values,
    typeResolutions: isArray(typeResolutions)
      ? typeResolutions.map(reviveResolution)
      : reviveResolution(typeResolutions),
    ignoreRules: isArray(ignoreRules) ? ignoreRules.map(revive) : revive(ignoreRules),
  }
}

/** Turns `{ "regex": "…" }` into a regular expression, and returns any other value unchanged. */
function reviveRegExp(value: unknown, fileName: string): unknown {
  if (!isRecord(value) || typeof value.regex !== 'string' || Object.keys(value).length > 1)
    return value
  try {
    return new RegExp(value.regex)
  } catch (error) {
    throw new ProblemError({
      code: 'invalid-rule',
      message: `${getErrorMessage(error)}.`,
      at: [createNamedLocation(fileName)],
      hint: 'In JSON, write each backslash twice.',
    })
  }
}
