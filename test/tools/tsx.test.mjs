import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { cpSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { test } from 'node:test'

const here = (path) => join(import.meta.dirname, path)

for (const type of ['module', 'commonjs']) {
  test(`glue.async shares the application's instance of a module, with the type "${type}"`, (t) => {
    const cwd = mkdtempSync(join(tmpdir(), 'schemax-tsx-'))
    t.after(() => rmSync(cwd, { recursive: true, force: true }))
    cpSync(here('fixtures/shared-instance'), cwd, { recursive: true })
    symlinkSync(here('node_modules'), join(cwd, 'node_modules'))
    writeFileSync(join(cwd, 'package.json'), JSON.stringify({ type }))
    const output = execFileSync(here('node_modules/.bin/tsx'), ['app.ts'], {
      cwd,
      encoding: 'utf8',
    })
    assert.equal(output, 'loaded\ntea\n')
  })
}
