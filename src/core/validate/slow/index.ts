export { askGraphql } from './ask-graphql'
export { toSchema } from './to-schema'
