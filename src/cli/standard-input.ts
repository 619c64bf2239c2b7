import { MAX_TEXT_BYTES } from '../core/model/limits'
import { decode } from '../files/read-text'

export const STDIN = '<stdin>'

/** No SDL definition starts with a bracket, a brace or a slash. */
const JSON_START = /^\s*[[{/]/

export async function readStandardInput(): Promise<{ text: string; isJson: boolean }> {
  const chunks: Buffer[] = []
  let total = 0
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    chunks.push(chunk)
    if ((total += chunk.length) > MAX_TEXT_BYTES) break
  }
  const text = decode(Buffer.concat(chunks), STDIN)
  return { text, isJson: JSON_START.test(text) }
}
