import { inspect } from 'node:util'

/** Counts kinds of outcome, so that a property can show that it is not vacuous. */
export function tally() {
  const counts = new Map()
  const of = (kind) => counts.get(kind) ?? 0
  return {
    count: (kind) => void counts.set(kind, of(kind) + 1),
    share: (kind) => of(kind) / of('all'),
  }
}

/** Runs assertions, and adds to a failure the input as it was composed, and what came of it. */
export function explainFailure(input, { sdl, diagnostics }, assertions) {
  try {
    assertions()
  } catch (error) {
    error.message = [
      error.message,
      inspect(input, { depth: null, breakLength: 200, compact: 9 }),
      sdl?.replace(/\s+/g, ' ') ?? 'No result.',
      ...diagnostics.map(({ severity, code, message }) => `${severity} ${code}: ${message}`),
    ].join('\n')
    throw error
  }
}
