import type { Service } from '../../service'

export const PRODUCTS = [
  { id: '1', name: 'Tea' },
  { id: '2', name: 'Coffee' },
]

export default {
  resolvers: { Query: { products: () => PRODUCTS } },
} satisfies Service
