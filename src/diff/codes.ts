// The levels and codes of the changes that `diff` reports. Both are public, and docs/changes.md
// explains each one.

/** The levels, from the most severe to the least severe. */
export const LEVELS = ['exposing', 'breaking', 'dangerous', 'safe'] as const

export type Level = (typeof LEVELS)[number]

export const CHANGE_CODES = [
  'type-added',
  'type-removed',
  'kind-changed',
  'type-renamed',
  'root-added',
  'root-changed',
  'field-added',
  'field-removed',
  'argument-added',
  'argument-removed',
  'type-changed',
  'default-changed',
  'value-added',
  'value-removed',
  'member-added',
  'member-removed',
  'directive-added',
  'directive-removed',
  'directive-changed',
  'use-changed',
  'deprecation-changed',
  'description-changed',
  'access-widened',
  'access-narrowed',
  'type-exposed',
  'operation-broken',
] as const

export type ChangeCode = (typeof CHANGE_CODES)[number]
