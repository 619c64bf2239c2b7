import type { Service } from '../../service'
import { PRODUCTS } from '../catalog/resolvers'

const STOCK = new Map([['1', 12]])

export default {
  resolvers: {
    Query: { soldOut: () => PRODUCTS.filter(({ id }) => !STOCK.get(id)) },
    Product: { stock: ({ id }) => STOCK.get(id) ?? 0 },
  },
} satisfies Service
