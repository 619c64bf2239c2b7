export const OUTPUT_STREAMS = [process.stdout, process.stderr]

/** Waits until all output has been written. `process.exit` discards output that is still queued. */
export async function flushOutput(): Promise<void> {
  await Promise.all(
    OUTPUT_STREAMS.map((stream) => new Promise((resolve) => stream.write('', resolve))),
  )
}

/** From now on, text for standard output goes to standard error whenever `shouldRedirect` says so. */
export function redirectStandardOutput(shouldRedirect: () => boolean): void {
  const { stdout, stderr } = process
  const write = stdout.write.bind(stdout)
  stdout.write = ((...values: Parameters<typeof write>): boolean => {
    if (!shouldRedirect()) return write(...values)
    stderr.write(...values)
    // A caller that got `false` would wait for a "drain" event on the wrong stream.
    return true
  }) as typeof write
}
