import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { project, schemax } from '../support/projects'

const COMMANDS = ['merge', 'check', 'diff', 'syntax', 'introspect', 'access']

const FLAGS_IN_PARAGRAPHS = ['--before-default-auth', '--help', '--version']

/** Returns the flag that starts each row of a page's tables. */
function readDocumentedFlags(page) {
  return readFileSync(page, 'utf8').match(/(?<=^\| `(?:-\w, )?)--[\w-]+/gm) ?? []
}

test('the docs list every flag in the help once, and no other flag', async () => {
  const cwd = project()
  const flags = new Set()
  for (const command of COMMANDS) {
    const { stdout } = await schemax(cwd, [command, '--help'])
    for (const flag of stdout.match(/(?<=^ {2}(?:-\w, )?)--[\w-]+/gm)) flags.add(flag)
  }
  const documented = ['docs/command.md', 'docs/diff.md'].flatMap(readDocumentedFlags)
  expect([...documented, ...FLAGS_IN_PARAGRAPHS].sort()).toEqual([...flags].sort())
})
