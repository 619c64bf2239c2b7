export const orders = ({ store }) => ({
  name: 'orders',
  schema: `
    type Query { orders: [Order!] }
    type Mutation { placeOrder(productId: ID!): Order }
    type Subscription { orderPlaced(productId: ID!): Order }
    type Order { id: ID!, product: Product }
  `,
  resolvers: {
    Query: {
      orders: { meta: { scope: 'orders:read' }, resolve: () => store.orders() },
    },
    Mutation: {
      placeOrder: {
        meta: { scope: 'orders:write' },
        resolve: (_, { productId }) => store.addOrder(productId),
      },
    },
    Subscription: {
      orderPlaced: {
        meta: { scope: 'orders:read' },
        subscribe: () => store.newOrders(),
        filter: ([order], { productId }) => order.productId === productId,
        resolve: ([order]) => order,
      },
    },
    Order: { product: (order) => store.product(order.productId) },
  },
})
