import {
  chmodSync,
  lstatSync,
  mkdirSync,
  readlinkSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { realPathOf, statOf } from '../../files/paths'

export interface Write {
  readonly path: string
  readonly text: string
  /** What the file holds now. */
  readonly old: Buffer | undefined
}

let drafts = 0

/**
 * Writes all the files or none. Each is drafted beside its place first, and renaming is one step,
 * so a run that is killed leaves no half of a file.
 */
export function writeAll(
  writes: readonly Write[],
  errorFor: (path: string, error: unknown) => Error,
): void {
  const undoings: (() => void)[] = []
  const attempt = <T>(path: string, work: () => T): T => {
    try {
      return work()
    } catch (error) {
      for (const undo of undoings.reverse()) tryTo(undo)
      throw errorFor(path, error)
    }
  }
  // A device or a pipe must not be replaced by a file.
  const devices = writes.filter(({ path }) => statOf(path)?.isFile() === false)
  const drafted = writes
    .filter((write) => !devices.includes(write))
    .map(({ path, text, old }) =>
      attempt(path, () => {
        const target = targetOf(path)
        return { path, old, target, draft: writeDraft(target, text, undoings) }
      }),
    )
  for (const { path, text } of devices)
    attempt(path, () => {
      writeFileSync(path, text)
    })
  for (const { path, old, target, draft } of drafted) {
    attempt(path, () => {
      renameSync(draft, target)
    })
    undoings.push(() => {
      if (old) renameSync(writeDraft(target, old, []), target)
      else rmSync(target)
    })
  }
}

/** Where a link leads, even if nothing is there yet. */
function targetOf(path: string): string {
  const real = realPathOf(path)
  return lstatSync(real, { throwIfNoEntry: false })?.isSymbolicLink()
    ? resolve(dirname(real), readlinkSync(real))
    : real
}

function writeDraft(target: string, content: string | Buffer, undoings: (() => void)[]): string {
  const newFolder = mkdirSync(dirname(target), { recursive: true })
  const draft = join(dirname(target), `.schemax-${process.pid}-${Date.now()}-${drafts++}.tmp`)
  undoings.push(() => {
    rmSync(newFolder ?? draft, { recursive: true, force: true })
  })
  writeFileSync(draft, content, { flag: 'wx', flush: true })
  const mode = statOf(target)?.mode
  if (mode !== undefined) chmodSync(draft, mode)
  return draft
}

/** The first fault is the one to report. */
function tryTo(work: () => void): void {
  try {
    work()
  } catch {
    return
  }
}
