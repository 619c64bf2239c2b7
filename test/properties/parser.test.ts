import { execFileSync } from 'node:child_process'
import { expect, test } from 'vitest'
import { parametersFor, timeout } from '../support/properties'

test.each([
  ['graphql', '16.'],
  ['graphql17', '17.'],
])(
  'the parser accepts the same texts as %s, and gives the same nodes',
  { timeout },
  (name, major) => {
    const args = ['test/support/against-parse.cjs', name, JSON.stringify(parametersFor(4000))]
    const output = execFileSync(process.execPath, args, { encoding: 'utf8' })
    const { version, accepted, rejected } = JSON.parse(output)
    expect(version.startsWith(major)).toBe(true)
    expect(Math.min(accepted, rejected) / (accepted + rejected)).toBeGreaterThan(0.2)
  },
)
