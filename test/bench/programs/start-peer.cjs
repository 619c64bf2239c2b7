// The peer does less than Schemax here, because it does not validate.
const { mergeTypeDefs } = require('@graphql-tools/merge')
const { print } = require('graphql')

console.log(print(mergeTypeDefs(require('./small-schema.cjs'))))
