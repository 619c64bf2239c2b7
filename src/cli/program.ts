// Nothing here may import graphql or Prettier, so that --help and --version answer at once.

import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { Command, type Option } from 'commander'
import { printable } from '../core/diagnostics/wording'
import type { Action } from './job'
import { composeFlags, formatFlag, jsonFlag, outputFlags, sourceFlags, type Flags } from './flags'
import { OK, WRONG_CALL } from './status'

interface CommandSpec {
  readonly description: string
  readonly flags: readonly Option[]
  readonly examples: readonly string[]
  readonly load: () => Promise<Action>
}

const COMMANDS: Readonly<Record<string, CommandSpec>> = {
  merge: {
    description: 'print the composed SDL',
    flags: [...outputFlags(), formatFlag(), ...sourceFlags(), ...composeFlags()],
    examples: ['services -o schema.graphql', 'services -o schema.graphql --check'],
    load: () => import('./commands/merge'),
  },
  check: {
    description: 'print diagnostics only',
    flags: [jsonFlag(), ...sourceFlags(), ...composeFlags()],
    examples: ['services --target appsync --strict'],
    load: () => import('./commands/check'),
  },
  syntax: {
    description: 'parse each file alone',
    flags: sourceFlags(),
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
    flags: [jsonFlag(), ...outputFlags(), ...sourceFlags(), ...composeFlags()],
    examples: ['services --directive-conflicts preserve-access'],
    load: () => import('./commands/access'),
  },
}

const STATUSES = `Exit status:
  0  all is well
  1  a fault in the schema, or a stale file
  2  a wrong call, or a source that cannot be read`

/** commander's errors quote the arguments. Only these line ends are its own. */
const OWN_LINE_END = /\n(?=\(Did you mean |$)/

function helpAfter(commands: readonly (readonly [string, CommandSpec])[]): string {
  const lines = commands.flatMap(([name, { examples }]) =>
    examples.map((example) => `  schemax ${name} ${example}`),
  )
  return `\nExamples:\n${lines.join('\n')}\n\n${STATUSES}`
}

export function createProgram(): Command {
  const { version } = JSON.parse(readFileSync(join(__dirname, '../../package.json'), 'utf8')) as {
    version: string
  }
  const program = new Command('schemax')
    .description('Composes one GraphQL schema from many fragments.')
    .version(version)
    .configureOutput({
      outputError(text, write) {
        write(text.split(OWN_LINE_END).map(printable).join('\n'))
      },
    })
    .configureHelp({ minWidthToWrap: 16, subcommandTerm: (command) => command.name() })
    .addHelpText('after', helpAfter(Object.entries(COMMANDS)))
    .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? OK : WRONG_CALL))

  for (const [name, spec] of Object.entries(COMMANDS)) {
    const command = program
      .command(name)
      .description(spec.description)
      .argument('[sources...]', 'paths, folders and globs, or - for standard input')
      .addHelpText('after', helpAfter([[name, spec]]))
    for (const flag of spec.flags) command.addOption(flag)
    command.action(async (sources: string[], flags: Flags) => {
      if (command.getOptionValueSource('validate') === 'default') delete flags.validate
      const [{ execute }, action] = await Promise.all([import('./execute'), spec.load()])
      const status = await execute(action, sources, flags, name === 'check' && flags.json === true)
      process.exitCode ??= status
    })
  }
  return program
}
