// Installs the packed tarball as a user would, so that Schemax and the tools share one graphql.

import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

const npm = (folder, ...args) =>
  execFileSync('npm', args, { cwd: new URL(folder, import.meta.url), encoding: 'utf8' }).trim()

const scratch = mkdtempSync(join(tmpdir(), 'schemax-tools-'))
try {
  const tarball = npm('../..', 'pack', '--silent', '--pack-destination', scratch)
  npm('.', 'install', '--no-save', '--no-audit', '--no-fund', join(scratch, tarball))
} finally {
  rmSync(scratch, { recursive: true, force: true })
}
