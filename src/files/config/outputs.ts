// Checks the outputs of a config, and works out the path and the options of each output.

import { basename, dirname, join, resolve } from 'node:path'
import { COMPOSE_OPTIONS, IS_FOR_APPSYNC, type ComposeOptions } from '../../compose/options'
import { createNamedLocation } from '../../core/diagnostics/origin'
import { Report } from '../../core/diagnostics/report'
import { checkSettings } from '../../core/options/check'
import { groupBy, toArray } from '../../util/collections'
import { quote } from '../../util/text'
import type { SourceFile } from '../load-options'
import { getRealPath } from '../paths'
import { OUTPUT_KEYS, type Config, type ConfigOutput } from './config'

export interface ResolvedOutput extends ConfigOutput {
  /** The absolute path of `file`, or undefined for standard output. */
  readonly path: string | undefined
}

/** Returns an absolute path, or undefined for `-`, which means standard output. */
export function resolveOutputPath(file: string, folder: string): string | undefined {
  return file === '-' ? undefined : resolve(folder, file)
}

/** Returns a config's `output` followed by its `outputs`. Throws if any of them is invalid. */
export function resolveOutputs(
  { output, outputs = [] }: Config,
  configFile: SourceFile,
): ResolvedOutput[] {
  const report = new Report()
  const reportError = (message: string, hint: string): void => {
    report.error({
      code: 'invalid-option',
      message,
      at: [createNamedLocation(configFile.name, 'outputs')],
      hint,
    })
  }
  for (const [index, entry] of outputs.entries()) {
    const source = `output ${index + 1} of ${configFile.name}`
    checkSettings(entry, OUTPUT_KEYS, { report, source })
    if ((entry as Partial<ConfigOutput>).file === undefined)
      reportError(
        `There is no "file" in ${source}.`,
        'Set "file" to the path to write, such as "schema.graphql".',
      )
  }
  report.throwErrors()

  const entries = output === undefined ? outputs : [{ file: output }, ...outputs]
  const resolved = entries.map((entry) => ({
    ...entry,
    path: resolveOutputPath(entry.file, dirname(configFile.path)),
  }))
  const outputsByFile = groupBy(resolved, ({ path }) => path && getRealOutputPath(path))
  for (const [first, second] of outputsByFile.values()) {
    if (second)
      reportError(
        `Two outputs would both write ${quote(first.file)}.`,
        'Give each output a different file.',
      )
  }
  report.throwErrors()
  return resolved
}

/** An output may not exist yet, so symbolic links in the path of its folder are resolved first. */
function getRealOutputPath(path: string): string {
  return getRealPath(join(getRealPath(dirname(path)), basename(path)))
}

/** Returns a config's compose options. If an output is given, its options are applied on top. */
export function getComposeOptions(config: Config, output?: ConfigOutput): ComposeOptions {
  // If any output is deployed to AppSync, the sources may use AppSync's scalars in every output.
  const isForAppSync = [config, ...(config.outputs ?? [])].some(
    ({ target }) => target === 'appsync',
  )
  const marker = { [IS_FOR_APPSYNC]: isForAppSync }
  return {
    ...pickComposeOptions(config),
    ...(output && pickComposeOptions(output)),
    omit: [...toArray(config.omit), ...toArray(output?.omit)],
    ...marker,
  }
}

/** Returns the compose options that an object sets, without its other keys or undefined values. */
export function pickComposeOptions(values: object): ComposeOptions {
  return Object.fromEntries(
    Object.entries(values).filter(
      ([key, value]) => Object.hasOwn(COMPOSE_OPTIONS, key) && value !== undefined,
    ),
  )
}
