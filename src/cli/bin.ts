#!/usr/bin/env node
import { createProgram } from './program'
import { WRONG_CALL } from './status'
import { flushOutput, OUTPUT_STREAMS } from './terminal/streams'

for (const stream of OUTPUT_STREAMS) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    // A reader such as `head` has all that it wants.
    if (error.code === 'EPIPE') return
    if (stream === process.stdout)
      process.stderr.write(`error: The output cannot be written: ${error.message}\n`)
    process.exitCode = WRONG_CALL
  })
}

// Node would otherwise end with the status 0, and nothing done.
process.once('beforeExit', () => {
  process.stderr.write(
    'error: A module waits for something that never happens, so it cannot be loaded.\n',
  )
  process.exitCode = WRONG_CALL
})

async function main(): Promise<void> {
  await createProgram().parseAsync()
  await flushOutput()
  // A module that was loaded may have left a timer or a connection open. Write errors come first.
  setImmediate(() => process.exit())
}

void main()
