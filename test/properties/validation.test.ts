import { execFileSync } from 'node:child_process'
import { expect, test } from 'vitest'
import { parametersFor, timeout } from '../support/properties'

test.each([
  ['graphql', '16.'],
  ['graphql17', '17.'],
])(
  'the quick check passes nothing that %s refuses, and seldom cries wolf',
  { timeout },
  (name, major) => {
    const args = ['test/support/against-graphql.cjs', name, JSON.stringify(parametersFor(600))]
    const output = execFileSync(process.execPath, args, { encoding: 'utf8' })
    const { version, valid, invalid, validButSlow } = JSON.parse(output)
    expect(version.startsWith(major)).toBe(true)
    expect(invalid / (valid + invalid)).toBeGreaterThan(0.3)
    expect(valid / (valid + invalid)).toBeGreaterThan(0.15)
    expect(validButSlow / valid).toBeLessThan(0.05)
  },
)
