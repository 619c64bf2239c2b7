import type { ComposeInputs } from '../../compose/inputs'
import {
  COMPOSE_OPTIONS,
  toSettings,
  type ComposeOptions,
  type SchemaxOptions,
  type Settings,
} from '../../compose/options'
import { createNamedLocation } from '../../core/diagnostics/origin'
import { throwIfAny } from '../../core/diagnostics/report'
import { ANYTHING, type Expectations } from '../../core/options/check'
import type { Call } from '../../core/read/read'
import { loadProjectSync } from '../../files/config/load-config'
import { optionsOf } from '../../files/config/outputs'
import type { ReadConfig } from '../../files/config/read-config'
import {
  LOADER_OPTIONS,
  PATH,
  SOURCES,
  type LoadOptions,
  type Sources,
} from '../../files/load-options'
import { loadFragments } from '../../files/loaders'
import { toArray } from '../../util/collections'

export interface DefinitionOptions extends SchemaxOptions, LoadOptions {
  /** Paths, folders and globs. Beside `config`, they replace its own. */
  sources?: Sources | undefined
  /** The path of a config, whose options those given here override. */
  config?: string | undefined
}

const OTHERS: Expectations = { ...LOADER_OPTIONS, sources: SOURCES, config: PATH, defs: ANYTHING }

/** Checks the options, and loads the files that they name. */
export function toRecipe(options: DefinitionOptions): ComposeInputs {
  toSettings(options, OTHERS)
  const { config, sources, cwd, ignore, pluck } = options
  const calls: Call[] = 'defs' in options ? [itemsOf(options.defs)] : []
  if (config !== undefined) {
    const overrides = { sources: toArray(sources), ignore: toArray(ignore), pluck }
    const project = loadProjectSync(config, { cwd }, overrides)
    const settings = settingsOf(deployedOptionsOf(project.config), options)
    return { calls: [project.fragments, ...calls], settings }
  }
  if (sources !== undefined) calls.unshift(loadFragments.sync(sources, { cwd, ignore, pluck }))
  if (calls.length === 0) {
    throwIfAny([
      {
        code: 'invalid-option',
        message: 'The options name no fragments.',
        at: [createNamedLocation('the options')],
        hint: `Give sources: 'services', config: 'schemax.config.ts' or defs: items.`,
      },
    ])
  }
  return { calls, settings: settingsOf({}, options) }
}

/** `undefined` stays, to be reported as a bad import. */
function itemsOf(defs: unknown): Call {
  return defs === undefined ? [defs] : toArray(defs)
}

/** Those of the first output for AppSync, so that what it omits is not deployed. */
function deployedOptionsOf({ values, outputs }: ReadConfig): ComposeOptions {
  return optionsOf(
    values,
    outputs.find(({ target = values.target }) => target === 'appsync'),
  )
}

/** What is given overrides what is configured, except that lists add up. */
function settingsOf(configured: ComposeOptions, options: DefinitionOptions): Settings {
  const given: ComposeOptions = Object.fromEntries(
    Object.entries(withoutUndefined(options)).filter(([key]) =>
      Object.hasOwn(COMPOSE_OPTIONS, key),
    ),
  )
  return toSettings({
    directiveConflicts: 'preserve-access',
    ...configured,
    target: 'appsync',
    ...given,
    appsync: { ...configured.appsync, ...withoutUndefined(given.appsync ?? {}) },
    // The first rule that matches takes a head.
    typeResolutions: [...toArray(given.typeResolutions), ...toArray(configured.typeResolutions)],
    ignoreRules: [...toArray(configured.ignoreRules), ...toArray(given.ignoreRules)],
    scopedDirectives: [...toArray(configured.scopedDirectives), ...toArray(given.scopedDirectives)],
    omit: [...toArray(configured.omit), ...toArray(given.omit)],
  })
}

function withoutUndefined(values: object): object {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined))
}
