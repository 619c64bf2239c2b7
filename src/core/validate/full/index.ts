// The entry point that `loadFullValidator` loads on demand.

export { toSchema } from '../slow/to-schema'
export { runFullValidation } from './full-validation'
