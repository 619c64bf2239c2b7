// Installs the packed tarball as a user would, so that it shares the tools' one copy of graphql.

import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

const npm = (folder, ...words) =>
  execFileSync('npm', words, { cwd: new URL(folder, import.meta.url), encoding: 'utf8' }).trim()

const scratch = mkdtempSync(join(tmpdir(), 'schemax-tools-'))
try {
  const tarball = npm('../..', 'pack', '--silent', '--pack-destination', scratch)
  npm('.', 'install', '--no-save', '--no-audit', '--no-fund', join(scratch, tarball))
} finally {
  rmSync(scratch, { recursive: true, force: true })
}
