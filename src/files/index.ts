export { SchemaxError as GraphQLLoaderError } from '../core/diagnostics/schemax-error'
export { defineConfig } from './config/config'
export { loadConfig } from './config/load-config'
export { glue } from './glue/glue'
export { combineDocuments, loadDocument, loadFragments, loadSchema } from './loaders'

export type { Config, ConfigOutput } from './config/config'
export type { LoadConfigOptions } from './config/load-config'
export type { Glued, GlueOptions } from './glue/glue'
export type {
  LoadDocumentOptions,
  LoadOptions,
  LoadSchemaOptions,
  SchemaCallback,
  Sources,
} from './loaders'
