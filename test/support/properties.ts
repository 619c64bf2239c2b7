import fc from 'fast-check'

const seconds = Number(process.env.FUZZ_SECONDS ?? 0)

/** Seeded and quick. With FUZZ_SECONDS, each property instead runs that long on a new seed. */
export function parametersFor(numRuns) {
  return seconds > 0
    ? { numRuns: Number.MAX_SAFE_INTEGER, interruptAfterTimeLimit: seconds * 1000 }
    : { numRuns, seed: 20261221 }
}

export function check(property, numRuns = 300) {
  fc.assert(property, parametersFor(numRuns))
}

export const timeout = seconds * 1000 + 120_000

const AWKWARD = [
  '"',
  '"""',
  '\\',
  '\\"""',
  '\n',
  '\r',
  '\t',
  ' ',
  '#',
  '}',
  '\0',
  '\u2028',
  '\ufeff',
  '\u00a0',
  'é',
  '😀',
  'a',
  'type Evil { a: Int }',
]

export const anyText = fc.oneof(
  fc.string({ unit: fc.constantFrom(...AWKWARD), maxLength: 8 }),
  fc.string({ unit: 'binary' }),
)

export function deepFreeze(value) {
  if (typeof value !== 'object' || value === null || Object.isFrozen(value)) return value
  Object.values(Object.freeze(value)).forEach(deepFreeze)
  return value
}

export const ruleKind = fc.constantFrom(
  'to',
  'rename',
  'keepLongest',
  'keepShortest',
  'reduce',
  'mergeDirectives',
  'preserveAccess',
)
