import type { Service } from '../../service'

export default {
  resolvers: {
    Mutation: {
      placeOrder: (_, { productId, quantity }, { username }) => {
        if (!username) throw new Error('Sign in to order.')
        return { customer: username, productId, quantity, placedAt: new Date().toISOString() }
      },
    },
  },
} satisfies Service
