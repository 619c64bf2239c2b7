import { createServer } from 'node:http'
import { GraphQLError } from 'graphql'
import { createHandler } from 'graphql-http/lib/use/http'
import { createHandler as createStreamHandler } from 'graphql-sse/lib/use/http'
import { executableSchemaFromModules } from 'schemax/server'
import { catalog } from './catalog.mjs'
import { orders } from './orders.mjs'

const MAX_REQUEST_BYTES = 100_000

// A real server would verify a signed token here.
const SCOPES = new Map([
  ['Bearer reader', ['orders:read']],
  ['Bearer clerk', ['orders:read', 'orders:write']],
])

function requireScope({ meta, context }) {
  if (meta.scope && !context.scopes.includes(meta.scope)) {
    throw new GraphQLError(`This needs the scope ${meta.scope}.`)
  }
}

/**
 * Returns the HTTP status for a request that is too large, or whose size is unknown. The handlers do
 * not limit the size of a body. Node reads no more than Content-Length, so checking it is enough.
 */
function getSizeErrorStatus({ headers }) {
  if (headers['transfer-encoding']) return 411
  return Number(headers['content-length']) > MAX_REQUEST_BYTES ? 413 : undefined
}

export async function createShopServer({ store, logger }) {
  const schema = await executableSchemaFromModules([catalog, orders], {
    context: { store },
    hooks: {
      'pre.query': requireScope,
      'pre.mutation': requireScope,
      'pre.subscription': requireScope,
    },
    logger,
  })
  const context = ({ raw }) => ({ scopes: SCOPES.get(raw.headers.authorization) ?? [] })
  const handlers = new Map([
    ['/graphql', createHandler({ schema, context })],
    ['/graphql/stream', createStreamHandler({ schema, context })],
  ])

  return createServer(async (request, response) => {
    const handle = handlers.get(request.url.split('?')[0])
    const errorStatus = handle ? getSizeErrorStatus(request) : 404
    if (errorStatus) return response.writeHead(errorStatus, { connection: 'close' }).end()
    try {
      await handle(request, response)
    } catch (error) {
      logger?.error(error.message)
      response.destroy()
    }
  })
}
