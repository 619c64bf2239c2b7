// What `schemax merge <folder>` does, written with graphql-tools.
const { loadFilesSync } = require('@graphql-tools/load-files')
const { mergeTypeDefs } = require('@graphql-tools/merge')
const { buildASTSchema, print, validateSchema } = require('graphql')

const document = mergeTypeDefs(loadFilesSync(process.argv[2], { extensions: ['graphql'] }), {
  convertExtensions: true,
})
const [error] = validateSchema(buildASTSchema(document))
if (error) throw error
console.log(print(document))
