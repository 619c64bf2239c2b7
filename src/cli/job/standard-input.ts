import type { LoadedFragment } from '../../core/model/items'
import { MAX_TEXT_BYTES } from '../../core/model/limits'
import { createFailedFragment, createTextFragment } from '../../files/load-files'
import { decodeText } from '../../files/read/read-text'
import type { Terminal } from '../terminal/terminal'

/** The name that diagnostics use for standard input. */
export const STDIN_NAME = '<stdin>'

/** JSON starts with a bracket, a brace or the slash of a comment. No SDL definition does. */
const JSON_START = /^\s*[[{/]/

/** Loads standard input as one fragment, which may be SDL or JSON. */
export async function loadStandardInput(terminal: Terminal): Promise<LoadedFragment> {
  try {
    const text = await readStandardInput()
    terminal.addSourceText(STDIN_NAME, text)
    return createTextFragment(text, STDIN_NAME, JSON_START.test(text))
  } catch (error) {
    return createFailedFragment(STDIN_NAME, error)
  }
}

async function readStandardInput(): Promise<string> {
  const chunks: Buffer[] = []
  let byteCount = 0
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    chunks.push(chunk)
    byteCount += chunk.length
    // The input may be endless. What has been read is enough for decoding to report the limit.
    if (byteCount > MAX_TEXT_BYTES) break
  }
  return decodeText(Buffer.concat(chunks), STDIN_NAME)
}
