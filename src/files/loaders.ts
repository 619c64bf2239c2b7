// The public loaders. They all find and load files in the same way, and differ only in what they
// make from the fragments.

import type { DocumentNode, GraphQLSchema } from 'graphql'
import { resolve } from 'node:path'
import { callbackify } from 'node:util'
import { composeSchema } from '../compose/compose'
import { findExtensions } from '../compose/extensions'
import { toSettings, type ComposeOptions, type Settings } from '../compose/options'
import { Report, throwIfAny } from '../core/diagnostics/report'
import type { Fragment, LoadedFragment } from '../core/model/items'
import { checkOptions, oneOf } from '../core/options/check'
import { CHOICES } from '../core/options/options'
import { isArray, toArray } from '../util/collections'
import { partitionSources } from './find/find-files'
import { createIgnoreMatcher } from './find/ignore'
import { joinIntoDocument } from './join-document'
import { throwIfAnyFailed } from './load-files'
import { LOADER_OPTIONS, SOURCES, type LoadOptions, type Sources } from './load-options'
import { loadSources, loadSourcesSync, type SourceSet } from './load-sources'
import { createUnreadableSourceError } from './read/problems'

/** The options of `loadDocument`. */
export type LoadDocumentOptions = LoadOptions & Pick<ComposeOptions, 'naming'>
/** The options of `loadSchema`. */
export type LoadSchemaOptions = LoadOptions & ComposeOptions
/** Is called with the error if `loadSchema` fails, and otherwise with `null` and the schema. */
export type SchemaCallback = (error: Error | null, schema?: GraphQLSchema) => void

/**
 * Checks a loader's options before any file is read, and returns the function that turns the loaded
 * fragments into the loader's result.
 */
type PrepareLoader<Options, Result> = (options: Options) => (fragments: LoadedFragment[]) => Result

/** An asynchronous function that loads sources, with a synchronous version in `sync`. */
export interface Loader<Options, Result> {
  /** Loads the sources. Rejects with a `SchemaxError` if a source cannot be found or read. */
  (sources: Sources, options?: Options): Promise<Result>
  /** The synchronous version. It cannot load a module that uses top-level `await`. */
  sync(sources: Sources, options?: Options): Result
}

function createLoader<Options extends LoadOptions, Result>(
  prepare: PrepareLoader<Options, Result>,
): Loader<Options, Result> {
  const load = async (sources: Sources, options = {} as Options): Promise<Result> => {
    const createResult = prepare(options)
    return createResult(await loadSources(createSourceSet(sources, options)))
  }
  const sync = (sources: Sources, options = {} as Options): Result => {
    const createResult = prepare(options)
    return createResult(loadSourcesSync(createSourceSet(sources, options)))
  }
  return Object.assign(load, { sync })
}

function createSourceSet(sources: Sources | undefined, options: LoadOptions): SourceSet {
  checkOptions({ sources: sources ?? null }, { sources: SOURCES })
  const cwd = resolve(options.cwd ?? '')
  const { wanted, unwanted } = partitionSources(toArray(sources), cwd)
  if (wanted.length === 0) {
    const name = `!${unwanted[0] ?? ''}`
    const message = `The source "${name}" only leaves files out, and there is no other source to load.`
    throwIfAny([
      createUnreadableSourceError(name, message, 'Add a path, a folder or a glob.').problem,
    ])
  }
  const isIgnored = createIgnoreMatcher([...toArray(options.ignore), ...unwanted], cwd)
  const search = { cwd, isIgnored, pluck: options.pluck, skipped: [], report: new Report() }
  return { sources: wanted, search, cwd, api: options.api }
}

/** Loads one fragment from each file, named after its path. Pass the result to `new Schemax(…)`. */
export const loadFragments: Loader<LoadOptions, Fragment[]> = createLoader((options) => {
  checkOptions(options, LOADER_OPTIONS)
  return (fragments) => {
    throwIfAnyFailed(fragments)
    return fragments
  }
})

/**
 * Loads the definitions of all files into one document, with their locations. Nothing is merged or
 * validated.
 */
export const loadDocument: Loader<LoadDocumentOptions, DocumentNode> = createLoader((options) => {
  checkOptions(options, { ...LOADER_OPTIONS, naming: oneOf(CHOICES.naming) })
  return (fragments) => {
    const settings = toSettings({ naming: options.naming })
    throwIfAny(
      findExtensions(fragments).flatMap(
        (extend) => extend(settings).settings.deployment?.unknownSchema ?? [],
      ),
    )
    return joinIntoDocument(fragments, settings)
  }
})

const schemaLoader = createLoader((options: LoadSchemaOptions) => {
  const settings = toSettings(options, LOADER_OPTIONS)
  return (fragments) => buildSchema(fragments, settings)
})

function buildSchema(items: readonly unknown[], settings: Settings): GraphQLSchema {
  const { schema, report } = composeSchema([items], settings)
  settings.logWarnings?.(report)
  return schema
}

/** The type of `loadSchema`. An interface keeps the comment on `sync` in the published types. */
export interface SchemaLoader {
  /** Loads files and composes them into a schema. Rejects with a `SchemaxError` on an error. */
  (sources: Sources, options?: LoadSchemaOptions): Promise<GraphQLSchema>
  /** Loads files, composes them, and passes the error or the schema to the callback. */
  (sources: Sources, callback: SchemaCallback): void
  /** Loads files, composes them, and passes the error or the schema to the callback. */
  (sources: Sources, options: LoadSchemaOptions | undefined, callback: SchemaCallback): void
  /** The synchronous version. It cannot load a module that uses top-level `await`. */
  sync: (sources: Sources, options?: LoadSchemaOptions) => GraphQLSchema
}

/** Loads files and composes them into a schema. Returns a promise, unless you pass a callback. */
export const loadSchema = ((
  sources: Sources,
  optionsOrCallback?: LoadSchemaOptions | SchemaCallback,
  lastCallback?: SchemaCallback,
): Promise<GraphQLSchema> | undefined => {
  const [options, callback] =
    typeof optionsOrCallback === 'function'
      ? [undefined, optionsOrCallback]
      : [optionsOrCallback, lastCallback]
  if (!callback) return schemaLoader(sources, options)
  callbackify(() => schemaLoader(sources, options))(callback)
  return undefined
}) as SchemaLoader

loadSchema.sync = (sources, options) => schemaLoader.sync(sources, options)

/** Composes parsed documents into a schema, without changing the documents. */
export function combineDocuments(
  documents: readonly DocumentNode[],
  options: ComposeOptions = {},
): GraphQLSchema {
  return buildSchema(isArray(documents) ? documents : [documents], toSettings(options))
}
