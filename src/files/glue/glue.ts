// `glue` builds a schema and a resolver map from one folder, as the schemaglue package does.

import { toSettings, type ComposeOptions, type Settings } from '../../compose/options'
import { createNamedLocation } from '../../core/diagnostics/origin'
import { Report } from '../../core/diagnostics/report'
import { fragment, type LoadedFragment } from '../../core/model/items'
import { ANYTHING, BOOLEAN, checkOptions, oneOrMany, STRING } from '../../core/options/check'
import { printDefinitions } from '../../core/print/print'
import { collectResolvers } from '../../resolvers/collect-resolvers'
import { findResolverMaps } from '../../resolvers/default-exports'
import type { WithOwner } from '../../resolvers/merge-maps'
import { injectDependencies, warnAboutEmptyResolverExport } from '../../resolvers/module-exports'
import { composeWithOutline } from '../../resolvers/outline'
import { toResolverMap } from '../../resolvers/to-resolver-map'
import type { ResolverMap } from '../../resolvers/types'
import { toArray } from '../../util/collections'
import type { SearchContext } from '../find/find-files'
import { followImports } from '../imports/follow-imports'
import { getFragments, loadFileSync } from '../load-files'
import type { SourceFile } from '../load-options'
import { SEARCH_OPTIONS } from '../load-options'
import { importModule, importModuleSync } from '../modules/import-module'
import { createModuleFragment } from '../modules/module-fragment'
import { getFileKind } from '../paths'
import { findInFolder, type FolderOptions } from './find-in-folder'
import { readGlueExports } from './glue-exports'

/** The options of `glue`. */
export interface GlueOptions extends ComposeOptions, FolderOptions {
  /** SDL to compose in addition to the folder's files. */
  schemas?: string | readonly string[] | undefined
  /** If a module exports `resolver` as a function, that function is called with this value. */
  context?: unknown
  /**
   * Whether a field with no resolver takes the resolver of the same field in an interface, along
   * with its `hooks` and `meta`. The default is `false`.
   */
  inheritResolversFromInterfaces?: boolean | undefined
}

/** The result of `glue`. */
export interface Glued {
  /** The composed schema, as SDL. */
  schema: string
  /** The merged resolvers of all the modules. */
  resolver: ResolverMap
}

const GLUE_OPTIONS = {
  ...SEARCH_OPTIONS,
  mode: STRING,
  js: STRING,
  schemas: oneOrMany(STRING),
  context: ANYTHING,
  inheritResolversFromInterfaces: BOOLEAN,
}
const DEFAULT_FOLDER = 'schema'

/** The type of `glue`. An interface keeps the comment on `async` in the published types. */
export interface Glue {
  /**
   * Composes the SDL files and modules in a folder, and merges the modules' resolvers.
   * It runs the modules' code, so only use it on a folder that you trust.
   */
  (folder?: string, options?: GlueOptions | null): Glued
  /**
   * Like `glue`, but it loads modules as `import` does. Your application therefore gets the same
   * instance of each module as `glue`, and modules may use top-level `await`.
   */
  async: (folder?: string, options?: GlueOptions | null) => Promise<Glued>
}

/** Builds a schema and a resolver map from one folder, which is `schema` by default. */
export const glue: Glue = (folder = DEFAULT_FOLDER, options) => {
  const state = createGlueState(folder, options ?? {})
  for (const file of state.moduleFiles) {
    state.report.attempt(() => {
      for (const resolver of addModule(importModuleSync(file), file, state)) {
        const value = injectDependencies(resolver, state.options.context ?? {})
        state.resolverMaps.push({ owner: file.name, value })
      }
    })
  }
  return composeResult(state)
}

glue.async = async (folder = DEFAULT_FOLDER, options) => {
  const state = createGlueState(folder, options ?? {})
  for (const file of state.moduleFiles) {
    try {
      for (const resolver of addModule(await importModule(file), file, state)) {
        const value = await injectDependencies(resolver, state.options.context ?? {})
        state.resolverMaps.push({ owner: file.name, value })
      }
    } catch (error) {
      state.report.recover(error)
    }
  }
  return composeResult(state)
}

/** The inputs of one call to `glue`, and what it has collected from the modules so far. */
interface GlueState {
  readonly options: GlueOptions
  readonly settings: Settings
  readonly report: Report
  readonly search: SearchContext
  /** The SDL files and the modules, in the order in which they are composed. */
  readonly files: readonly SourceFile[]
  readonly moduleFiles: readonly SourceFile[]
  readonly moduleFragments: Map<SourceFile, LoadedFragment>
  readonly resolverMaps: WithOwner[]
  /** Default exports that may be resolver maps. They are checked against the composed schema. */
  readonly unclassifiedDefaults: WithOwner[]
  readonly otherExports: WithOwner<object>[]
}

/** Checks the options and finds the files. */
function createGlueState(folder: string, options: GlueOptions): GlueState {
  checkOptions({ folder }, { folder: STRING })
  const settings = toSettings(options, GLUE_OPTIONS)
  const report = new Report(settings)
  const { js, mode = js } = options
  if (js !== undefined && js !== mode) {
    report.error({
      code: 'invalid-option',
      message: '"js" and "mode" are two names for one option, but they have different values.',
      at: [createNamedLocation('the options', 'js')],
      hint: 'Remove "js".',
    })
  }
  const { files, search } = report.runOrThrow(() => findInFolder(folder, options, report))
  return {
    options,
    settings,
    report,
    search,
    files,
    moduleFiles: files.filter(({ path }) => getFileKind(path) === 'module'),
    moduleFragments: new Map(),
    resolverMaps: [],
    unclassifiedDefaults: [],
    otherExports: [],
  }
}

/**
 * Records a module's fragment and default export, and returns its resolver exports. Those may be
 * functions, which the caller calls, because only `glue.async` can await their results.
 */
function addModule(module: unknown, file: SourceFile, state: GlueState): readonly unknown[] {
  const { items, resolvers, emptyResolverExports, otherExports, unclassifiedDefault } =
    readGlueExports(module, file)
  for (const entry of emptyResolverExports)
    warnAboutEmptyResolverExport(file.name, entry, state.report)
  state.otherExports.push({ owner: file.name, value: otherExports })
  state.moduleFragments.set(file, createModuleFragment(items, file))
  if (unclassifiedDefault !== undefined)
    state.unclassifiedDefaults.push({ owner: file.name, value: unclassifiedDefault })
  return resolvers
}

/** Loads the SDL files, composes the schema, and merges the resolvers. */
function composeResult(state: GlueState): Glued {
  const { options, settings, report, otherExports } = state
  const { inheritResolversFromInterfaces, logger } = options
  report.throwErrors()
  const loadedFiles = state.files.map((file) => ({
    ...file,
    fragment: state.moduleFragments.get(file) ?? loadFileSync(file),
  }))
  const extraFragments = toArray(options.schemas).map((sdl, index) =>
    fragment(`schemas[${index}]`, sdl),
  )
  const fragments = getFragments(followImports(loadedFiles, state.search))
  const { definitions, run, outline } = composeWithOutline([fragments, extraFragments], settings)

  const resolver = report.runOrThrow(() => {
    const maps = [
      ...state.resolverMaps,
      ...findResolverMaps(state.unclassifiedDefaults, outline, report),
    ]
    const merged = collectResolvers(
      { maps, otherExports, inheritResolversFromInterfaces },
      outline,
      report,
    )
    return toResolverMap(merged, outline, logger, report)
  })
  settings.logWarnings?.(run.report, report)
  return { schema: printDefinitions(definitions), resolver }
}
