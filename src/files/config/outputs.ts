import { basename, dirname, join, resolve } from 'node:path'
import { COMPOSE_OPTIONS, IS_FOR_APPSYNC, type ComposeOptions } from '../../compose/options'
import { createNamedLocation } from '../../core/diagnostics/origin'
import { Report } from '../../core/diagnostics/report'
import { checkSettings } from '../../core/options/check'
import { groupBy, toArray } from '../../util/collections'
import { quote } from '../../util/text'
import type { SourceFile } from '../paths'
import { realPathOf } from '../paths'
import { OUTPUT_KEYS, type Config, type ConfigOutput } from './config'

export interface PlacedOutput extends ConfigOutput {
  /** Nothing for `-`, which is standard output. */
  readonly path: string | undefined
}

export function outputPathOf(file: string, folder: string): string | undefined {
  return file === '-' ? undefined : resolve(folder, file)
}

/** A config's `output`, and then its `outputs`. Throws for every fault in them. */
export function outputsOf({ output, outputs = [] }: Config, config: SourceFile): PlacedOutput[] {
  const report = new Report()
  const fail = (message: string, hint: string): void => {
    report.error({
      code: 'invalid-option',
      message,
      at: [createNamedLocation(config.name, 'outputs')],
      hint,
    })
  }
  for (const [index, entry] of outputs.entries()) {
    const source = `output ${index + 1} of ${config.name}`
    checkSettings(entry, OUTPUT_KEYS, { report, source })
    if ((entry as Partial<ConfigOutput>).file === undefined)
      fail(`There is no "file" in ${source}.`, 'Name the file to write, such as "schema.graphql".')
  }
  report.throwErrors()

  const all = [...(output === undefined ? [] : [{ file: output }]), ...outputs].map((entry) => ({
    ...entry,
    path: outputPathOf(entry.file, dirname(config.path)),
  }))
  for (const [first, second] of groupBy(all, ({ path }) => path && identityOf(path)).values())
    if (second)
      fail(`Two outputs would both write ${quote(first.file)}.`, 'Give each a file of its own.')
  report.throwErrors()
  return all
}

/** Also for a file that is not there yet. */
function identityOf(path: string): string {
  return realPathOf(join(realPathOf(dirname(path)), basename(path)))
}

/** The options that a config composes with, for itself or for one of its outputs. */
export function optionsOf(config: Config, output?: ConfigOutput): ComposeOptions {
  const optionsIn = (values: object): ComposeOptions =>
    Object.fromEntries(
      Object.entries(values).filter(
        ([key, value]) => Object.hasOwn(COMPOSE_OPTIONS, key) && value !== undefined,
      ),
    )
  return {
    ...optionsIn(config),
    ...(output && optionsIn(output)),
    omit: [...toArray(config.omit), ...toArray(output?.omit)],
    ...{
      [IS_FOR_APPSYNC]: [config, ...(config.outputs ?? [])].some(
        ({ target }) => target === 'appsync',
      ),
    },
  }
}
