import { dirname, resolve } from 'node:path'
import { placeNamed } from '../core/diagnostics/origin'
import { FaultError, throwIfAny } from '../core/diagnostics/report'
import { messageOf } from '../core/diagnostics/wording'
import { isArray, isRecord } from '../core/model/collections'
import { ANYTHING, BOOLEAN, STRING } from '../core/options/check'
import type { SourceFile } from '../files/find-files'
import { defaultExportOf, importModule } from '../files/import-module'
import { PATHS } from '../files/loaders'
import { JsonFile } from '../files/parse-json'
import { kindOf, nameOf, statOf, unreadable } from '../files/paths'
import { readText } from '../files/read-text'
import { toSettings, type SchemaxOptions } from '../options'

export interface ConfigValues extends SchemaxOptions {
  sources?: string | string[]
  output?: string
  ignore?: string | string[]
  pluck?: boolean
}

export interface Config {
  readonly values: ConfigValues
  readonly path?: string
  /** What its paths are relative to. */
  readonly folder: string
}

export const CONFIG_KEYS = {
  sources: PATHS,
  output: STRING,
  ignore: PATHS,
  pluck: BOOLEAN,
  defs: ANYTHING,
}

const DEFAULT_NAMES = ['ts', 'js', 'mjs', 'cjs', 'json'].map(
  (extension) => `schemax.config.${extension}`,
)

/** Loads and checks the config that was named, or else the one in the working directory. */
export async function loadConfig(named: string | undefined, cwd: string): Promise<Config> {
  const found = named ?? DEFAULT_NAMES.find((name) => statOf(resolve(cwd, name)))
  if (found === undefined) return { values: {}, folder: cwd }
  const path = resolve(cwd, found)
  const file = { path, name: nameOf(path, cwd) }
  if (!statOf(path)) throw unreadable(file.name, `The config ${file.name} does not exist.`)
  const values = (
    kindOf(path) === 'module' ? exportedValues(await importModule(file)) : jsonValues(file)
  ) as ConfigValues
  toSettings(values, CONFIG_KEYS, file.name)
  return { values, path, folder: dirname(path) }
}

function exportedValues(module: unknown): unknown {
  const exported = defaultExportOf(module)
  const isNamespace = Object.prototype.toString.call(exported) === '[object Module]'
  return isNamespace ? { ...(exported as object) } : exported
}

function jsonValues(file: SourceFile): unknown {
  const json = new JsonFile(readText(file), file.name)
  if (!json.root) {
    throw new FaultError({
      code: 'invalid-option',
      message: `The config ${file.name} is empty.`,
      at: [placeNamed(file.name)],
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
    throw new FaultError({
      code: 'invalid-rule',
      message: `${messageOf(error)}.`,
      at: [placeNamed(name)],
      hint: 'In JSON, each backslash is written twice.',
    })
  }
}
