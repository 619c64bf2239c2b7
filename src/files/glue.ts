import { resolve } from 'node:path'
import { composeOrThrow } from '../compose'
import { placeNamed } from '../core/diagnostics/origin'
import { Report } from '../core/diagnostics/report'
import { describeValue } from '../core/diagnostics/wording'
import { toArray } from '../core/model/collections'
import { fragment } from '../core/model/items'
import { DEFAULT_ROOTS } from '../core/model/roots'
import { ANYTHING, oneOrMany, STRING } from '../core/options/check'
import { checkOptions } from '../core/options/settings'
import { printDefinitions } from '../core/print/print'
import { invalidFragment } from '../core/read/reading'
import { toSettings, type ComposeOptions } from '../options'
import { inject } from '../resolvers/inject'
import { mergeResolverMaps, toResolverMap, type Owned } from '../resolvers/merge-maps'
import type { ResolverMap } from '../resolvers/types'
import { existingPath, inPathOrder, toFiles, type Search, type SourceFile } from './find-files'
import { ignoring, type IsIgnored } from './ignore'
import { exportOf, importModuleSync } from './import-module'
import { followImports } from './imports/follow-imports'
import { fragmentsOf, loadFileSync, type LoadedFile } from './load-files'
import { LOAD_OPTIONS } from './loaders'
import { fragmentOfModule, schemaExportOf } from './module-fragment'
import { extensionOf, kindOf, unreadable } from './paths'
import { Walker } from './walk'

export interface GlueOptions extends ComposeOptions {
  /** Which modules are loaded: `'js'`, the default, `'ts'`, or a glob within the folder. */
  mode?: 'js' | 'ts' | (string & {}) | undefined
  /** Globs to leave out, relative to the folder. */
  ignore?: string | readonly string[] | undefined
  /** More SDL. */
  schemas?: string | readonly string[] | undefined
  /** What each `resolver` that is a function is given. */
  context?: unknown
  cwd?: string | undefined
}

export interface Glued {
  schema: string
  resolver: ResolverMap
}

const GLUE_OPTIONS = {
  ...LOAD_OPTIONS,
  mode: STRING,
  schemas: oneOrMany(STRING),
  context: ANYTHING,
}
const NOT_A_SERVICE = /\.(?:test|spec)\.[^/\\]*$|\.d\.[cm]?ts$/i

/** Composes the SDL files and modules of a folder, and merges their resolvers. It runs their code. */
export function glue(folder: string, options: GlueOptions = {}): Glued {
  checkOptions({ folder: (folder as unknown) ?? null }, { folder: STRING })
  const settings = toSettings(options, GLUE_OPTIONS)
  const report = new Report()
  const loaded: LoadedFile[] = []
  const maps: Owned[] = []
  const { files, search } = report.runOrThrow(() => findInFolder(folder, options, report))
  for (const file of files) {
    if (kindOf(file.path) !== 'module') {
      loaded.push({ ...file, fragment: loadFileSync(file) })
      continue
    }
    report.attempt(() => {
      const module = importModuleSync(file)
      loaded.push({ ...file, fragment: fragmentOfModule(itemsOf(module, file), file) })
      const given = exportOf(module, 'resolver') ?? exportOf(module, 'resolvers')
      if (given !== undefined)
        maps.push({ owner: file.name, value: inject(given, options.context ?? {}) })
    })
  }
  const resolvers = report.runOrThrow(() => mergeResolverMaps(maps, report))

  const extras = toArray(options.schemas).map((sdl, index) => fragment(`schemas[${index}]`, sdl))
  const fragments = fragmentsOf(followImports(loaded, search))
  const { definitions } = composeOrThrow([fragments, extras], settings)
  return {
    schema: printDefinitions(definitions),
    resolver: toResolverMap(resolvers) as ResolverMap,
  }
}

function findInFolder(
  folder: string,
  { mode = 'js', ignore, ...options }: GlueOptions,
  report: Report,
): { files: SourceFile[]; search: Search } {
  const cwd = resolve(options.cwd ?? '')
  const base = existingPath(folder, cwd)
  if (!base)
    throw unreadable(folder, `The folder "${folder}" does not exist.`, `Paths start from ${cwd}.`)
  const isIgnored = ignoring(toArray(ignore), base)
  const isLanguage = mode === 'js' || mode === 'ts'
  const search = (skips: IsIgnored, faults: Report): { paths: string[]; isEmpty: boolean } => {
    const all = new Walker(cwd, skips, faults).filesUnder(base)
    const modules = isLanguage
      ? all.filter(
          (path) =>
            kindOf(path) === 'module' &&
            extensionOf(path).endsWith(mode) &&
            !NOT_A_SERVICE.test(path),
        )
      : new Walker(base, skips, faults).filesMatching(mode)
    const paths = [...all.filter((path) => kindOf(path) === 'sdl'), ...modules]
    return { paths, isEmpty: (isLanguage ? paths : modules).length === 0 }
  }
  const { paths, isEmpty } = search(isIgnored, report)
  if (!report.hasFailed() && isEmpty && search(() => false, new Report()).isEmpty) {
    throw unreadable(
      folder,
      `The folder "${folder}" has no ${isLanguage ? 'SDL file, and no ' : ''}module for the mode "${mode}".`,
    )
  }
  const files = toFiles(inPathOrder(paths.filter((path) => !isIgnored(path))), cwd)
  return { files, search: { cwd, isIgnored, report } }
}

function itemsOf(module: unknown, { name }: SourceFile): unknown[] {
  const schema = schemaExportOf(module)
  const roots = [...DEFAULT_ROOTS].flatMap(([operation, root]) => {
    const fields = exportOf(module, operation) ?? ''
    if (typeof fields !== 'string') {
      const message = `"${operation}" in ${name} must be a string of fields, not ${describeValue(fields)}.`
      throw invalidFragment(
        message,
        placeNamed(name, operation),
        `Write it as in 'user(id: ID!): User'.`,
      )
    }
    // As a key, the text can hold nothing but fields. The comma keeps it from reading as a special one.
    return fields.trim() === '' ? [] : [`extend type ${root}`, { [`,\n${fields}`]: null }]
  })
  return [...toArray(schema), ...roots]
}
