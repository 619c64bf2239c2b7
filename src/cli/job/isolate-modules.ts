// Keeps the user's modules and configs from changing the command's output or its exit status.

import childProcess from 'node:child_process'
import { Console } from 'node:console'
import fs from 'node:fs'
import { trackModules } from '../../files/modules/process-guard'
import { isArray, isRecord, once } from '../../util/collections'
import { escapeControlCharacters } from '../../util/text'
import { EXIT_USAGE_ERROR } from '../exit-status'
import { redirectStandardOutput } from '../terminal/streams'

const STDOUT = 1
const STDERR = 2

/** Loggers such as pino bypass `process.stdout`, and pass its descriptor to these functions. */
const WRITE_FUNCTIONS = ['write', 'writeSync', 'writev', 'writevSync', 'writeFile', 'writeFileSync']
const SPAWN_FUNCTIONS = ['spawn', 'spawnSync', 'execSync', 'execFileSync']

/** Call this before any module loads. Its changes last until the process ends. */
export const isolateModules = once((): void => {
  const getRunningModule = trackModules()

  // The command prints with `printResult`, so all other output can be redirected at all times.
  // This also covers a config's functions when we call them.
  Object.assign(console, new Console(process.stderr))
  redirectStandardOutput()
  mapArguments(fs, WRITE_FUNCTIONS, (value, index) =>
    index === 0 && value === STDOUT ? STDERR : value,
  )
  mapArguments(childProcess, SPAWN_FUNCTIONS, (value) =>
    isRecord(value) ? { ...value, stdio: redirectStdio(value.stdio) } : value,
  )

  // The loaders report an exit during the load. This is for a later exit, such as in a timer.
  process.on('exit', () => {
    const file = getRunningModule()
    if (!file) return
    const name = escapeControlCharacters(file.name)
    process.stderr.write(`error: The module ${name} ended the process before Schemax finished.\n`)
    process.exitCode = EXIT_USAGE_ERROR
  })
})

/** Replaces the named functions with functions that first pass each argument through `map`. */
function mapArguments(
  owner: object,
  names: readonly string[],
  map: (value: unknown, index: number) => unknown,
): void {
  for (const name of names) {
    const proxy = new Proxy(Reflect.get(owner, name) as (...values: unknown[]) => unknown, {
      apply: (original, self, values: unknown[]) => original.apply(self, values.map(map)),
    })
    Reflect.set(owner, name, proxy)
  }
}

/** Takes the `stdio` option of a child process, and sends its standard output to standard error. */
function redirectStdio(stdio: unknown): unknown {
  if (stdio === 'inherit') return ['inherit', STDERR, 'inherit']
  if (!isArray(stdio)) return stdio
  return stdio.map((target, index) =>
    target === STDOUT || target === process.stdout || (index === STDOUT && target === 'inherit')
      ? STDERR
      : target,
  )
}
