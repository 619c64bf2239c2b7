import { execFileSync } from 'node:child_process'
import { mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { project } from './projects'

/** Turns the output of `diff --json` into one line for each change. */
export const parseChanges = (stdout) =>
  JSON.parse(stdout).map(({ level, code, coordinate, allowed }) =>
    [level, code, coordinate, ...(allowed ? ['allowed'] : [])].join(' '),
  )

/**
 * Creates a repository with one commit of the `committed` files and the `links`. Then applies
 * `edits` to the working tree, where `null` deletes a path.
 */
export function createRepository(committed, edits = {}, links = {}) {
  const cwd = project(committed)
  for (const [name, target] of Object.entries(links)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true })
    symlinkSync(target, join(cwd, name))
  }
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.com']
  for (const args of ['init -q -b main', 'add -A', 'commit -q --no-gpg-sign -m first'])
    execFileSync('git', [...identity, ...args.split(' ')], { cwd })
  for (const [name, text] of Object.entries(edits)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true })
    if (text === null) rmSync(join(cwd, name), { recursive: true })
    else writeFileSync(join(cwd, name), text)
  }
  return cwd
}
