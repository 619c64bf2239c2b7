// Two small fragments, such as a Lambda function composes when it starts.
module.exports = [
  'type Query { me: User } type User { id: ID! name: String }',
  'type Query { order(id: ID!): Order } type Order { id: ID! buyer: User }',
]
