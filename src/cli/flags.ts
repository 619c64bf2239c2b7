import { InvalidArgumentError, Option } from 'commander'
import type { ComposeOptions } from '../compose/options'
import type { IgnoreRule } from '../core/diagnostics/diagnostic'
import { CHOICES } from '../core/options/options'
import {
  AUTH_MODES,
  TARGETS,
  type AppSyncOptions,
  type AuthMode,
} from '../dialects/appsync/options'
import { LEVELS, type Level } from '../diff/finding'
import { getErrorMessage } from '../util/text'

const REPORTERS = ['text', 'json', 'markdown', 'github'] as const

export type ReporterName = (typeof REPORTERS)[number]

/** What commander makes of the flags. One that was not given is absent, so that a config can set it. */
export interface Flags
  extends
    Omit<ComposeOptions, 'appsync' | 'typeResolutions' | 'ignoreRules' | 'scopedDirectives'>,
    AppSyncOptions {
  config?: string
  ignore?: string[]
  pluck?: boolean
  ignoreRule?: IgnoreRule[]
  scopedDirective?: string[]
  output?: string
  check?: boolean
  format?: boolean
  /** What one level is indented with. */
  indent?: string
  json?: boolean
  watch?: boolean
  caller?: string
  html?: boolean
  reporter?: ReporterName
  /** The first argument of `diff`. */
  before?: string | undefined
  operations?: string[]
  allow?: string[]
  beforeDefaultAuth?: AuthMode
  failOn?: Level | 'never'
}

function toIgnoreRule(text: string): IgnoreRule {
  const [, pattern, flags] = /^\/(.+)\/([a-z]*)$/s.exec(text) ?? []
  try {
    return pattern === undefined ? text : new RegExp(pattern, flags)
  } catch (error) {
    throw new InvalidArgumentError(`${getErrorMessage(error)}.`)
  }
}

function toMode(text: string): string {
  if (AUTH_MODES.some((mode) => mode === text)) return text
  throw new InvalidArgumentError(`Allowed choices are ${AUTH_MODES.join(', ')}.`)
}

function toIndent(text: string): string {
  const [, count = '1', letter] = /^([1-9]\d?)?([st])$/.exec(text) ?? []
  if (letter) return (letter === 's' ? ' ' : '\t').repeat(Number(count))
  throw new InvalidArgumentError('Give an optional count up to 99, then s or t, as in 2s or t.')
}

function repeating(flags: string, description: string, parse: (text: string) => unknown): Option {
  return new Option(flags, `${description} (repeats)`).argParser(
    (text, earlier: unknown[] | undefined) => [...(earlier ?? []), parse(text)],
  )
}

export const outputFlags = (): Option[] => [
  new Option('-o, --output <file>', 'write to this file, or - for standard output'),
  new Option('--check', 'write nothing, and fail if the output file is missing or differs'),
]

export const formatFlag = (): Option =>
  new Option('--format', "print through Prettier, with the project's settings")

export const indentFlag = (): Option =>
  new Option('--indent <unit>', 'spaces or tabs, as in 2s, 4s or t').argParser(toIndent)

export const watchFlag = (): Option =>
  new Option('--watch', 'run again whenever a source or the config changes')

export const jsonFlag = (): Option => new Option('--json', 'print JSON on standard output')

export const accessFlags = (): Option[] => [
  new Option('--caller <caller>', 'only what it reaches, as in api_key or cognito_user_pools:ops'),
  new Option('--html', 'make a page for the person who signs off the API').conflicts('json'),
]

export const reporterFlag = (): Option =>
  new Option('--reporter <name>', 'how to print the result').choices(REPORTERS)

export const diffFlags = (): Option[] => [
  repeating('--operations <source>', "clients' operations, in .graphql files or gql tags", String),
  repeating('--allow <coordinate>', 'list an agreed change there, but do not fail', String),
  new Option('--before-default-auth <mode>', "the API's former default mode").choices(AUTH_MODES),
  new Option('--fail-on <level>', 'fail on this level and above; by default breaking').choices([
    ...LEVELS,
    'never',
  ]),
]

export const sourceFlags = (): Option[] => [
  new Option('-c, --config <file>', 'by default schemax.config.{ts,js,mjs,cjs,json}'),
  repeating('--ignore <glob>', 'leave out these files', String),
  new Option('--pluck', 'read the gql tags of code files, and never run them'),
  repeating(
    '--ignore-rule <text>',
    "silence a code, a message's start or a /pattern/",
    toIgnoreRule,
  ),
  new Option('--strict', 'make every warning an error, except advice'),
  new Option('--pedantic', 'make every warning an error'),
]

export const composeFlags = (): Option[] => [
  new Option('-s, --style <style>', 'what becomes of comments and descriptions').choices(
    CHOICES.style,
  ),
  new Option('-f, --fill', 'give each type the fields of its interfaces'),
  new Option('--sort', 'order everything by name'),
  new Option('--naming <naming>', 'how inline types are named').choices(CHOICES.naming),
  new Option('--no-validate', "skip graphql's validation"),
  new Option('--directive-conflicts <how>', 'settle heads with different directives').choices(
    CHOICES.directiveConflicts,
  ),
  new Option('--field-conflicts <how>', 'settle fields that disagree').choices(
    CHOICES.fieldConflicts,
  ),
  repeating('--scoped-directive <name>', "keep a head's directive to its own fields", String),
  repeating('--omit <coordinate>', 'leave out a type or a field; * matches any letters', String),
  new Option('--target <target>', 'fit the output to its reader').choices(TARGETS),
  new Option('--default-auth <mode>', "the AppSync API's default mode").choices(AUTH_MODES),
  repeating('--additional-auth <mode>', `another of its modes: ${AUTH_MODES.join(', ')}`, toMode),
  new Option('--merged-api', 'apply @canonical, @hidden and @renamed'),
]
