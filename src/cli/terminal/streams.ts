// Keeps standard output for the command's result.

const { stdout, stderr } = process
const writeToStdout = stdout.write.bind(stdout)

export const OUTPUT_STREAMS = [stdout, stderr]

/** This is the only way to reach standard output after `redirectStandardOutput`. */
export function printResult(text: string): void {
  writeToStdout(text)
}

/** Waits until all output has been written. `process.exit` discards output that is still queued. */
export async function flushOutput(): Promise<void> {
  await Promise.all([
    new Promise((resolve) => writeToStdout('', resolve)),
    new Promise((resolve) => stderr.write('', resolve)),
  ])
}

/** From now on, `process.stdout.write` writes to standard error. */
export function redirectStandardOutput(): void {
  stdout.write = ((...values: Parameters<typeof writeToStdout>): boolean => {
    stderr.write(...values)
    // A caller that got `false` would wait for a "drain" event on the wrong stream.
    return true
  }) as typeof writeToStdout
}
