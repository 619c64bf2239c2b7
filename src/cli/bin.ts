#!/usr/bin/env node
// The entry point of the `schemax` command. It handles what concerns the whole process.

import { EXIT_USAGE_ERROR } from './exit-status'
import { createProgram } from './program'
import { flushOutput, OUTPUT_STREAMS } from './terminal/streams'

let hasOutputFailed = false

for (const stream of OUTPUT_STREAMS) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    // A reader such as `head` closes the pipe when it has read enough, which is not an error.
    if (error.code === 'EPIPE') return
    if (stream === process.stdout)
      process.stderr.write(`error: The output cannot be written: ${error.message}\n`)
    hasOutputFailed = true
  })
}

// `main` always ends by calling `process.exit`, which does not emit this event. So the event means
// that a user's module awaits a promise that never settles. Node would exit with status 0.
process.once('beforeExit', () => {
  process.stderr.write(
    'error: A module waits for something that never happens, so it cannot be loaded.\n',
  )
  process.exitCode = EXIT_USAGE_ERROR
})

async function main(): Promise<void> {
  await createProgram().parseAsync()
  const status = process.exitCode
  await flushOutput()
  // A user's module may have left a timer or a connection open, so the exit must be explicit.
  // `setImmediate` lets the error handlers above run first.
  setImmediate(() => {
    exit(hasOutputFailed ? EXIT_USAGE_ERROR : status)
  })
}

/** A user's module may listen for the "exit" event, and then set the exit code. */
function exit(status: typeof process.exitCode): void {
  process.on('exit', () => (process.exitCode = status))
  process.exit(status)
}

void main()
