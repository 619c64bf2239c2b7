import { OperationTypeNode, type GraphQLSchema } from 'graphql'
import { toSettings, type ComposeOptions } from '../compose/options'
import { createNamedLocation } from '../core/diagnostics/origin'
import { Report } from '../core/diagnostics/report'
import { ANYTHING } from '../core/options/check'
import { loadFullValidator } from '../core/validate/slow-way'
import { checkBuiltSchemas } from '../resolvers/check-built-schemas'
import { warnIfResolvers } from '../resolvers/guess-maps'
import { chainOf, checkHooks, warnOfUndefined } from '../resolvers/hooks'
import { LOGGER, logWarnings } from '../resolvers/logging'
import { mergeResolverMaps, type MergedResolvers } from '../resolvers/merge-maps'
import { composeWithOutline } from '../resolvers/outline'
import type { FieldResolvers, Hooks, Logger, Resolver } from '../resolvers/types'
import { wrapField } from '../resolvers/wrap-field'
import { checkResolvers, operationsOf } from './check-resolvers'
import { loadModules, type Module } from './modules'
import { rebuild, type Implement } from './rebuild'

export interface ServerOptions<Context = unknown, Dependencies = unknown> extends ComposeOptions {
  /** What modules and resolver maps that are functions are given. It is not a request's context. */
  context?: Dependencies
  /** These wrap every field of their root. */
  hooks?: Hooks<Context> | undefined
  logger?: Logger | undefined
}

/** Turns modules, each a fragment beside its resolvers, into a schema that any server runs. */
export async function executableSchemaFromModules<Context = unknown, Dependencies = unknown>(
  modules: Module<Context, Dependencies>,
  options: ServerOptions<Context, Dependencies> = {},
): Promise<GraphQLSchema> {
  const settings = toSettings(options, { context: ANYTHING, hooks: ANYTHING, logger: LOGGER })
  const { context = {}, logger } = options
  const report = new Report(settings)
  const hooks = checkHooks(options.hooks, 'the hooks', report)
  warnOfUndefined(
    options,
    ['hooks'],
    'the options',
    createNamedLocation('the options', 'hooks'),
    report,
  )
  const loaded = await loadModules(modules, context, report)
  report.throwErrors()

  const { definitions, run, outline } = composeWithOutline([loaded.fragments], settings)
  const schema = loadFullValidator().toSchema(definitions, run)

  const resolvers = mergeResolverMaps(loaded.resolvers, outline, report)
  for (const other of loaded.defaults) warnIfResolvers(other, outline, report)
  checkBuiltSchemas(resolvers, outline, report)
  checkResolvers(resolvers, schema, report)
  report.throwErrors()
  logWarnings(logger, run.report, report)
  return report.runOrThrow(() =>
    rebuild(schema, resolvers, implementer(schema, resolvers, hooks, logger, report), report),
  )
}

function implementer(
  schema: GraphQLSchema,
  resolvers: MergedResolvers,
  hooks: Hooks,
  logger: Logger | undefined,
  report: Report,
): Implement {
  return (type, name, field) => {
    const given = resolvers.get(type.name)?.entries.get(name)?.value as
      Resolver | FieldResolvers | undefined
    const own: FieldResolvers = typeof given === 'function' ? { resolve: given } : (given ?? {})
    const { resolve, subscribe, filter, meta = {} } = own
    const label = `${type.name} ${name}`
    const operations = operationsOf(type, schema)
    return {
      ...field,
      description: own.description ?? field.description,
      deprecationReason: own.deprecationReason ?? field.deprecationReason,
      extensions: { ...own.extensions, ...(operations.length > 0 && { meta }) },
      ...wrapField({
        ...chainOf(operations, hooks, checkHooks(own.hooks, label, report)),
        label,
        isSubscription: operations.includes(OperationTypeNode.SUBSCRIPTION),
        resolve,
        subscribe,
        filter,
        meta,
        logger,
      }),
    }
  }
}
