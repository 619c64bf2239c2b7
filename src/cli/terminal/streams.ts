export const OUTPUT_STREAMS = [process.stdout, process.stderr]

/** Waits until all output has been written. `process.exit` discards output that is still queued. */
export async function flushOutput(): Promise<void> {
  await Promise.all(
    OUTPUT_STREAMS.map((stream) => new Promise((resolve) => stream.write('', resolve))),
  )
}
