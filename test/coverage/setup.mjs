// Records coverage in this vitest worker, and in each Node process that its tests start.

import { createRequire } from 'node:module'
import { afterAll } from 'vitest'

const require = createRequire(import.meta.url)
const recorder = require.resolve('./record.cjs')

process.env.NODE_OPTIONS = `${process.env.NODE_OPTIONS ?? ''} --require ${JSON.stringify(recorder)}`

// Vitest kills its workers, so they get no `exit` event.
const { saveCoverage } = require(recorder)
afterAll(() => saveCoverage())
