export const OUTPUT_STREAMS = [process.stdout, process.stderr]

export async function flushOutput(): Promise<void> {
  await Promise.all(
    OUTPUT_STREAMS.map((stream) => new Promise((flushed) => stream.write('', flushed))),
  )
}
