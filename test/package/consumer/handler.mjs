import { graphql } from 'graphql'
import { executableSchemaFromModules } from 'schemax/server'

executableSchemaFromModules({
  schema: 'type Query { total: Int }',
  resolvers: { Query: { total: () => 3 } },
})
  .then((schema) => graphql({ schema, source: '{ total }' }))
  .then((result) => console.log(JSON.stringify(result)))
