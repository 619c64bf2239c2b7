// The entry point that `loadFullValidator` loads on demand.

export { runFullValidation } from './full-validation'
export { toSchema } from './to-schema'
