// The entry point `schemax/files`.

export { SchemaxError as GraphQLLoaderError } from '../core/diagnostics/schemax-error'
export { defineConfig } from './config/config'
export { loadConfig } from './config/load-config'
export { glue } from './glue/glue'
export { combineDocuments, loadDocument, loadFragments, loadSchema } from './loaders'

export type { Config, ConfigOutput } from './config/config'
export type { LoadConfigOptions } from './config/load-config'
export type { GlueOptions, Glued } from './glue/glue'
export type { LoadOptions, Sources } from './load-options'
export type { LoadDocumentOptions, LoadSchemaOptions, SchemaCallback } from './loaders'
