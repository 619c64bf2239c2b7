import {
  chmodSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  readlinkSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { nameOf, realPathOf, reasonOf, statOf } from '../files/paths'
import { firstDifference } from './first-difference'
import type { Flags } from './flags'
import { CommandError, FAULT, OK, type Status } from './status'

/** Prints a result, writes it to its file, or with `--check` compares the two. */
export function deliver(text: string, path: string | undefined, { check }: Flags): Status {
  if (path === undefined) {
    if (check) throw new CommandError('--check needs a file to compare with. Name it with -o.')
    process.stdout.write(text)
    return OK
  }
  const name = nameOf(path, process.cwd())
  const existing = statOf(path)
  let old: Buffer | undefined
  try {
    if (existing?.isFile()) old = readFileSync(path)
    if (old?.equals(Buffer.from(text))) return OK
    if (!check) {
      // A device or a pipe must not be replaced by a file.
      if (existing && !existing.isFile()) writeFileSync(path, text)
      else replaceFile(targetOf(path), text, existing?.mode)
      return OK
    }
  } catch (error) {
    throw new CommandError(
      `The output ${name} cannot be ${check ? 'read' : 'written'}: ${reasonOf(error)}.`,
    )
  }
  throw new CommandError(
    `${name} is ${existing ? 'out of date' : 'missing'}. Run the same command without --check.`,
    FAULT,
    old && firstDifference(old.toString(), text),
  )
}

/** Where a link leads, even if nothing is there yet. */
function targetOf(path: string): string {
  const real = realPathOf(path)
  return lstatSync(real, { throwIfNoEntry: false })?.isSymbolicLink()
    ? resolve(dirname(real), readlinkSync(real))
    : real
}

/** Renaming is one step, so a run that fails or is killed leaves the old file whole. */
function replaceFile(path: string, text: string, mode: number | undefined): void {
  mkdirSync(dirname(path), { recursive: true })
  const draft = join(dirname(path), `.schemax-${process.pid}-${Date.now()}.tmp`)
  try {
    writeFileSync(draft, text, { flag: 'wx', flush: true })
    if (mode !== undefined) chmodSync(draft, mode)
    renameSync(draft, path)
  } finally {
    rmSync(draft, { force: true })
  }
}
