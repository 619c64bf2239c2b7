import { spawnSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'

export const here = (path) => join(import.meta.dirname, path)

/** Creates a folder with these files, and deletes it when the test ends. */
export function folder(t, files) {
  const cwd = mkdtempSync(join(tmpdir(), 'schemax-tools-'))
  t.after(() => rmSync(cwd, { recursive: true, force: true }))
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true })
    writeFileSync(join(cwd, name), text)
  }
  return cwd
}

/** Like `folder`, but Schemax and the tools are installed in it. */
export function project(t, files) {
  const cwd = folder(t, files)
  symlinkSync(here('node_modules'), join(cwd, 'node_modules'))
  return cwd
}

export function run(cwd, program, ...args) {
  const path = program === 'node' ? process.execPath : here(`node_modules/.bin/${program}`)
  const { status, stdout, stderr } = spawnSync(path, args, { cwd, encoding: 'utf8' })
  return { status, output: stdout + stderr }
}

/** Returns the code blocks in docs/toolchain.md that have this info string. */
export function readDocumentedBlocks(info) {
  const page = readFileSync(here('../../docs/toolchain.md'), 'utf8')
  return [...page.matchAll(/^```(.+)\n([^]*?)\n```$/gm)]
    .filter((block) => block[1] === info)
    .map((block) => block[2])
}
