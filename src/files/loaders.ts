import { resolve } from 'node:path'
import { callbackify } from 'node:util'
import type { DocumentNode, GraphQLSchema } from 'graphql'
import { composeSchema } from '../compose'
import { Report, throwIfAny } from '../core/diagnostics/report'
import { isArray, toArray } from '../core/model/collections'
import type { Fragment, SourcedFragment } from '../core/model/items'
import {
  BOOLEAN,
  checkOptions,
  oneOf,
  oneOrMany,
  STRING,
  type Expectation,
  type Expectations,
} from '../core/options/check'
import { CHOICES } from '../core/options/options'
import { toSettings, type ComposeOptions } from '../options'
import { findFiles, partSources, type Search, type SourceFile } from './find/find-files'
import { ignoring } from './find/ignore'
import { followImports } from './imports/follow-imports'
import { joinDocument } from './join-document'
import { fragmentsOf, loadFiles, loadFilesSync } from './read/load-files'
import { unreadable } from './paths'
import { warnOfSkippedFiles } from './find/skipped-files'

/** A path, a folder or a glob, or a list of them. */
export type Sources = string | readonly string[]

export interface LoadOptions {
  /** Where sources start from, and what files are named relative to. */
  cwd?: string | undefined
  /** Paths and globs to leave out. */
  ignore?: string | readonly string[] | undefined
  /** Reads the `gql` tags of code files, and never runs them. Folders then give their code too. */
  pluck?: boolean | undefined
}

export type LoadDocumentOptions = LoadOptions & Pick<ComposeOptions, 'naming'>
export type LoadSchemaOptions = LoadOptions & ComposeOptions
export type SchemaCallback = (error: Error | null, schema?: GraphQLSchema) => void

export const PATH: Expectation = {
  description: 'a path or a glob',
  accepts: (value) => typeof value === 'string' && value !== '',
}
export const PATHS = oneOrMany(PATH)
export const LOAD_OPTIONS: Expectations = { cwd: STRING, ignore: PATHS }
export const LOADER_OPTIONS: Expectations = { ...LOAD_OPTIONS, pluck: BOOLEAN }

export const SOURCES: Expectation = {
  description: 'a path, a folder or a glob, or an array of at least one',
  accepts: (value) => PATHS.accepts(value) && !(isArray(value) && value.length === 0),
}

/** Checks a loader's options, and returns what turns its fragments into its result. */
type Prepare<Options, Result> = (options: Options) => (fragments: SourcedFragment[]) => Result

export interface Loader<Options, Result> {
  (sources: Sources, options?: Options): Promise<Result>
  /** Cannot load a module with top-level `await`. */
  sync(sources: Sources, options?: Options): Result
}

function loader<Options extends LoadOptions, Result>(
  prepare: Prepare<Options, Result>,
): Loader<Options, Result> {
  const load = async (sources: Sources, options = {} as Options): Promise<Result> => {
    const finish = prepare(options)
    const { files, search } = find(sources, options)
    return finish(
      fragmentsOf(followImports(warnOfSkippedFiles(await loadFiles(files), search), search)),
    )
  }
  const sync = (sources: Sources, options = {} as Options): Result => {
    const finish = prepare(options)
    const { files, search } = find(sources, options)
    return finish(
      fragmentsOf(followImports(warnOfSkippedFiles(loadFilesSync(files), search), search)),
    )
  }
  return Object.assign(load, { sync })
}

function find(
  sources: Sources | undefined,
  options: LoadOptions,
): { files: SourceFile[]; search: Search } {
  checkOptions({ sources: sources ?? null }, { sources: SOURCES })
  const cwd = resolve(options.cwd ?? '')
  const { wanted, unwanted } = partSources(toArray(sources), cwd)
  if (wanted.length === 0) {
    const name = `!${unwanted[0] ?? ''}`
    const message = `The source "${name}" only leaves files out, and no other gives any.`
    throwIfAny([unreadable(name, message, 'Add a path, a folder or a glob.').fault])
  }
  const isIgnored = ignoring([...toArray(options.ignore), ...unwanted], cwd)
  const search = { cwd, isIgnored, pluck: options.pluck, skipped: [], report: new Report() }
  return { files: search.report.runOrThrow(() => findFiles(wanted, search)), search }
}

/** Items for `new Schemax(…)`: one fragment for each file, named by its path. */
export const loadFragments: Loader<LoadOptions, Fragment[]> = loader((options) => {
  checkOptions(options, LOADER_OPTIONS)
  return (fragments) => {
    throwIfAny(fragments.flatMap(({ errors = [] }) => errors))
    return fragments
  }
})

/** The files' definitions in one document, with their locations. Nothing is merged or validated. */
export const loadDocument: Loader<LoadDocumentOptions, DocumentNode> = loader((options) => {
  checkOptions(options, { ...LOADER_OPTIONS, naming: oneOf(CHOICES.naming) })
  return (fragments) => joinDocument(fragments, toSettings({ naming: options.naming }))
})

const schemaLoader = loader((options: LoadSchemaOptions) => {
  const settings = toSettings(options, LOADER_OPTIONS)
  return (fragments) => composeSchema([fragments], settings).schema
})

/** The composed schema of some files. */
export function loadSchema(sources: Sources, options?: LoadSchemaOptions): Promise<GraphQLSchema>
export function loadSchema(sources: Sources, callback: SchemaCallback): void
export function loadSchema(
  sources: Sources,
  options: LoadSchemaOptions | undefined,
  callback: SchemaCallback,
): void
export function loadSchema(
  sources: Sources,
  second?: LoadSchemaOptions | SchemaCallback,
  third?: SchemaCallback,
): Promise<GraphQLSchema> | undefined {
  const [options, callback] = typeof second === 'function' ? [undefined, second] : [second, third]
  if (!callback) return schemaLoader(sources, options)
  callbackify(() => schemaLoader(sources, options))(callback)
  return undefined
}

loadSchema.sync = (sources: Sources, options?: LoadSchemaOptions): GraphQLSchema =>
  schemaLoader.sync(sources, options)

/** The composed schema of some documents, none of which is changed. */
export function combineDocuments(
  documents: readonly DocumentNode[],
  options: ComposeOptions = {},
): GraphQLSchema {
  return composeSchema([isArray(documents) ? documents : [documents]], toSettings(options)).schema
}
