import type { DocumentNode, GraphQLSchema } from 'graphql'
import { resolve } from 'node:path'
import { callbackify } from 'node:util'
import { composeSchema } from '../compose/compose'
import { toSettings, type ComposeOptions } from '../compose/options'
import { Report, throwIfAny } from '../core/diagnostics/report'
import type { Fragment, LoadedFragment } from '../core/model/items'
import { checkOptions, oneOf } from '../core/options/check'
import { CHOICES } from '../core/options/options'
import { isArray, toArray } from '../util/collections'
import { partSources } from './find/find-files'
import { ignoring } from './find/ignore'
import { gather, gatherSync, type SourceSet } from './gather'
import { joinDocument } from './join-document'
import { LOADER_OPTIONS, SOURCES, type LoadOptions, type Sources } from './load-options'
import { unreadable } from './paths'
import { throwIfAnyFailed } from './read/load-files'

export type LoadDocumentOptions = LoadOptions & Pick<ComposeOptions, 'naming'>
export type LoadSchemaOptions = LoadOptions & ComposeOptions
export type SchemaCallback = (error: Error | null, schema?: GraphQLSchema) => void

/** Checks a loader's options, and returns what turns its fragments into its result. */
type Prepare<Options, Result> = (options: Options) => (fragments: LoadedFragment[]) => Result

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
    return finish(await gather(sourceSetOf(sources, options)))
  }
  const sync = (sources: Sources, options = {} as Options): Result => {
    const finish = prepare(options)
    return finish(gatherSync(sourceSetOf(sources, options)))
  }
  return Object.assign(load, { sync })
}

function sourceSetOf(sources: Sources | undefined, options: LoadOptions): SourceSet {
  checkOptions({ sources: sources ?? null }, { sources: SOURCES })
  const cwd = resolve(options.cwd ?? '')
  const { wanted, unwanted } = partSources(toArray(sources), cwd)
  if (wanted.length === 0) {
    const name = `!${unwanted[0] ?? ''}`
    const message = `The source "${name}" only leaves files out, and no other gives any.`
    throwIfAny([unreadable(name, message, 'Add a path, a folder or a glob.').problem])
  }
  const isIgnored = ignoring([...toArray(options.ignore), ...unwanted], cwd)
  const search = { cwd, isIgnored, pluck: options.pluck, skipped: [], report: new Report() }
  return { sources: wanted, search, cwd }
}

/** Items for `new Schemax(…)`: one fragment for each file, named by its path. */
export const loadFragments: Loader<LoadOptions, Fragment[]> = loader((options) => {
  checkOptions(options, LOADER_OPTIONS)
  return (fragments) => {
    throwIfAnyFailed(fragments)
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
