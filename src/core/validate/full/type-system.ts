// The parts of graphql-js that build and validate a schema. A bundler cannot drop the unused parts
// of a CommonJS package, so importing these from 'graphql' would add all of it to a user's bundle.
//
// These paths always lead to the CommonJS copy of graphql 16. If a bundler gives the user's code the
// other copy, it gets 'graphql' itself in place of this file. See bundle.mjs.

export { GraphQLError } from 'graphql/error/GraphQLError'
export { getDirectiveValues } from 'graphql/execution/values'
export { GraphQLDeprecatedDirective, GraphQLSpecifiedByDirective } from 'graphql/type/directives'
export { validateSchema } from 'graphql/type/validate'
export { buildASTSchema } from 'graphql/utilities/buildASTSchema'
