import { OperationTypeNode, type GraphQLSchema } from 'graphql'
import type { Logger } from '../compose/logger'
import { toSettings, type ComposeOptions } from '../compose/options'
import { createNamedLocation } from '../core/diagnostics/origin'
import { Report } from '../core/diagnostics/report'
import { ANYTHING, BOOLEAN } from '../core/options/check'
import { loadFullValidator } from '../core/validate/load-full-validator'
import { collectResolvers } from '../resolvers/collect-resolvers'
import { warnAboutSkippedResolvers } from '../resolvers/default-exports'
import { createHookChain, readHooks, warnAboutUndefinedKeys } from '../resolvers/hooks'
import type { MergedResolvers } from '../resolvers/merge-maps'
import { composeWithOutline } from '../resolvers/outline'
import { createResultChecker } from '../resolvers/results'
import type { FieldResolvers, Hooks, Resolver } from '../resolvers/types'
import { wrapField } from '../resolvers/wrap-field'
import { checkGlobalHooks, checkResolvers, getRootOperations } from './check-resolvers'
import { loadModules, type Module } from './load-modules'
import { rebuildSchema, type FieldMapper } from './rebuild-schema'

/** The options of `executableSchemaFromModules`. */
export interface ServerOptions<Context = unknown, Dependencies = unknown> extends ComposeOptions {
  /**
   * The dependencies, such as a database client, to pass to each module or resolver map that is
   * written as a function. This is not the context of a request.
   */
  context?: Dependencies
  /** Global hooks. For example, `'pre.query'` runs before every field of the query type. */
  hooks?: Hooks<Context> | undefined
  /**
   * Whether a field with no resolver takes the resolver of the same field in an interface, along
   * with its `hooks` and `meta`. The default is `false`.
   */
  inheritResolversFromInterfaces?: boolean | undefined
  /** Receives warnings about the schema and the hooks, and errors from resolvers, hooks and filters. */
  logger?: Logger | undefined
}

/**
 * Builds a `GraphQLSchema` that any GraphQL server can run. Each module provides a fragment of the
 * schema and its resolvers. Rejects with a `SchemaxError` if the fragments cannot be composed, or if
 * the resolvers do not match the schema.
 */
export async function executableSchemaFromModules<Context = unknown, Dependencies = unknown>(
  modules: Module<Context, Dependencies>,
  options: ServerOptions<Context, Dependencies> = {},
): Promise<GraphQLSchema> {
  const settings = toSettings(options, {
    context: ANYTHING,
    hooks: ANYTHING,
    inheritResolversFromInterfaces: BOOLEAN,
  })
  const { context: dependencies = {}, hooks, logger, inheritResolversFromInterfaces } = options
  const report = new Report(settings)
  const globalHooks = readHooks(hooks, 'the hooks', report)
  const hooksLocation = createNamedLocation('the options', 'hooks')
  warnAboutUndefinedKeys(options, ['hooks'], 'the options', hooksLocation, report)
  const loaded = await loadModules(modules, dependencies, report)
  report.throwErrors()

  const { definitions, run, outline } = composeWithOutline([loaded.fragments], settings)
  const schema = loadFullValidator().toSchema(definitions, run)

  const resolvers = collectResolvers(
    {
      maps: loaded.resolvers,
      otherExports: loaded.otherExports,
      globalHooks: hooks,
      inheritResolversFromInterfaces,
    },
    outline,
    report,
  )
  for (const defaultExport of loaded.skippedDefaultExports)
    warnAboutSkippedResolvers(defaultExport, outline, report)
  checkGlobalHooks(globalHooks, schema, report)
  checkResolvers(resolvers, schema, report)
  report.throwErrors()
  settings.logWarnings?.(run.report, report)

  const mapField = createFieldMapper(schema, resolvers, globalHooks, logger, report)
  return report.runOrThrow(() => rebuildSchema(schema, resolvers, mapField, report))
}

/** Returns the function that adds resolvers, hooks and logging to the config of each field. */
function createFieldMapper(
  schema: GraphQLSchema,
  resolvers: MergedResolvers,
  globalHooks: Hooks,
  logger: Logger | undefined,
  report: Report,
): FieldMapper {
  const checkResult = createResultChecker(logger)
  return (type, fieldName, config) => {
    // `checkResolvers` has made sure that the entry is a function or a valid field object.
    const entry = resolvers.get(type.name)?.entries.get(fieldName)?.value as
      Resolver | FieldResolvers | undefined
    const field: FieldResolvers = typeof entry === 'function' ? { resolve: entry } : (entry ?? {})
    const { resolve, subscribe, filter, meta = {} } = field
    const label = `${type.name} ${fieldName}`
    const operations = getRootOperations(type, schema)
    return {
      ...config,
      description: field.description ?? config.description,
      deprecationReason: field.deprecationReason ?? config.deprecationReason,
      extensions: { ...field.extensions, ...(operations.length > 0 && { meta }) },
      ...wrapField({
        ...createHookChain(operations, globalHooks, readHooks(field.hooks, label, report)),
        label,
        isSubscription: operations.includes(OperationTypeNode.SUBSCRIPTION),
        resolve,
        subscribe,
        filter,
        meta,
        logger,
        checkResult,
      }),
    }
  }
}
