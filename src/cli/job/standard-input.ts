import type { LoadedFragment } from '../../core/model/items'
import { MAX_TEXT_BYTES } from '../../core/model/limits'
import { failedFragment, textFragment } from '../../files/read/load-files'
import { decode } from '../../files/read/read-text'
import type { Terminal } from '../terminal/terminal'

export const STDIN = '<stdin>'

/** No SDL definition starts with a bracket, a brace or a slash. */
const JSON_START = /^\s*[[{/]/

export async function loadStandardInput(terminal: Terminal): Promise<LoadedFragment> {
  try {
    const text = await readStandardInput()
    terminal.remember(STDIN, text)
    return textFragment(text, STDIN, JSON_START.test(text))
  } catch (error) {
    return failedFragment(STDIN, error)
  }
}

async function readStandardInput(): Promise<string> {
  const chunks: Buffer[] = []
  let total = 0
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    chunks.push(chunk)
    if ((total += chunk.length) > MAX_TEXT_BYTES) break
  }
  return decode(Buffer.concat(chunks), STDIN)
}
