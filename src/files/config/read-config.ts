import { dirname, resolve } from 'node:path'
import { toSettings } from '../../compose/options'
import { createNamedLocation } from '../../core/diagnostics/origin'
import { ProblemError, throwIfAny } from '../../core/diagnostics/report'
import { isArray, isRecord } from '../../util/collections'
import { getErrorMessage } from '../../util/text'
import { JsonFile } from '../json/parse-json'
import { defaultExportOf, importModule, importModuleSync } from '../modules/import-module'
import type { SourceFile } from '../paths'
import { kindOf, nameOf, statOf, unreadable } from '../paths'
import { readText } from '../read/read-text'
import { CONFIG_KEYS, type Config } from './config'
import { outputsOf, type PlacedOutput } from './outputs'

/** A checked config. Where there is none, it has no values and no file. */
export interface ReadConfig {
  readonly values: Config
  readonly file?: SourceFile
  /** What its paths are relative to. */
  readonly folder: string
  readonly outputs: readonly PlacedOutput[]
}

export const CONFIG_NAMES = ['ts', 'js', 'mjs', 'cjs', 'json'].map(
  (extension) => `schemax.config.${extension}`,
)

/** The config that was named, or else the one in the working directory. */
export function findConfig(named: string | undefined, cwd: string): SourceFile | undefined {
  const found = named ?? CONFIG_NAMES.find((name) => statOf(resolve(cwd, name)))
  if (found === undefined) return undefined
  const path = resolve(cwd, found)
  const name = nameOf(path, cwd)
  if (!statOf(path)) throw unreadable(name, `The config ${name} does not exist.`)
  return { path, name }
}

export function noConfig(cwd: string): ReadConfig {
  return { values: {}, folder: cwd, outputs: [] }
}

export async function readConfig(file: SourceFile): Promise<ReadConfig> {
  if (kindOf(file.path) !== 'module') return readConfigSync(file)
  return checked(exportedValues(await importModule(file)), file)
}

export function readConfigSync(file: SourceFile): ReadConfig {
  const isModule = kindOf(file.path) === 'module'
  return checked(isModule ? exportedValues(importModuleSync(file)) : jsonValues(file), file)
}

function checked(given: unknown, file: SourceFile): ReadConfig {
  const values = given as Config
  toSettings(values, CONFIG_KEYS, file.name)
  return { values, file, folder: dirname(file.path), outputs: outputsOf(values, file) }
}

function exportedValues(module: unknown): unknown {
  const exported = defaultExportOf(module)
  const isNamespace = Object.prototype.toString.call(exported) === '[object Module]'
  return isNamespace ? { ...(exported as object) } : exported
}

function jsonValues(file: SourceFile): unknown {
  const json = new JsonFile(readText(file), file.name)
  if (!json.root) {
    throw new ProblemError({
      code: 'invalid-option',
      message: `The config ${file.name} is empty.`,
      at: [createNamedLocation(file.name)],
      hint: 'Write an object in it, such as { "sources": ["schema"] }.',
    })
  }
  const values = json.valueOf(json.root)
  throwIfAny(json.duplicates)
  if (!isRecord(values)) return values
  const { typeResolutions, ignoreRules } = values
  const revive = (value: unknown): unknown => withPattern(value, file.name)
  const reviveRule = (rule: unknown): unknown =>
    isRecord(rule) ? { ...rule, def: revive(rule.def) } : rule
  return {
    ...values,
    typeResolutions: isArray(typeResolutions)
      ? typeResolutions.map(reviveRule)
      : reviveRule(typeResolutions),
    ignoreRules: isArray(ignoreRules) ? ignoreRules.map(revive) : revive(ignoreRules),
  }
}

/** JSON spells a regular expression `{ "regex": "…" }`. */
function withPattern(value: unknown, name: string): unknown {
  if (!isRecord(value) || typeof value.regex !== 'string' || Object.keys(value).length > 1)
    return value
  try {
    return new RegExp(value.regex)
  } catch (error) {
    throw new ProblemError({
      code: 'invalid-rule',
      message: `${getErrorMessage(error)}.`,
      at: [createNamedLocation(name)],
      hint: 'In JSON, each backslash is written twice.',
    })
  }
}
