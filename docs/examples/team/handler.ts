import { mergeResolvers } from 'schemax/server'
import type { Context } from './service'
import catalog from './services/catalog/resolvers'
import orders from './services/orders/resolvers'
import warehouse from './services/warehouse/resolvers'

/** What AppSync sends to a direct Lambda resolver. */
interface Event {
  source: unknown
  arguments: unknown
  identity: { username?: string } | null
  info: { parentTypeName: string; fieldName: string }
}

export const resolvers = mergeResolvers<Context>([
  catalog.resolvers,
  orders.resolvers,
  warehouse.resolvers,
])

export async function handler({ source, arguments: args, identity, info }: Event) {
  const context: Context = { username: identity?.username }
  return resolvers[info.parentTypeName][info.fieldName](source, args, context, info)
}
