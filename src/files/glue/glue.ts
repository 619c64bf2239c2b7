import { toSettings, type ComposeOptions, type Settings } from '../../compose/options'
import { createNamedLocation } from '../../core/diagnostics/origin'
import { Report } from '../../core/diagnostics/report'
import { fragment, type LoadedFragment } from '../../core/model/items'
import { ANYTHING, checkOptions, oneOrMany, STRING } from '../../core/options/check'
import { printDefinitions } from '../../core/print/print'
import { checkBuiltSchemas } from '../../resolvers/check-built-schemas'
import { guessMaps } from '../../resolvers/guess-maps'
import { inject } from '../../resolvers/inject'
import { LOGGER, logWarnings } from '../../resolvers/logging'
import { mergeResolverMaps, type Owned } from '../../resolvers/merge-maps'
import { composeWithOutline } from '../../resolvers/outline'
import { toResolverMap } from '../../resolvers/to-resolver-map'
import type { Logger, ResolverMap } from '../../resolvers/types'
import { toArray } from '../../util/collections'
import type { Search } from '../find/find-files'
import { followImports } from '../imports/follow-imports'
import { LOAD_OPTIONS } from '../load-options'
import { importModule, importModuleSync } from '../modules/import-module'
import { fragmentOfModule } from '../modules/module-fragment'
import type { SourceFile } from '../paths'
import { kindOf } from '../paths'
import { fragmentsOf, loadFileSync } from '../read/load-files'
import { findInFolder, type FolderOptions } from './find-in-folder'
import { glueExportsOf } from './glue-exports'

export interface GlueOptions extends ComposeOptions, FolderOptions {
  /** More SDL. */
  schemas?: string | readonly string[] | undefined
  /** What each `resolver` that is a function is given. */
  context?: unknown
  /** Is told of warnings. */
  logger?: Logger | undefined
}

export interface Glued {
  schema: string
  resolver: ResolverMap
}

const GLUE_OPTIONS = {
  ...LOAD_OPTIONS,
  mode: STRING,
  js: STRING,
  logger: LOGGER,
  schemas: oneOrMany(STRING),
  context: ANYTHING,
}
const DEFAULT_FOLDER = 'schema'

/** Composes the SDL files and modules of a folder, and merges their resolvers. It runs their code. */
export function glue(folder: string = DEFAULT_FOLDER, options?: GlueOptions | null): Glued {
  const gluing = start(folder, options ?? {})
  for (const file of gluing.modules) {
    gluing.report.attempt(() => {
      for (const given of addModule(importModuleSync(file), file, gluing))
        gluing.maps.push({ owner: file.name, value: inject(given, gluing.options.context ?? {}) })
    })
  }
  return finish(gluing)
}

/** Loads as `import` does, so that the application shares the instances of its modules. */
glue.async = async (
  folder: string = DEFAULT_FOLDER,
  options?: GlueOptions | null,
): Promise<Glued> => {
  const gluing = start(folder, options ?? {})
  for (const file of gluing.modules) {
    try {
      for (const given of addModule(await importModule(file), file, gluing)) {
        const value = await inject(given, gluing.options.context ?? {})
        gluing.maps.push({ owner: file.name, value })
      }
    } catch (error) {
      gluing.report.recover(error)
    }
  }
  return finish(gluing)
}

/** What one call has gathered so far. */
interface Gluing {
  readonly options: GlueOptions
  readonly settings: Settings
  readonly report: Report
  readonly search: Search
  readonly files: readonly SourceFile[]
  readonly modules: readonly SourceFile[]
  readonly fragments: Map<SourceFile, LoadedFragment>
  readonly maps: Owned[]
  /** Default exports that only the schema can tell from helpers. */
  readonly defaults: Owned[]
}

function start(folder: string, options: GlueOptions): Gluing {
  checkOptions({ folder }, { folder: STRING })
  const settings = toSettings(options, GLUE_OPTIONS)
  const report = new Report(settings)
  const { js, mode = js } = options
  if (js !== undefined && js !== mode) {
    report.error({
      code: 'invalid-option',
      message: '"js" and "mode" are one option, but have different values.',
      at: [createNamedLocation('the options', 'js')],
      hint: 'Remove "js".',
    })
  }
  const { files, search } = report.runOrThrow(() => findInFolder(folder, options, report))
  const modules = files.filter(({ path }) => kindOf(path) === 'module')
  const gathered = { fragments: new Map<SourceFile, LoadedFragment>(), maps: [], defaults: [] }
  return { options, settings, report, search, files, modules, ...gathered }
}

/** Returns its resolvers, which may still need their dependencies. */
function addModule(module: unknown, file: SourceFile, gluing: Gluing): readonly unknown[] {
  const { items, resolvers, otherDefault } = glueExportsOf(module, file)
  gluing.fragments.set(file, fragmentOfModule(items, file))
  if (otherDefault !== undefined) gluing.defaults.push({ owner: file.name, value: otherDefault })
  return resolvers
}

function finish({ options, settings, report, search, files, ...gathered }: Gluing): Glued {
  report.throwErrors()
  const loaded = files.map((file) => ({
    ...file,
    fragment: gathered.fragments.get(file) ?? loadFileSync(file),
  }))
  const extras = toArray(options.schemas).map((sdl, index) => fragment(`schemas[${index}]`, sdl))
  const fragments = fragmentsOf(followImports(loaded, search))
  const { definitions, run, outline } = composeWithOutline([fragments, extras], settings)

  const resolver = report.runOrThrow(() => {
    const maps = [...gathered.maps, ...guessMaps(gathered.defaults, outline, report)]
    const merged = mergeResolverMaps(maps, outline, report)
    checkBuiltSchemas(merged, outline, report)
    return toResolverMap(merged, report)
  })
  logWarnings(options.logger, run.report, report)
  return { schema: printDefinitions(definitions), resolver }
}
