import { createShopServer } from './server.mjs'
import { createStore } from './store.mjs'

const server = await createShopServer({ store: createStore(), logger: console })
server.listen(Number(process.env.PORT ?? 4000), '127.0.0.1', () => {
  console.log(`Listening on http://127.0.0.1:${server.address().port}/graphql`)
})
