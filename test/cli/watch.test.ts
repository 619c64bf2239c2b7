import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, readFileSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { describe, test, vi } from 'vitest'
import { BIN, project } from '../support/projects'

const query = (field) => `type Query { ${field}: Int }`
/** Several times the wait for further saves. */
const LONG_ENOUGH_MS = 600

function watching(files, words, onTestFinished, prepare = (cwd) => cwd) {
  const cwd = project(files)
  prepare(cwd)
  const child = spawn(process.execPath, [BIN, ...words.split(' '), '--watch'], { cwd })
  onTestFinished(() => void child.kill())
  let log = ''
  child.stderr.on('data', (chunk) => (log += chunk))
  const verdicts = () =>
    Array.from(log.matchAll(/^(.*) in \d+ ms\. Watching/gm), ([, verdict]) => verdict)
  let seen = 0
  return {
    cwd,
    child,
    verdicts,
    log: () => log,
    output: (name = 'out.graphql') => readFileSync(join(cwd, name), 'utf8'),
    save(name, text) {
      mkdirSync(dirname(join(cwd, name)), { recursive: true })
      writeFileSync(join(cwd, name), text)
    },
    remove: (name) => rmSync(join(cwd, name), { recursive: true }),
    /** The verdict of the next run. */
    async next() {
      await vi.waitUntil(() => verdicts().length > seen, { timeout: 60_000, interval: 20 })
      return verdicts()[seen++]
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
  test('goes on from a faulty first run, and keeps the last good output', async ({
    expect,
    onTestFinished,
  }) => {
    const { next, save, output, log, remove } = watching(
      {},
      'merge s/deep -o out.graphql',
      onTestFinished,
    )
    expect(await next()).toBe('Failed')
    save('s/deep/a.graphql', query('a'))
    expect([await next(), output()]).toEqual(['Done', expect.stringContaining('a: Int')])
    save('s/deep/a.graphql', 'type {')
    expect([await next(), output()]).toEqual(['Failed', expect.stringContaining('a: Int')])
    expect(log()).toContain('| type {')
    remove('s')
    expect(await next()).toBe('Failed')
    save('s/deep/b.graphql', query('b'))
    expect([await next(), output()]).toEqual(['Done', expect.stringContaining('b: Int')])

    remove('s')
    save('s/deep/b.graphql', query('c'))
    expect([await next(), output()]).toEqual(['Done', expect.stringContaining('c: Int')])
    save('s/deep/d.graphql', query('d'))
    expect([await next(), output()]).toEqual(['Done', expect.stringContaining('d: Int')])
  })

  test('runs once for a burst, and never for its output or an unrelated file', async ({
    expect,
    onTestFinished,
  }) => {
    const files = { 'a.graphql': query('a') }
    const { cwd, next, save, output, verdicts } = watching(
      files,
      'merge . -o gen/out.graphql --ignore no.graphql',
      onTestFinished,
    )
    await next()
    for (const field of ['b', 'c', 'd']) save(`${field}.graphql`, query(field))
    save('.a.graphql.swp', query('renamed'))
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
    expect(verdicts()).toEqual(['Done', 'Done'])
  })

  test('follows globs, links, imports that come later, and a config that comes and goes', async ({
    expect,
    onTestFinished,
  }) => {
    const files = {
      's/a.graphql': `#import ../lib/b.graphql\n${query('a')}`,
      'far.graphql': query('far'),
    }
    const { next, save, output, remove } = watching(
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
      save(name, query(field))
      expect([await next(), output()]).toEqual(['Done', expect.stringContaining(`${field}: Int`)])
    }
    save('schemax.config.json', '{ "omit": ')
    expect(await next()).toBe('Failed')
    save('schemax.config.json', '{ "omit": ["Query.z"] }')
    expect([await next(), output()]).toEqual(['Done', expect.not.stringContaining('z: Int')])
    remove('schemax.config.json')
    expect([await next(), output()]).toEqual(['Done', expect.stringContaining('z: Int')])
  })

  test('loads modules afresh, and outlives one that throws, exits or never ends', async ({
    expect,
    onTestFinished,
  }) => {
    const files = {
      'schemax.config.mjs': `export default { sources: 'a.mjs', output: 'out.graphql' }`,
      'a.mjs': `export { default } from './lib/part.mjs'`,
      'lib/part.mjs': `export default '${query('a')}'`,
    }
    const { cwd, child, next, save, output } = watching(files, 'merge', onTestFinished)
    const hang = async (mark) => {
      save(
        'lib/part.mjs',
        `import fs from 'node:fs'; fs.writeFileSync('${mark}', String(process.pid)); for (;;); export default ''`,
      )
      return Number(
        await vi.waitFor(() => readFileSync(join(cwd, mark), 'utf8') || Promise.reject(), 60_000),
      )
    }
    expect(await next()).toBe('Done')
    save('lib/part.mjs', 'throw new Error("no"); export default ""')
    expect(await next()).toBe('Failed')
    save('lib/part.mjs', 'process.exit(3); export default ""')
    expect(await next()).toBe('The run was cut short')
    await hang('first')
    save('lib/part.mjs', `export default '${query('b')}'`)
    expect([await next(), output()]).toEqual(['Done', expect.stringContaining('b: Int')])

    const pid = await hang('second')
    child.kill('SIGINT')
    expect(await once(child, 'close')).toEqual([null, 'SIGINT'])
    expect(isAlive(pid)).toBe(false)
  })

  test('leaves no process behind when it is killed', async ({ expect, onTestFinished }) => {
    const { child, next } = watching({ 'a.graphql': query('a') }, 'check a.graphql', onTestFinished)
    expect(await next()).toBe('Done')
    child.kill('SIGKILL')
    // The streams only close once no process holds them.
    expect(await once(child, 'close')).toEqual([null, 'SIGKILL'])
  })
})
