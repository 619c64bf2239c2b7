import { execFile } from 'node:child_process'
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, resolve } from 'node:path'
import { afterAll } from 'vitest'

export const BIN = resolve('dist/cli/bin.js')

const root = realpathSync(mkdtempSync(join(tmpdir(), 'schemax-')))
afterAll(() => rmSync(root, { recursive: true, force: true }))

/** Makes a folder that holds these files, and is removed after the tests. */
export function project(files = {}) {
  const folder = mkdtempSync(join(root, 'project-'))
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), content)
  }
  return folder
}

export function run(cwd, program, words, { input = '', ...options } = {}) {
  return new Promise((done) => {
    const child = execFile(
      program,
      words,
      { cwd, maxBuffer: 2 ** 28, ...options },
      (error, stdout, stderr) => done({ status: error?.code ?? 0, stdout, stderr }),
    )
    child.stdin.on('error', () => {}).end(input)
  })
}

/** Runs the built command. Its words are parted by spaces, or given as an array. */
export function schemax(cwd, words, options) {
  return run(
    cwd,
    process.execPath,
    [BIN, ...(Array.isArray(words) ? words : words.split(' '))],
    options,
  )
}
