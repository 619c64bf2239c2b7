import { OperationTypeNode, type GraphQLSchema } from 'graphql'
import { composeSchema } from '../compose'
import { Report } from '../core/diagnostics/report'
import { printable } from '../core/diagnostics/wording'
import { ANYTHING } from '../core/options/check'
import { toSettings, type ComposeOptions } from '../options'
import { mergeResolverMaps, type MergedResolvers } from '../resolvers/merge-maps'
import type { FieldResolvers, Hooks, Logger, Resolver } from '../resolvers/types'
import { checkResolvers, operationsOf } from './check-resolvers'
import { chainOf, checkHooks } from './hooks'
import { LOGGER } from './logging'
import { loadModules, type Module } from './modules'
import { rebuild, type Implement } from './rebuild'
import { wrapField } from './wrap-field'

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
  const loaded = await loadModules(modules, context, report)
  report.throwErrors()

  const { schema, report: composing } = composeSchema([loaded.fragments], settings)

  const resolvers = mergeResolverMaps(loaded.resolvers, report)
  checkResolvers(resolvers, schema, report)
  report.throwErrors()
  for (const { message } of [...composing.diagnostics, ...report.diagnostics])
    logger?.warn(printable(message))
  return report.runOrThrow(() =>
    rebuild(schema, resolvers, implementer(schema, resolvers, hooks, logger), report),
  )
}

function implementer(
  schema: GraphQLSchema,
  resolvers: MergedResolvers,
  hooks: Hooks,
  logger: Logger | undefined,
): Implement {
  return (type, name, field) => {
    const given = resolvers.get(type.name)?.entries.get(name)?.value as
      Resolver | FieldResolvers | undefined
    const own: FieldResolvers = typeof given === 'function' ? { resolve: given } : (given ?? {})
    const { resolve, subscribe, filter, meta = {} } = own
    const operations = operationsOf(type, schema)
    return {
      ...field,
      description: own.description ?? field.description,
      deprecationReason: own.deprecationReason ?? field.deprecationReason,
      extensions: { ...own.extensions, ...(operations.length > 0 && { meta }) },
      ...wrapField({
        ...chainOf(operations, hooks, own.hooks ?? {}),
        label: `${type.name} ${name}`,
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
