// Anyone with the API key may browse.
export default [
  'type Query @aws_api_key',
  {
    products: {
      where: { __name: 'ProductFilter', text: 'String', max_price: 'Float' },
      order: ['newest', 'cheapest', '__name:ProductOrder'],
      ':': '[Product!]!',
    },
  },
  'type Product @aws_api_key @aws_cognito_user_pools',
  { id: 'ID!', name: 'String!', price: 'Float!' },
]
