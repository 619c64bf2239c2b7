export { diff } from './diff'

export type { Change } from './change'
export type { DiffOptions } from './diff'
