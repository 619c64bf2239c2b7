import { InvalidArgumentError, Option } from 'commander'
import type { IgnoreRule } from '../diagnostics/diagnostic'
import { messageOf } from '../diagnostics/wording'
import { AUTH_MODES, CHOICES, type AppSyncOptions, type ComposeOptions } from '../options/options'

/** What commander makes of the flags. One that was not given is absent, so that a config can set it. */
export interface Flags
  extends
    Omit<ComposeOptions, 'appsync' | 'typeResolutions' | 'ignoreRules'>,
    Omit<AppSyncOptions, 'additionalAuth'> {
  config?: string
  ignore?: string[]
  ignoreRule?: IgnoreRule[]
  output?: string
  check?: boolean
  format?: boolean
  json?: boolean
}

function toIgnoreRule(text: string): IgnoreRule {
  const [, pattern, flags] = /^\/(.+)\/([a-z]*)$/s.exec(text) ?? []
  try {
    return pattern === undefined ? text : new RegExp(pattern, flags)
  } catch (error) {
    throw new InvalidArgumentError(`${messageOf(error)}.`)
  }
}

function repeating(flags: string, description: string, parse: (text: string) => unknown): Option {
  return new Option(flags, `${description} (repeats)`).argParser(
    (text, earlier: unknown[] | undefined) => [...(earlier ?? []), parse(text)],
  )
}

export const outputFlags = (): Option[] => [
  new Option('-o, --output <file>', 'write to this file'),
  new Option('--check', 'write nothing, and fail if the output file is missing or differs'),
]

export const formatFlag = (): Option =>
  new Option('--format', "print through Prettier, with the project's settings")

export const jsonFlag = (): Option => new Option('--json', 'print JSON on standard output')

export const sourceFlags = (): Option[] => [
  new Option('-c, --config <file>', 'by default schemax.config.{ts,js,mjs,cjs,json}'),
  repeating('--ignore <glob>', 'leave out these files', String),
  repeating(
    '--ignore-rule <text>',
    "silence a code, a message's start or a /pattern/",
    toIgnoreRule,
  ),
  new Option('--strict', 'make every warning an error'),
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
  new Option('--target <target>', 'fit the output to its reader').choices(CHOICES.target),
  new Option('--default-auth <mode>', "the AppSync API's default mode").choices(AUTH_MODES),
  new Option('--merged-api', 'apply @canonical, @hidden and @renamed'),
]
