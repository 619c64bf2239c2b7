// The `schemax/server` entry point.

export { executableSchemaFromModules } from './executable-schema'
export { mergeResolvers } from './merge-resolvers'

export type { Logger } from '../compose/logger'
export type {
  Call,
  FieldResolvers,
  Hooks,
  Meta,
  PostHook,
  PreHook,
  Resolver,
  ResolverMap,
} from '../resolvers/types'
export type { ServerOptions } from './executable-schema'
export type { Module, ModuleObject } from './load-modules'
