// Lists the commands, and parses the command line. This file and its static imports must not load
// graphql or Prettier, so that --help and --version respond quickly.

import { Command, Option } from 'commander'
import type { EventEmitter } from 'node:events'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { escapeControlCharacters } from '../util/text'
import { EXIT_SUCCESS, EXIT_USAGE_ERROR } from './exit-status'
import {
  createAccessFlags,
  createCommonFlags,
  createComposeFlags,
  createDiffFlags,
  createFormatFlags,
  createJsonFlag,
  createOutputFlags,
  createReporterFlag,
  createWatchFlag,
  type Flags,
} from './flags'
import type { CommandModule, Invocation } from './job/job'
import { isWatchChild } from './watch/messages'

interface Example {
  readonly description: string
  /** The words that follow `schemax <command>`, quoted for a shell. */
  readonly args: string
}

interface CommandSpec {
  /** One line, for the list of commands in `schemax --help`. */
  readonly summary: string
  /** The text at the top of the command's own help. */
  readonly description: string
  readonly flags: readonly Option[]
  /** See `Invocation.diagnosticsAreResult`. */
  readonly diagnosticsAreResult?: boolean
  /** Whether the first argument is the source of an old schema. */
  readonly takesOldSchema?: boolean
  /** `schemax --help` shows the first example of each command. */
  readonly examples: readonly [Example] | readonly [Example, Example]
  readonly load: () => Promise<CommandModule>
}

const COMMANDS: Readonly<Record<string, CommandSpec>> = {
  merge: {
    summary: 'Merge the sources into one schema.',
    description:
      'Merge the sources into one schema, and validate it. The schema is printed as SDL, unless --output or the config names a file to write.',
    flags: [
      ...createOutputFlags(),
      ...createFormatFlags(),
      createWatchFlag(),
      ...createCommonFlags(),
      ...createComposeFlags(),
    ],
    examples: [
      {
        description: 'Merge the schema files in the folder "services" into one file.',
        args: 'services -o schema.graphql',
      },
      {
        description: 'In CI, fail if that file is out of date.',
        args: 'services -o schema.graphql --check',
      },
    ],
    load: () => import('./commands/merge'),
  },
  check: {
    summary: 'Report errors and warnings, without printing the schema.',
    description:
      'Merge and validate the sources, and report any errors and warnings. The schema is not printed or written.',
    flags: [
      createReporterFlag(),
      createJsonFlag(),
      createWatchFlag(),
      ...createCommonFlags(),
      ...createComposeFlags(),
    ],
    diagnosticsAreResult: true,
    examples: [
      {
        description: 'Check a schema for AWS AppSync, and treat warnings as errors.',
        args: 'services --target appsync --strict',
      },
      {
        description: 'In GitHub Actions, show the errors as annotations.',
        args: 'services --reporter github',
      },
    ],
    load: () => import('./commands/check'),
  },
  diff: {
    summary: 'Find changes that break clients or give callers more access.',
    description:
      'Compare an old schema with the current sources, and list the changes. Each change has a level. From most to least severe, the levels are exposing (a caller gains access), breaking, dangerous and safe.',
    flags: [
      ...createDiffFlags(),
      createReporterFlag(),
      createJsonFlag(),
      ...createCommonFlags(),
      ...createComposeFlags(),
    ],
    takesOldSchema: true,
    examples: [
      {
        description: 'Compare the project on the branch "main" with the working tree.',
        args: 'git:main services',
      },
      {
        description: 'Find the changes since the tag "v2" that break the operations of an app.',
        args: `git:v2:services services --operations 'app/**/*.tsx'`,
      },
    ],
    load: () => import('./commands/diff'),
  },
  syntax: {
    summary: 'Check the syntax of each file.',
    description:
      'Check the syntax of each file, and print OK or ERROR for it. The files are not merged, so a file may use types that are defined elsewhere.',
    flags: [createJsonFlag(), ...createCommonFlags()],
    diagnosticsAreResult: true,
    examples: [
      {
        description: 'Check the syntax of every .graphql file in the folder "src".',
        args: `'src/**/*.graphql'`,
      },
    ],
    load: () => import('./commands/syntax'),
  },
  introspect: {
    summary: 'Print the introspection result of the schema as JSON.',
    description:
      'Merge the sources, and print the JSON that a server would return for an introspection query.',
    flags: [...createOutputFlags(), ...createCommonFlags(), ...createComposeFlags()],
    examples: [
      {
        description: 'Write the introspection result to a file, for a code generator.',
        args: 'services -o schema.json',
      },
    ],
    load: () => import('./commands/introspect'),
  },
  access: {
    summary: 'Show who can read each field of an AWS AppSync API.',
    description:
      'Merge the sources, and show which AWS AppSync auth modes and Cognito groups can read each field.',
    flags: [
      ...createAccessFlags(),
      createJsonFlag(),
      ...createOutputFlags(),
      ...createCommonFlags(),
      ...createComposeFlags(),
    ],
    examples: [
      {
        description: 'List the fields that a caller with the API key can reach.',
        args: 'services --caller api_key',
      },
      {
        description: 'Write an HTML page for reviewing who can read what.',
        args: 'services --html -o access.html',
      },
    ],
    load: () => import('./commands/access'),
  },
}

const PROGRAM_DESCRIPTION = `Build one GraphQL schema from many fragments. A fragment is one service's part of the schema, such as a .graphql file.

Run "schemax <command> --help" to see the options of a command.`

const SOURCES_DESCRIPTION =
  'The files, folders or globs to read. Put globs in quotes. Use - for standard input. Default: the sources in the config file.'

const OLD_SCHEMA_DESCRIPTION =
  'The old schema: a file, folder or glob. git:<revision> builds it from that revision, and runs the config and modules of the revision. git:<revision>:<source> reads it from git, and runs no code. Default: the first output in the config file.'

const EXIT_STATUS_HELP = `Exit status:
  0  Success.
  1  The schema has errors, --check found a difference, or a change fails diff.
  2  The command line or config is wrong, or a file cannot be read or written.`

/**
 * Matches the line breaks that commander itself puts in an error. Any other line break comes from
 * an argument that the error quotes, and must be escaped.
 */
const COMMANDER_LINE_BREAK = /\n(?=\(Did you mean |$)/

const LOOKS_LIKE_FLAG = /^(?:--(?:[a-z][a-z-]*(?:=.*)?)?|-[a-z]+)$/is

export function createProgram(): Command {
  const version = readVersion()
  const firstExamples = Object.entries(COMMANDS).map(([name, { examples }]) =>
    renderExample(name, examples[0]),
  )
  const program = new Command('schemax')
    .description(PROGRAM_DESCRIPTION)
    .enablePositionalOptions()
    .configureOutput({
      outputError(text, write) {
        write(text.split(COMMANDER_LINE_BREAK).map(escapeControlCharacters).join('\n'))
      },
    })
    .configureHelp({ minWidthToWrap: 16, subcommandTerm: (command) => command.name() })
    .helpOption('-h, --help', 'Show this help.')
    .helpCommand('help [command]', 'Show the help for a command.')
    .addHelpText('after', renderHelpFooter(firstExamples))
    .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? EXIT_SUCCESS : EXIT_USAGE_ERROR))
  addVersionFlag(program, version)

  for (const [name, spec] of Object.entries(COMMANDS)) {
    const command = program.command(name)
    configureCommand(command, spec)
    addVersionFlag(command, version)
  }
  return program
}

function readVersion(): string {
  const text = readFileSync(join(__dirname, '../../package.json'), 'utf8')
  return (JSON.parse(text) as { version: string }).version
}

function renderExample(commandName: string, { description, args }: Example): string {
  return `  # ${description}\n  schemax ${commandName} ${args}`
}

/** The examples come last, so that they are still on the screen when the help has scrolled by. */
function renderHelpFooter(examples: readonly string[]): string {
  return `\n${EXIT_STATUS_HELP}\n\nExamples:\n${examples.join('\n\n')}`
}

function configureCommand(command: Command, spec: CommandSpec): void {
  const examples = spec.examples.map((example) => renderExample(command.name(), example))
  command
    .summary(spec.summary)
    .description(spec.description)
    .addHelpText('after', renderHelpFooter(examples))
  if (spec.takesOldSchema) command.argument('[before]', OLD_SCHEMA_DESCRIPTION)
  command.argument('[sources...]', SOURCES_DESCRIPTION)
  for (const flag of spec.flags) addFlag(command, flag)

  command.action(async () => {
    const flags = command.opts<Flags>()
    const sources = [...command.args]
    if (spec.takesOldSchema) flags.before = sources.shift()
    // commander sets `validate` to true when --no-validate is absent, which would override the config.
    if (command.getOptionValueSource('validate') === 'default') delete flags.validate
    if (flags.watch && sources.includes('-'))
      command.error('error: --watch cannot be used with standard input')
    await startCommand(spec, sources, flags)
  })
}

/** Also rejects a value that looks like a flag. commander would read `-o --check` as a file name. */
function addFlag(command: Command, flag: Option): void {
  command.on(`option:${flag.name()}`, (value: unknown) => {
    if (typeof value === 'string' && LOOKS_LIKE_FLAG.test(value))
      command.error(`error: option '${flag.flags}' needs a value, but got the flag '${value}'`)
  })
  command.addOption(flag)
}

/**
 * Adds `-v, --version`, and the hidden alias `-V`. Each command gets its own flag. If the program's
 * flag applied everywhere, `merge -o -v` would print the version and not report the missing value.
 */
function addVersionFlag(command: Command, version: string): void {
  command
    .version(version, '-v, --version', 'Print the version of Schemax.')
    .addOption(new Option('-V').hideHelp())
    .on('option:V', () => (command as unknown as EventEmitter).emit('option:version'))
}

/** With --watch, this runs in two processes: the watcher, and its child that runs the command. */
async function startCommand(
  { load, diagnosticsAreResult = false }: CommandSpec,
  sources: readonly string[],
  flags: Flags,
): Promise<void> {
  if (flags.watch && !isWatchChild()) {
    const { runWatchLoop } = await import('./watch/watch')
    return runWatchLoop(flags)
  }
  const invocation: Invocation = { command: await load(), sources, flags, diagnosticsAreResult }
  if (flags.watch) {
    const { serveRunRequests } = await import('./watch/child')
    return serveRunRequests(invocation)
  }
  const { executeCommand } = await import('./job/execute')
  process.once('exit', failEarlyExit)
  const status = await executeCommand(invocation).finally(() => process.off('exit', failEarlyExit))
  process.exitCode = status
}

/** A user's module may call `process.exit(0)`. A command that did not finish must not pass. */
function failEarlyExit(status: number): void {
  if (status !== EXIT_SUCCESS || process.exitCode === EXIT_USAGE_ERROR) return
  process.stderr.write('error: A module ended the process before the command finished.\n')
  process.exitCode = EXIT_USAGE_ERROR
}
