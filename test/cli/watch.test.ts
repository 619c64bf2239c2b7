import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, readFileSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { describe, test, vi } from 'vitest'
import { BIN, project } from '../support/projects'

const createQuery = (field) => `type Query { ${field}: Int }`
/** Several times the debounce delay, so that any run that was triggered has started. */
const LONG_ENOUGH_MS = 600

/** Starts the command with --watch in a new project, and returns helpers to edit and observe it. */
function startWatching(files, args, onTestFinished, prepare = (cwd) => cwd) {
  const cwd = project(files)
  prepare(cwd)
  const child = spawn(process.execPath, [BIN, ...args.split(' '), '--watch'], { cwd })
  onTestFinished(() => void child.kill())
  let log = ''
  child.stderr.on('data', (chunk) => (log += chunk))
  const getOutcomes = () =>
    Array.from(log.matchAll(/^(.*) in \d+ ms\. Watching/gm), ([, outcome]) => outcome)
  let seen = 0
  return {
    cwd,
    child,
    getOutcomes,
    log: () => log,
    output: (name = 'out.graphql') => readFileSync(join(cwd, name), 'utf8'),
    save(name, text) {
      mkdirSync(dirname(join(cwd, name)), { recursive: true })
      writeFileSync(join(cwd, name), text)
    },
    remove: (name) => rmSync(join(cwd, name), { recursive: true }),
    /** Waits for the next run to finish, and returns its outcome, such as "Done". */
    async next() {
      await vi.waitUntil(() => getOutcomes().length > seen, { timeout: 60_000, interval: 20 })
      return getOutcomes()[seen++]
    },
  }
}

const isAlive = (pid) => {
  try {
    return process.kill(pid, 0)
  } catch {
    return false
  }
}

describe.concurrent('--watch', () => {
  test('keeps watching after a failed run, and keeps the last good output', async ({
    expect,
    onTestFinished,
  }) => {
    const { next, save, output, log, remove } = startWatching(
      {},
      'merge s/deep -o out.graphql',
      onTestFinished,
    )
    expect(await next()).toBe('Failed')
    save('s/deep/a.graphql', createQuery('a'))
    expect([await next(), output()]).toEqual(['Done', expect.stringContaining('a: Int')])
    save('s/deep/a.graphql', 'type {')
    expect([await next(), output()]).toEqual(['Failed', expect.stringContaining('a: Int')])
    expect(log()).toContain('| type {')
    remove('s')
    expect(await next()).toBe('Failed')
    save('s/deep/b.graphql', createQuery('b'))
    expect([await next(), output()]).toEqual(['Done', expect.stringContaining('b: Int')])

    remove('s')
    save('s/deep/b.graphql', createQuery('c'))
    expect([await next(), output()]).toEqual(['Done', expect.stringContaining('c: Int')])
    save('s/deep/d.graphql', createQuery('d'))
    expect([await next(), output()]).toEqual(['Done', expect.stringContaining('d: Int')])
  })

  test('runs once for several quick saves, and never for its output or an unrelated file', async ({
    expect,
    onTestFinished,
  }) => {
    const files = { 'a.graphql': createQuery('a') }
    const { cwd, next, save, output, getOutcomes } = startWatching(
      files,
      'merge . -o gen/out.graphql --ignore no.graphql',
      onTestFinished,
    )
    await next()
    for (const field of ['b', 'c', 'd']) save(`${field}.graphql`, createQuery(field))
    save('.a.graphql.swp', createQuery('renamed'))
    renameSync(join(cwd, '.a.graphql.swp'), join(cwd, 'a.graphql'))
    await next()
    expect(output('gen/out.graphql')).toMatch(/renamed: Int\s+b: Int\s+c: Int\s+d: Int/)
    for (const name of [
      'no.graphql',
      'notes.md',
      'code.js',
      '.cache/x.graphql',
      'node_modules/x.graphql',
    ])
      save(name, '')
    await sleep(LONG_ENOUGH_MS)
    expect(getOutcomes()).toEqual(['Done', 'Done'])
  })

  test('follows globs, links, imported files that are created later, and a config that is added or removed', async ({
    expect,
    onTestFinished,
  }) => {
    const files = {
      's/a.graphql': `#import ../lib/b.graphql\n${createQuery('a')}`,
      'far.graphql': createQuery('far'),
    }
    const { next, save, output, remove } = startWatching(
      files,
      'merge s/**/*.graphql -o out.graphql',
      onTestFinished,
      (cwd) => symlinkSync('../far.graphql', join(cwd, 's/link.graphql')),
    )
    await next()
    for (const [name, field] of [
      ['lib/b.graphql', 'b'],
      ['lib/b.graphql', 'again'],
      ['s/x/y/z.graphql', 'z'],
      ['far.graphql', 'linked'],
    ]) {
      save(name, createQuery(field))
      expect([await next(), output()]).toEqual(['Done', expect.stringContaining(`${field}: Int`)])
    }
    save('schemax.config.json', '{ "omit": ')
    expect(await next()).toBe('Failed')
    save('schemax.config.json', '{ "omit": ["Query.z"] }')
    expect([await next(), output()]).toEqual(['Done', expect.not.stringContaining('z: Int')])
    remove('schemax.config.json')
    expect([await next(), output()]).toEqual(['Done', expect.stringContaining('z: Int')])
  })

  test('reloads modules, and survives a module that throws, exits or hangs', async ({
    expect,
    onTestFinished,
  }) => {
    const files = {
      'schemax.config.mjs': `export default { sources: 'a.mjs', output: 'out.graphql' }`,
      'a.mjs': `export { default } from './lib/part.mjs'`,
      'lib/part.mjs': `export default '${createQuery('a')}'`,
    }
    const { cwd, child, next, save, output } = startWatching(files, 'merge', onTestFinished)
    const hang = async (pidFile) => {
      save(
        'lib/part.mjs',
        `import fs from 'node:fs'; fs.writeFileSync('${pidFile}', String(process.pid)); for (;;); export default ''`,
      )
      return Number(
        await vi.waitFor(
          () => readFileSync(join(cwd, pidFile), 'utf8') || Promise.reject(),
          60_000,
        ),
      )
    }
    expect(await next()).toBe('Done')
    save('lib/part.mjs', 'throw new Error("no"); export default ""')
    expect(await next()).toBe('Failed')
    save('lib/part.mjs', 'process.exit(3); export default ""')
    expect(await next()).toBe('Failed')
    save('lib/part.mjs', 'process.kill(process.pid, "SIGKILL"); export default ""')
    expect(await next()).toBe('Ended without a result')
    await hang('first')
    save('lib/part.mjs', `export default '${createQuery('b')}'`)
    expect([await next(), output()]).toEqual(['Done', expect.stringContaining('b: Int')])

    const pid = await hang('second')
    child.kill('SIGINT')
    expect(await once(child, 'close')).toEqual([null, 'SIGINT'])
    expect(isAlive(pid)).toBe(false)
  })

  test('suggests flags in hints on every run', async ({ expect, onTestFinished }) => {
    const files = { 'a.graphql': createQuery('a'), 'b.graphql': 'type Query { a: ID }' }
    const { next, save, log } = startWatching(files, 'check .', onTestFinished)
    expect(await next()).toBe('Failed')
    save('b.graphql', 'type Query { a: String }')
    expect(await next()).toBe('Failed')
    expect(log().match(/hint: .*--field-conflicts/g)).toHaveLength(2)
  })

  test('leaves no process behind when it is killed', async ({ expect, onTestFinished }) => {
    const { child, next } = startWatching(
      { 'a.graphql': createQuery('a') },
      'check a.graphql',
      onTestFinished,
    )
    expect(await next()).toBe('Done')
    child.kill('SIGKILL')
    // "close" is emitted only when no process has the output streams open, including the child.
    expect(await once(child, 'close')).toEqual([null, 'SIGKILL'])
  })
})
