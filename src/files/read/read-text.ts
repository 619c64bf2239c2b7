// Reads a file as text. Node silently replaces invalid bytes with U+FFFD, which would change the
// user's schema, so this file reports them as errors.

import { isUtf8 } from 'node:buffer'
import { closeSync, fstatSync, openSync, readSync } from 'node:fs'
import { createNamedLocation } from '../../core/diagnostics/origin'
import { ProblemError } from '../../core/diagnostics/report'
import { SourceText } from '../../core/diagnostics/source-text'
import { MAX_TEXT_BYTES, createTextTooLargeError } from '../../core/model/limits'
import type { SourceFile } from '../load-options'
import { createUnreadableSourceError, describeFileError } from './problems'

const CHUNK_BYTES = 4096
/** An unpaired surrogate or a NUL. Either one suggests that the file has a different encoding. */
const INVALID_CHARACTER = /[\p{Surrogate}\0]/u

/** Throws a `ProblemError` if the file is unreadable, too large, or not valid UTF-8 or UTF-16. */
export function readText(file: SourceFile): string {
  return decodeText(readBytes(file), file.name)
}

/**
 * Reads in chunks and stops once it is over the size limit, because a pipe or a device has no size
 * to check in advance. A regular file fits in the first chunk. The result may be over the limit,
 * which `decodeText` reports.
 */
function readBytes({ path, name }: SourceFile): Buffer {
  let descriptor: number | undefined
  try {
    descriptor = openSync(path, 'r')
    const chunks: Buffer[] = []
    // The extra byte shows whether a file is over the limit. It also keeps the first chunk from being
    // empty for a pipe, whose size is 0.
    let chunkSize = Math.min(fstatSync(descriptor).size, MAX_TEXT_BYTES) + 1
    for (let total = 0; total <= MAX_TEXT_BYTES; chunkSize = CHUNK_BYTES) {
      const chunk = Buffer.allocUnsafe(chunkSize)
      const length = readSync(descriptor, chunk)
      if (length === 0) break
      chunks.push(chunk.subarray(0, length))
      total += length
    }
    return Buffer.concat(chunks)
  } catch (error) {
    throw createUnreadableSourceError(
      name,
      `The file ${name} cannot be read: ${describeFileError(error)}.`,
    )
  } finally {
    if (descriptor !== undefined) closeSync(descriptor)
  }
}

/**
 * Decodes UTF-8, or UTF-16 in either byte order, and removes the byte order mark. Throws a
 * `ProblemError` that points to the first invalid character, if there is one.
 */
export function decodeText(bytes: Buffer, name: string): string {
  if (bytes.length > MAX_TEXT_BYTES) throw createTextTooLargeError(createNamedLocation(name))
  if (isUtf32(bytes)) {
    throw new ProblemError({
      code: 'invalid-encoding',
      message: `${name} is encoded as UTF-32, but Schemax reads only UTF-8 and UTF-16.`,
      at: [createNamedLocation(name)],
      hint: 'Save it as UTF-8.',
    })
  }
  const byteOrder = detectUtf16ByteOrder(bytes)
  const { text: textWithBom, isComplete } = byteOrder
    ? decodeUtf16(bytes, byteOrder)
    : decodeUtf8(bytes)
  const text = textWithBom.replace(/^\uFEFF+/, '')
  const invalidOffset = text.search(INVALID_CHARACTER)
  if (isComplete && invalidOffset < 0) return text

  const sourceText = new SourceText(text)
  const offset = invalidOffset < 0 ? text.length : invalidOffset
  const { line } = sourceText.positionOf(offset)
  const isNul = text[offset] === '\0'
  throw new ProblemError({
    code: 'invalid-encoding',
    message: isNul
      ? `${name} has a NUL character at line ${line}, so it is damaged or has another encoding.`
      : `${name} is not valid ${byteOrder ? 'UTF-16' : 'UTF-8'} at line ${line}, so it has another encoding, such as Windows-1252.`,
    at: [{ origin: { source: { name }, text: sourceText }, offset }],
    hint: isNul ? 'Remove the character, or save the file as UTF-8.' : 'Save it as UTF-8.',
  })
}

/** Whether the first four bytes are a byte order mark or an ASCII character, in either order. */
function isUtf32(bytes: Buffer): boolean {
  if (bytes.length < 4 || bytes.length % 4 !== 0) return false
  return [bytes.readUInt32LE(), bytes.readUInt32BE()].some(
    (codePoint) => codePoint === 0xfeff || (codePoint > 0 && codePoint < 0x80),
  )
}

/**
 * Returns `undefined` if the text is not UTF-16. Without a byte order mark, the first character is
 * assumed to be ASCII, and the position of its zero byte shows the order.
 */
function detectUtf16ByteOrder([first, second]: Buffer): 'little' | 'big' | undefined {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'little'
  return (first === 0xfe && second === 0xff) || (first === 0 && second) ? 'big' : undefined
}

interface Decoded {
  /** The text up to the first bytes that could not be decoded. */
  text: string
  /** Whether all bytes were decoded. */
  isComplete: boolean
}

function decodeUtf16(bytes: Buffer, byteOrder: 'little' | 'big'): Decoded {
  const units = Buffer.from(bytes.subarray(0, bytes.length - (bytes.length % 2)))
  return {
    text: (byteOrder === 'big' ? units.swap16() : units).toString('utf16le'),
    isComplete: units.length === bytes.length,
  }
}

function decodeUtf8(bytes: Buffer): Decoded {
  const text = bytes.toString()
  if (isUtf8(bytes)) return { text, isComplete: true }
  // Decoding replaced the invalid bytes, so encoding the text again shows where they start.
  const reencoded = Buffer.from(text)
  const end = bytes.findIndex((byte, index) => byte !== reencoded[index])
  // The first invalid bytes can match the start of an encoded U+FFFD. Then `end` is too late, and
  // the text ends with a replacement character that is not in the file.
  return {
    text: bytes.toString('utf8', 0, end < 0 ? undefined : end).replace(/\uFFFD$/, ''),
    isComplete: false,
  }
}
