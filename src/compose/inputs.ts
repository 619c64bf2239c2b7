import type { CallArguments } from '../core/read/read'
import type { Settings } from './options'

/**
 * The items and settings of a `Schemax`. Other entry points read them to run the pipeline
 * themselves.
 */
export interface ComposeInputs {
  readonly calls: readonly CallArguments[]
  readonly settings: Settings
}

export const COMPOSE_INPUTS = Symbol.for('schemax.recipe')

/** Returns `undefined` if the value is not a `Schemax`. */
export function getComposeInputs(value: unknown): ComposeInputs | undefined {
  return (value as { [COMPOSE_INPUTS]?: ComposeInputs } | null | undefined)?.[COMPOSE_INPUTS]
}
