import type { Call } from '../core/read/read'
import type { Settings } from './options'

/** All that a run needs. A `Schemax` shows its own to the other entry points. */
export interface ComposeInputs {
  readonly calls: readonly Call[]
  readonly settings: Settings
}

export const COMPOSE_INPUTS = Symbol.for('schemax.recipe')

export function getComposeInputs(value: unknown): ComposeInputs | undefined {
  return (value as { [COMPOSE_INPUTS]?: ComposeInputs } | null | undefined)?.[COMPOSE_INPUTS]
}
