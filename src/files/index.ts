export { SchemaxError as GraphQLLoaderError } from '../core/diagnostics/schemax-error'
export { glue } from './glue'
export { combineDocuments, loadDocument, loadFragments, loadSchema } from './loaders'

export type { Glued, GlueOptions } from './glue'
export type {
  LoadDocumentOptions,
  LoadOptions,
  LoadSchemaOptions,
  SchemaCallback,
  Sources,
} from './loaders'
