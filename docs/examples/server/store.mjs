import { EventEmitter, on } from 'node:events'

/** An in-memory store. The modules get it as a dependency, so a test can pass a fake store. */
export function createStore() {
  const products = [
    { id: 'tea', name: 'Green tea' },
    { id: 'mug', name: 'Blue mug' },
  ]
  const orders = []
  const events = new EventEmitter().setMaxListeners(0)
  return {
    products: () => products,
    product: (id) => products.find((product) => product.id === id),
    orders: () => orders,
    addOrder(productId) {
      const order = { id: String(orders.length + 1), productId }
      orders.push(order)
      events.emit('order', order)
      return order
    },
    /** Each event is a list of one order. */
    newOrders: () => on(events, 'order'),
  }
}
