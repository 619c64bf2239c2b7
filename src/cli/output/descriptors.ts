// A path such as `/dev/stdout` names a stream that the process already has open. If the stream is
// redirected to a log, the path looks like a link to a regular file, which must not be replaced.

import { readlinkSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { getRealPath } from '../../files/paths'

export const STDOUT_DESCRIPTOR = 1
export const STDERR_DESCRIPTOR = 2

const DESCRIPTOR_PATH = new RegExp(String.raw`^/(?:dev|proc/${process.pid})/fd/(\d+)$`)

/** Returns the file descriptor that an absolute path names, directly or through symbolic links. */
export function findDescriptor(path: string): number | undefined {
  const visited = new Set<string>()
  for (let current = path; !visited.has(current);) {
    visited.add(current)
    if (current === '/dev/stdout') return STDOUT_DESCRIPTOR
    if (current === '/dev/stderr') return STDERR_DESCRIPTOR
    const folder = getRealPath(dirname(current))
    const [, digits] = DESCRIPTOR_PATH.exec(join(folder, basename(current))) ?? []
    if (digits !== undefined) return Number(digits)
    try {
      current = resolve(folder, readlinkSync(current))
    } catch {
      // The path is not a symbolic link.
      break
    }
  }
  return undefined
}
