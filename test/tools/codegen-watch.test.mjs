import assert from 'node:assert/strict'
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { setTimeout as sleep } from 'node:timers/promises'
import { here, project, readDocumentedBlocks } from './project.mjs'

const [WITH_WATCH_PATTERN] = readDocumentedBlocks('ts file=codegen.ts')
const [WATCH_SETTING] = readDocumentedBlocks('ts').filter((block) => block.startsWith('watch:'))
const WITH_WATCH = WITH_WATCH_PATTERN.replace(/watchPattern:.*/, '').replace(
  'generates:',
  `${WATCH_SETTING}\ngenerates:`,
)

for (const [name, config, flags] of [
  ['watchPattern and --watch', WITH_WATCH_PATTERN, ['--watch']],
  ['watch', WITH_WATCH, []],
]) {
  test(`with ${name}, the types follow the fragments`, { timeout: 60_000 }, async (t) => {
    const cwd = project(t, {
      'codegen.ts': config,
      'schemax.config.ts': `export default { sources: 'services/*' }`,
      'services/orders/schema.graphql': 'type Query { orders: Int }',
    })
    const program = here('node_modules/.bin/graphql-codegen')
    const child = spawn(process.execPath, [program, ...flags], { cwd })
    const closed = once(child, 'close')
    let log = ''
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (log += text))

    const waitUntil = async (isDone) => {
      while (!isDone()) {
        assert.equal(child.exitCode, null, log)
        await sleep(50, undefined, { signal: t.signal })
      }
    }
    const typesPath = join(cwd, 'types.ts')
    const readFields = () =>
      existsSync(typesPath) ? readFileSync(typesPath, 'utf8').match(/\w+(?=\?: Maybe)/g) : []
    const waitForFields = (...fields) => waitUntil(() => String(readFields()) === String(fields))

    try {
      await waitUntil(() => log.includes('Watching for changes'))
      assert.deepEqual(readFields(), ['orders'])
      // That message comes just before the watcher starts, so the first change may be missed.
      while (String(readFields()) !== 'carts') {
        writeFileSync(join(cwd, 'services/orders/schema.graphql'), 'type Query { carts: Int }')
        await sleep(1000, undefined, { signal: t.signal })
      }
      writeFileSync(join(cwd, 'services/orders/more.graphql'), 'type Query { users: Int }')
      await waitForFields('carts', 'users')
      rmSync(join(cwd, 'services/orders/schema.graphql'))
      await waitForFields('users')
    } finally {
      child.kill('SIGKILL')
      await closed
    }
  })
}
