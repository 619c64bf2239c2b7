/** Every diagnostic code. Users' programs match on these codes, so a code is never renamed. */
export const CODES = [
  // Options and rules
  'invalid-option',
  'invalid-rule',
  'unused-rule',
  'types-folded',
  'interface-dropped',
  'misspelt-directive',
  // Reading
  'syntax',
  'invalid-fragment',
  'limit',
  'legacy-syntax',
  'operation-skipped',
  'ignored-key',
  'name-clash',
  'suspicious-pair',
  'suspicious-enum',
  // Merging
  'kind-conflict',
  'type-conflict',
  'default-conflict',
  'directive-conflict',
  'description-conflict',
  'root-conflict',
  'unreachable-root',
  'directive-lost',
  'directive-spread',
  // Reuse
  'unknown-parent',
  'extends-cycle',
  'invalid-extends',
  'omitted-field-copied',
  // Validation
  'invalid-schema',
  'no-query-root',
  'misspelt-root',
  'invalid-value',
  // Access and Merged APIs
  'access-conflict',
  'access-changed',
  'canonical-conflict',
  'invalid-renamed',
  // The AppSync target
  'orphan-extension',
  'directive-dropped',
  'custom-scalar',
  'interface-clause-dropped',
  'reserved-name',
  'schema-too-large',
  'invalid-subscription',
  'non-null-subscription',
  'subscription-name-too-long',
  'groups-not-enforced',
  'auth-mode-disabled',
  'ineffective-auth',
  'unreadable-result',
  'groups-need-resolver',
  'merged-api-only',
  // Files
  'unreadable-source',
  'invalid-encoding',
  'duplicate-key',
  'sorted-keys',
  'introspection-source',
  'not-introspectable',
  'unreadable-import',
  'unresolved-import',
  'imported-in-part',
  'skipped-file',
  // Deployment files
  'invalid-deployment',
  'unresolved-value',
  'duplicate-resolver',
  'missing-resolver',
  'misplaced-key',
  'needs-merge',
  // Comparing
  'invalid-operation',
  // Resolvers
  'invalid-module',
  'invalid-resolver',
  'unknown-resolver',
  'resolver-conflict',
  'invalid-hook',
  'undefined-hook',
  'unused-resolver',
] as const

export type Code = (typeof CODES)[number]

/**
 * The warnings that `strict` turns into errors. Do not add to this list. Every other warning is
 * advice, so a strict build that passes today still passes when a later version adds a warning.
 */
export const STRICT_WARNINGS: ReadonlySet<string> = new Set<Code>([
  'unused-rule',
  'types-folded',
  'interface-dropped',
  'legacy-syntax',
  'operation-skipped',
  'ignored-key',
  'type-conflict',
  'default-conflict',
  'directive-conflict',
  'description-conflict',
  'unreachable-root',
  'no-query-root',
  'access-changed',
  'directive-dropped',
  'interface-clause-dropped',
  'non-null-subscription',
  'ineffective-auth',
  'unreadable-result',
  'introspection-source',
  'invalid-resolver',
])
