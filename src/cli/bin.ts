#!/usr/bin/env node
import { createProgram } from './program'

for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    // A reader such as `head` has all that it wants.
    if (error.code === 'EPIPE') return
    if (stream === process.stdout)
      process.stderr.write(`error: The output cannot be written: ${error.message}\n`)
    process.exitCode = 2
  })
}

void createProgram().parseAsync()
