// Only the warehouse's own servers, which sign with IAM, may see or change stock.
export default [
  'type Mutation @aws_iam',
  { restock: { productId: 'ID!', count: 'Int!', ':': 'Product' } },
  'type Product @aws_iam',
  { stock: 'Int!', '# What we pay the supplier': null, cost: 'Float!' },
]
