// Defines the flags and their help text. program.ts decides which command takes which flags.

import { InvalidArgumentError, Option } from 'commander'
import type { ComposeOptions } from '../compose/options'
import type { IgnoreRule } from '../core/diagnostics/diagnostic'
import { CHOICES } from '../core/options/options'
import {
  AUTH_MODES,
  MODES_BY_AWS_NAME,
  TARGETS,
  type AppSyncOptions,
  type AuthMode,
} from '../dialects/appsync/options'
import { LEVELS, type Level } from '../diff/codes'
import { getErrorMessage } from '../util/text'

const REPORTER_NAMES = ['text', 'json', 'markdown', 'github'] as const

export type ReporterName = (typeof REPORTER_NAMES)[number]

/** The parsed flags. A flag that was not given is absent, so that the config can set its option. */
export interface Flags
  extends
    Omit<
      ComposeOptions,
      | 'appsync'
      | 'typeResolutions'
      | 'ignoreRules'
      | 'scopedDirectives'
      | 'authDirectives'
      | 'logger'
    >,
    AppSyncOptions {
  config?: string
  ignore?: string[]
  pluck?: boolean
  api?: string
  ignoreRule?: IgnoreRule[]
  scopedDirective?: string[]
  authDirective?: string[]
  output?: string
  check?: boolean
  force?: boolean
  format?: boolean
  /** The whitespace for one level of indentation. */
  indent?: string
  json?: boolean
  watch?: boolean
  caller?: string
  html?: boolean
  reporter?: ReporterName
  /** The source of the old schema, which is the first argument of `diff`. */
  before?: string | undefined
  operations?: string[]
  allow?: string[]
  allowDeprecated?: boolean
  beforeDefaultAuth?: AuthMode
  failOn?: Level | 'never'
}

/** Text that is written as `/pattern/flags` becomes a regular expression. */
function parseIgnoreRule(text: string): IgnoreRule {
  const [, pattern, flags] = /^\/(.+)\/([a-z]*)$/s.exec(text) ?? []
  try {
    return pattern === undefined ? text : new RegExp(pattern, flags)
  } catch (error) {
    throw new InvalidArgumentError(`${getErrorMessage(error)}.`)
  }
}

function parseAuthMode(text: string): AuthMode {
  const mode = MODES_BY_AWS_NAME.get(text) ?? AUTH_MODES.find((name) => name === text)
  if (mode) return mode
  throw new InvalidArgumentError(
    `Allowed choices are ${AUTH_MODES.join(', ')}. AWS's names, such as AWS_IAM, work too.`,
  )
}

/** `none` gives an empty list, which says that the API has no other modes. */
function addAdditionalAuth(text: string, previous: AuthMode[] | undefined): AuthMode[] {
  const modes = text === 'none' ? [] : [parseAuthMode(text)]
  if (previous && (previous.length === 0) !== (modes.length === 0))
    throw new InvalidArgumentError('"none" cannot be combined with a mode.')
  return [...(previous ?? []), ...modes]
}

/** Turns `2s` into two spaces, and `t` into one tab. */
function parseIndent(text: string): string {
  const [, count = '1', letter] = /^([1-9]\d?)?([st])$/.exec(text) ?? []
  if (letter) return (letter === 's' ? ' ' : '\t').repeat(Number(count))
  throw new InvalidArgumentError(
    'Write an optional count up to 99, then s for spaces or t for tabs, as in 2s or t.',
  )
}

/** Creates a flag that can be given several times. Its values are collected in an array. */
function createRepeatableFlag(
  syntax: string,
  description: string,
  parse: (text: string) => unknown = String,
): Option {
  return new Option(syntax, `${description} Can be repeated.`).argParser(
    (text, previous: unknown[] | undefined) => [...(previous ?? []), parse(text)],
  )
}

/** Puts flags under a heading of their own in `--help`. */
function setHelpHeading(heading: string, flags: readonly Option[]): Option[] {
  return flags.map((flag) => flag.helpGroup(heading))
}

export function createOutputFlags(): Option[] {
  return [
    new Option('-o, --output <file>', 'Write the result to this file. Use - for standard output.'),
    new Option(
      '--check',
      'Do not write the output file, but fail if it is missing or out of date.',
    ),
    new Option(
      '--force',
      'Overwrite the output file even if it looks like a fragment that you wrote.',
    ),
  ]
}

export function createFormatFlags(): Option[] {
  return [
    new Option('--format', "Format the schema with Prettier, using your project's settings."),
    new Option(
      '--indent <unit>',
      'Set the indentation, such as 2s for two spaces or t for one tab.',
    ).argParser(parseIndent),
  ]
}

export function createWatchFlag(): Option {
  return new Option('--watch', 'Run again whenever a source or the config file changes.')
}

export function createJsonFlag(): Option {
  return new Option('--json', 'Print the result as JSON.')
}

export function createReporterFlag(): Option {
  return new Option('--reporter <name>', 'Choose the format of the result. Default: text.').choices(
    REPORTER_NAMES,
  )
}

export function createAccessFlags(): Option[] {
  return [
    new Option(
      '--caller <caller>',
      'Show only the fields that this caller can reach. Name an auth mode, such as api_key, or a Cognito group, such as cognito_user_pools:admins.',
    ),
    new Option('--html', 'Print the result as an interactive HTML page.').conflicts('json'),
  ]
}

export function createDiffFlags(): Option[] {
  return [
    createRepeatableFlag(
      '--operations <source>',
      "Read your clients' operations from these files or folders, such as .graphql files, code and persisted queries. A breaking change that affects no operation is then reported as dangerous.",
    ),
    createRepeatableFlag(
      '--allow <coordinate>',
      'Do not fail on changes to this type or field, such as User.email. The changes are still listed.',
    ),
    new Option(
      '--allow-deprecated',
      'Report the removal of an already deprecated field, argument or enum value as dangerous, unless an operation still uses it.',
    ),
    new Option(
      '--before-default-auth <mode>',
      "Set the old schema's default auth mode, if it differs from --default-auth.",
    )
      .choices(AUTH_MODES)
      .argParser(parseAuthMode),
    new Option(
      '--fail-on <level>',
      'Fail if a change is at least this severe. Default: breaking.',
    ).choices([...LEVELS, 'never']),
  ]
}

/** Creates the flags that every command takes. */
export function createCommonFlags(): Option[] {
  return [
    ...setHelpHeading('Input options:', [
      new Option(
        '-c, --config <file>',
        'Use this config file. Default: schemax.config.{ts,js,mjs,cjs,json,mts,cts} in the current folder.',
      ),
      createRepeatableFlag('--ignore <glob>', 'Skip the files that match this glob.'),
      new Option(
        '--pluck',
        'Read the gql tags in JavaScript and TypeScript files, without running the files.',
      ),
      new Option(
        '--api <name>',
        'Choose one API by its logical id or name, if a deployment file has several.',
      ),
    ]),
    ...setHelpHeading('Diagnostic options:', [
      createRepeatableFlag(
        '--ignore-rule <text>',
        'Silence a diagnostic. Give its code, the start of its message, or a /pattern/ that matches its message.',
        parseIgnoreRule,
      ),
      new Option('--strict', 'Treat warnings as errors, except the warnings that are only advice.'),
      new Option('--pedantic', 'Treat all warnings as errors, including advice.'),
    ]),
  ]
}

/** Creates the flags that set the library's options of the same names. */
export function createComposeFlags(): Option[] {
  return [
    ...setHelpHeading('Schema options:', [
      new Option(
        '-s, --style <style>',
        'Choose how comments and descriptions are printed: "default" keeps both, "descriptions" turns comments into descriptions, "appsync" turns descriptions into comments, and "bare" removes both.',
      ).choices(CHOICES.style),
      new Option('-f, --fill', "Add any missing fields of a type's interfaces to the type."),
      new Option('--sort', 'Sort the types and their members by name.'),
      new Option(
        '--naming <naming>',
        'Name each inline type after a hash of its content, or after the path to its field. Default: hash.',
      ).choices(CHOICES.naming),
      new Option('--no-validate', 'Skip GraphQL validation. Conflicts are still errors.'),
      new Option(
        '--directive-conflicts <policy>',
        'Choose what happens when fragments put different directives on the same type: "merge" keeps all the directives, and "preserve-access" moves auth directives to the fields that they were written for. Default: error.',
      ).choices(CHOICES.directiveConflicts),
      new Option(
        '--field-conflicts <policy>',
        'Choose which definition wins when fragments define the same field differently. Default: error.',
      ).choices(CHOICES.fieldConflicts),
      createRepeatableFlag(
        '--scoped-directive <name>',
        'When a fragment puts this directive on a type, apply it only to the fields that the fragment defines there.',
      ),
      createRepeatableFlag(
        '--auth-directive <name>',
        'Name a directive that restricts who can read a field, so that changes to it are reported.',
      ),
      createRepeatableFlag(
        '--omit <coordinate>',
        "Remove a type or field from the schema. * is a wildcard, as in 'Query.debug*'.",
      ),
    ]),
    ...setHelpHeading('AWS AppSync options:', [
      new Option(
        '--target <target>',
        'Adapt the schema for where it will be used: "appsync" for deploying to AppSync, or "standalone" for other tools, which need the built-in scalars and directives declared.',
      ).choices(TARGETS),
      new Option('--default-auth <mode>', "Set the API's default auth mode.")
        .choices(AUTH_MODES)
        .argParser(parseAuthMode),
      new Option(
        '--additional-auth <mode>',
        'Add another auth mode of the API, or write "none" if it has no others. The modes are the same as for --default-auth. Can be repeated.',
      ).argParser(addAdditionalAuth),
      new Option(
        '--default-action <action>',
        "The user pool's default action, if the default mode is Cognito. With deny, a root field needs @aws_auth.",
      ).choices(['allow', 'deny']),
      new Option(
        '--propagate-auth',
        'Open each result type that has no auth directive to the callers who can reach it.',
      ),
      new Option(
        '--merged-api',
        'Apply @canonical, @hidden and @renamed, as an AppSync Merged API does.',
      ),
    ]),
  ]
}
