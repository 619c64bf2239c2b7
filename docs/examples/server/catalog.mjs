export const catalog = ({ store }) => ({
  name: 'catalog',
  schema: [
    'type Query',
    { products: '[Product!]!' },
    'type Product',
    { id: 'ID!', name: 'String!' },
  ],
  resolvers: { Query: { products: () => store.products() } },
})
