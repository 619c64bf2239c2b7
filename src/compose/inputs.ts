import type { Call } from '../core/read/read'
import type { Settings } from './options'

/** All that a run needs. A `Schemax` shows its own to the other entry points. */
export interface Recipe {
  readonly calls: readonly Call[]
  readonly settings: Settings
}

export const RECIPE = Symbol.for('schemax.recipe')

export function recipeOf(value: unknown): Recipe | undefined {
  return (value as { [RECIPE]?: Recipe } | null | undefined)?.[RECIPE]
}
