export { definition } from './definition'

export type { ApiDefinition } from './definition'
export type { DefinitionOptions } from './options'
