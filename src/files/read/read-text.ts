import { isUtf8 } from 'node:buffer'
import { closeSync, fstatSync, openSync, readSync } from 'node:fs'
import { createNamedLocation } from '../../core/diagnostics/origin'
import { ProblemError } from '../../core/diagnostics/report'
import { SourceText } from '../../core/diagnostics/source-text'
import { MAX_TEXT_BYTES, createTextTooLargeError } from '../../core/model/limits'
import type { SourceFile } from '../paths'
import { reasonOf, unreadable } from '../paths'

const CHUNK_BYTES = 4096
/** Half a surrogate pair, or a NUL: in a text file, either one shows a wrong guess of the encoding. */
const NOT_TEXT = /[\p{Surrogate}\0]/u

export function readText(file: SourceFile): string {
  return decode(readBytes(file), file.name)
}

/** Stops at the limit, since a pipe or a device has no size to check first. */
function readBytes({ path, name }: SourceFile): Buffer {
  let descriptor: number | undefined
  try {
    descriptor = openSync(path, 'r')
    const chunks: Buffer[] = []
    let wanted = Math.min(fstatSync(descriptor).size, MAX_TEXT_BYTES) + 1
    for (let total = 0; total <= MAX_TEXT_BYTES; wanted = CHUNK_BYTES) {
      const chunk = Buffer.allocUnsafe(wanted)
      const length = readSync(descriptor, chunk)
      if (length === 0) break
      chunks.push(chunk.subarray(0, length))
      total += length
    }
    return Buffer.concat(chunks)
  } catch (error) {
    throw unreadable(name, `The file ${name} cannot be read: ${reasonOf(error)}.`)
  } finally {
    if (descriptor !== undefined) closeSync(descriptor)
  }
}

/** Reads UTF-8, and UTF-16 of either order. Nothing is ever replaced with U+FFFD. */
export function decode(bytes: Buffer, name: string): string {
  if (bytes.length > MAX_TEXT_BYTES) throw createTextTooLargeError(createNamedLocation(name))
  const order = utf16OrderOf(bytes)
  const { text, isWhole } = order ? decodeUtf16(bytes, order) : decodeUtf8(bytes)
  const body = text.replace(/^\uFEFF+/, '')
  const stray = body.search(NOT_TEXT)
  if (isWhole && stray < 0) return body

  const source = new SourceText(body)
  const offset = stray < 0 ? body.length : stray
  const { line } = source.positionOf(offset)
  const isNul = body[offset] === '\0'
  throw new ProblemError({
    code: 'invalid-encoding',
    message: isNul
      ? `${name} has a NUL character at line ${line}, so it is damaged or has another encoding.`
      : `${name} is not valid ${order ? 'UTF-16' : 'UTF-8'} at line ${line}, so it has another encoding, such as Windows-1252.`,
    at: [{ origin: { source: { name }, text: source }, offset }],
    hint: isNul ? 'Remove the character, or save the file as UTF-8.' : 'Save it as UTF-8.',
  })
}

/** With no byte-order mark, the zero half of an ASCII character tells. */
function utf16OrderOf([first, second]: Buffer): 'little' | 'big' | undefined {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'little'
  return (first === 0xfe && second === 0xff) || (first === 0 && second) ? 'big' : undefined
}

/** The text up to the first bytes that are none. */
interface Decoded {
  text: string
  isWhole: boolean
}

function decodeUtf16(bytes: Buffer, order: 'little' | 'big'): Decoded {
  const units = Buffer.from(bytes.subarray(0, bytes.length - (bytes.length % 2)))
  return {
    text: (order === 'big' ? units.swap16() : units).toString('utf16le'),
    isWhole: units.length === bytes.length,
  }
}

function decodeUtf8(bytes: Buffer): Decoded {
  const text = bytes.toString()
  if (isUtf8(bytes)) return { text, isWhole: true }
  const mended = Buffer.from(text)
  const end = bytes.findIndex((byte, index) => byte !== mended[index])
  return {
    text: bytes.toString('utf8', 0, end < 0 ? undefined : end).replace(/\uFFFD$/, ''),
    isWhole: false,
  }
}
