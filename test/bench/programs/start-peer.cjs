const { mergeTypeDefs } = require('@graphql-tools/merge')
const { buildASTSchema, print, validateSchema } = require('graphql')

const document = mergeTypeDefs(require('./small-schema.cjs'))
if (process.argv.includes('--validate')) {
  const [error] = validateSchema(buildASTSchema(document))
  if (error) throw error
}
console.log(print(document))
