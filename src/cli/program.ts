// Nothing here may import graphql or Prettier, so that --help and --version answer at once.

import { Command, Option } from 'commander'
import type { EventEmitter } from 'node:events'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { escapeControlCharacters } from '../util/text'
import {
  accessFlags,
  composeFlags,
  diffFlags,
  formatFlag,
  indentFlag,
  jsonFlag,
  outputFlags,
  reporterFlag,
  sourceFlags,
  watchFlag,
  type Flags,
} from './flags'
import type { Action } from './job/job'
import { OK, WRONG_CALL } from './status'
import { isWatchersChild } from './watch/messages'

interface CommandSpec {
  readonly description: string
  readonly flags: readonly Option[]
  /** Whether `--json` is about its diagnostics, and not its result. */
  readonly printsDiagnostics?: boolean
  readonly takesBefore?: boolean
  readonly examples: readonly string[]
  readonly load: () => Promise<Action>
}

const COMMANDS: Readonly<Record<string, CommandSpec>> = {
  merge: {
    description: 'print the composed SDL',
    flags: [
      ...outputFlags(),
      formatFlag(),
      indentFlag(),
      watchFlag(),
      ...sourceFlags(),
      ...composeFlags(),
    ],
    examples: ['services -o schema.graphql', 'services -o schema.graphql --check'],
    load: () => import('./commands/merge'),
  },
  check: {
    description: 'print diagnostics only',
    flags: [reporterFlag(), jsonFlag(), watchFlag(), ...sourceFlags(), ...composeFlags()],
    printsDiagnostics: true,
    examples: ['services --target appsync --strict'],
    load: () => import('./commands/check'),
  },
  diff: {
    description: 'print which clients break, and who gains access',
    flags: [...diffFlags(), reporterFlag(), jsonFlag(), ...sourceFlags(), ...composeFlags()],
    takesBefore: true,
    examples: [
      'git:main:schema.graphql services',
      `git:v2:services services --operations 'app/**/*.tsx'`,
    ],
    load: () => import('./commands/diff'),
  },
  syntax: {
    description: 'parse each file alone',
    flags: [jsonFlag(), ...sourceFlags()],
    printsDiagnostics: true,
    examples: [`'src/**/*.graphql'`],
    load: () => import('./commands/syntax'),
  },
  introspect: {
    description: 'print the introspection result',
    flags: [...outputFlags(), ...sourceFlags(), ...composeFlags()],
    examples: ['services -o schema.json'],
    load: () => import('./commands/introspect'),
  },
  access: {
    description: 'print who may read each field in AppSync',
    flags: [...accessFlags(), jsonFlag(), ...outputFlags(), ...sourceFlags(), ...composeFlags()],
    examples: ['services --caller api_key', 'services --html -o access.html'],
    load: () => import('./commands/access'),
  },
}

const STATUSES = `Exit status:
  0  all is well
  1  a fault in the schema, a stale file, or a change that fails
  2  a wrong call, or a source that cannot be read`

/** commander's errors quote the arguments. Only these line ends are its own. */
const OWN_LINE_END = /\n(?=\(Did you mean |$)/

const FLAG = /^(?:--(?:[a-z][a-z-]*(?:=.*)?)?|-[a-z]+)$/is

function helpAfter(commands: readonly (readonly [string, CommandSpec])[]): string {
  const lines = commands.flatMap(([name, { examples }]) =>
    examples.map((example) => `  schemax ${name} ${example}`),
  )
  return `\nExamples:\n${lines.join('\n')}\n\n${STATUSES}`
}

/** commander would take `-o --check` for a file of that name. */
function addFlag(command: Command, flag: Option): void {
  command.on(`option:${flag.name()}`, (value: unknown) => {
    if (typeof value === 'string' && FLAG.test(value))
      command.error(`error: option '${flag.flags}' needs a value, but got the flag '${value}'`)
  })
  command.addOption(flag)
}

/** Each command has its own, so that `-o -v` is seen as a missing value. */
function addVersion(command: Command, version: string): void {
  command
    .version(version, '-v, --version')
    .addOption(new Option('-V').hideHelp())
    .on('option:V', () => (command as unknown as EventEmitter).emit('option:version'))
}

async function start(spec: CommandSpec, sources: readonly string[], flags: Flags): Promise<void> {
  if (flags.watch && !isWatchersChild()) return (await import('./watch/watch')).watch(flags)
  const { printsDiagnostics = false } = spec
  const call = { action: await spec.load(), sources, flags, printsDiagnostics }
  if (flags.watch) return (await import('./watch/child')).serveRuns(call)
  const status = await (await import('./job/execute')).execute(call)
  process.exitCode ??= status
}

export function createProgram(): Command {
  const { version } = JSON.parse(readFileSync(join(__dirname, '../../package.json'), 'utf8')) as {
    version: string
  }
  const program = new Command('schemax')
    .description('Composes one GraphQL schema from many fragments.')
    .enablePositionalOptions()
    .configureOutput({
      outputError(text, write) {
        write(text.split(OWN_LINE_END).map(escapeControlCharacters).join('\n'))
      },
    })
    .configureHelp({ minWidthToWrap: 16, subcommandTerm: (command) => command.name() })
    .addHelpText('after', helpAfter(Object.entries(COMMANDS)))
    .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? OK : WRONG_CALL))
  addVersion(program, version)

  for (const [name, spec] of Object.entries(COMMANDS)) {
    const command = program.command(name).description(spec.description)
    if (spec.takesBefore)
      command.argument(
        '[before]',
        "a source, or git:<revision>:<source>; by default the config's output",
      )
    command
      .argument('[sources...]', 'paths, folders and globs, or - for standard input')
      .addHelpText('after', helpAfter([[name, spec]]))
    for (const flag of spec.flags) addFlag(command, flag)
    addVersion(command, version)
    command.action(async () => {
      const flags = command.opts<Flags>()
      const sources = [...command.args]
      if (spec.takesBefore) flags.before = sources.shift()
      if (command.getOptionValueSource('validate') === 'default') delete flags.validate
      if (flags.watch && sources.includes('-'))
        command.error('error: standard input cannot be watched')
      await start(spec, sources, flags)
    })
  }
  return program
}
