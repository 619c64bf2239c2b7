export { parse as parseToAST } from 'graphql'
export { SchemaxError } from './diagnostics/schemax-error'
export { fragment } from './model/items'
export { Schemax } from './schemax'

export type { FieldAccess } from './appsync/access'
export type { Diagnostic, DiagnosticLocation, IgnoreRule } from './diagnostics/diagnostic'
export type { Body, FieldValue, Fragment, InlineType, Item } from './model/items'
export type {
  AppSyncOptions,
  AuthMode,
  ComposeOptions,
  SchemaxOptions,
  TypeResolution,
} from './options/options'
