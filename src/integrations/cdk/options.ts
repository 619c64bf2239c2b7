import type { ComposeInputs } from '../../compose/inputs'
import {
  toSettings,
  type ComposeOptions,
  type SchemaxOptions,
  type Settings,
} from '../../compose/options'
import { createNamedLocation } from '../../core/diagnostics/origin'
import { toSchemaxError } from '../../core/diagnostics/report'
import { ANYTHING, type Expectations } from '../../core/options/check'
import type { CallArguments } from '../../core/read/read'
import { loadProjectSync } from '../../files/config/load-config'
import { getComposeOptions, pickComposeOptions } from '../../files/config/outputs'
import type { ResolvedConfig } from '../../files/config/read-config'
import {
  LOADER_OPTIONS,
  PATH,
  SOURCES,
  type LoadOptions,
  type Sources,
} from '../../files/load-options'
import { loadFragments } from '../../files/loaders'
import { toArray } from '../../util/collections'

/** The options of `definition`. Set at least one of `sources`, `config` and `defs`. */
export interface DefinitionOptions extends SchemaxOptions, LoadOptions {
  /** Paths, folders and globs. If `config` is also set, these replace the config's sources. */
  sources?: Sources | undefined
  /** The path of a config file. The other options override the config's, or add to its lists. */
  config?: string | undefined
}

/** The options that `definition` accepts in addition to the compose options. */
const INPUT_OPTIONS: Expectations = {
  ...LOADER_OPTIONS,
  sources: SOURCES,
  config: PATH,
  defs: ANYTHING,
}

/** Checks the options of `definition`, and loads the files that they name. */
export function loadComposeInputs(options: DefinitionOptions): ComposeInputs {
  // The settings are not needed yet. This call throws if any option is invalid.
  toSettings(options, INPUT_OPTIONS)
  const { config, sources, cwd, ignore, pluck, api } = options
  const calls: CallArguments[] = 'defs' in options ? [toItems(options.defs)] : []
  if (config !== undefined) {
    const overrides = { sources: toArray(sources), ignore: toArray(ignore), pluck, api }
    const project = loadProjectSync(config, { cwd }, overrides)
    const settings = mergeOptions(getDeploymentOptions(project.config), options)
    return { calls: [project.fragments, ...calls], settings }
  }
  if (sources !== undefined) calls.unshift(loadFragments.sync(sources, { cwd, ignore, pluck, api }))
  if (calls.length === 0) {
    throw toSchemaxError({
      code: 'invalid-option',
      message: 'There are no fragments to compose.',
      at: [createNamedLocation('the options')],
      hint: `Set "sources", "config" or "defs", as in definition({ sources: 'services' }).`,
    })
  }
  return { calls, settings: mergeOptions({}, options) }
}

/** `defs: undefined` is usually a broken import, so it is kept as an item for the reader to report. */
function toItems(defs: unknown): CallArguments {
  return defs === undefined ? [defs] : toArray(defs)
}

/** Uses the config's first AppSync output, so that the fields which it omits are not deployed. */
function getDeploymentOptions({ values, outputs }: ResolvedConfig): ComposeOptions {
  const output = outputs.find(({ target = values.target }) => target === 'appsync')
  return getComposeOptions(values, output)
}

/** The options of `definition` override those of the config, except that lists are joined. */
function mergeOptions(fromConfig: ComposeOptions, options: DefinitionOptions): Settings {
  const overrides = pickComposeOptions(options)
  return toSettings({
    directiveConflicts: 'preserve-access',
    ...fromConfig,
    // The config's target applies to the files that the command writes, and not to the deployment.
    target: 'appsync',
    // CDK shows the warnings itself, so a logger that the config has for other tools is not used.
    logger: undefined,
    ...overrides,
    appsync: { ...fromConfig.appsync, ...removeUndefinedValues(overrides.appsync ?? {}) },
    // The first rule that matches a head wins, so the overriding rules come first.
    typeResolutions: [
      ...toArray(overrides.typeResolutions),
      ...toArray(fromConfig.typeResolutions),
    ],
    ignoreRules: [...toArray(fromConfig.ignoreRules), ...toArray(overrides.ignoreRules)],
    scopedDirectives: [
      ...toArray(fromConfig.scopedDirectives),
      ...toArray(overrides.scopedDirectives),
    ],
    authDirectives: [...toArray(fromConfig.authDirectives), ...toArray(overrides.authDirectives)],
    omit: [...toArray(fromConfig.omit), ...toArray(overrides.omit)],
  })
}

function removeUndefinedValues(values: object): object {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined))
}
