// Combines the modes of a deployment with those in the options. An option may repeat a mode, or
// supply one that is only known at deploy time, but it may not contradict the deployment.

import { createHint, optionName, setOption, type Hint } from '../../core/diagnostics/hint'
import { createNamedLocation, getSourceName } from '../../core/diagnostics/origin'
import type { Problem } from '../../core/diagnostics/report'
import { RESOLVER_CAVEAT } from '../../dialects/appsync/auth'
import type { AppSyncSettings } from '../../dialects/appsync/options'
import { toStringLiteral } from '../../util/text'
import { Unresolved, type ApiModes, type Setting } from '../description'

type Options = AppSyncSettings['appsync']
type ModeKey = keyof ApiModes

const MODE_KEYS = ['defaultAuth', 'additionalAuth', 'defaultAction'] as const

/** What each value is, and what Schemax cannot do without it. */
const UNRESOLVED_TEXTS: Readonly<Record<ModeKey, readonly [string, string]>> = {
  defaultAuth: [
    'The default auth mode',
    'Schemax cannot tell who may read a field that has no auth directive',
  ],
  additionalAuth: [
    'The list of additional auth modes',
    'Schemax does not check that the modes in the schema are enabled',
  ],
  defaultAction: [
    "The user pool's default action",
    'Schemax does not check for root fields that it denies',
  ],
}

/** `remedy` says how to supply the value. It completes the sentence "You can …". */
export function createUnresolvedProblem(
  subject: string,
  { location, reason, correction }: Unresolved,
  consequence: string,
  remedy: Hint,
): Problem {
  return {
    code: 'unresolved-value',
    message: `${subject} is unknown, because ${reason}. So ${consequence}.`,
    at: [location],
    hint: correction
      ? createHint`${correction} You can also ${remedy}.`
      : createHint`You can ${remedy}.`,
  }
}

/** Returns the options with each mode that the deployment knows. */
export function applyModes(options: Options, modes: ApiModes): Options {
  const getValue = <T>(setting: Setting<T> | Unresolved): T | undefined =>
    setting instanceof Unresolved ? undefined : setting.value
  return {
    ...options,
    defaultAuth: getValue(modes.defaultAuth) ?? options.defaultAuth,
    additionalAuth: getValue(modes.additionalAuth) ?? options.additionalAuth,
    defaultAction: getValue(modes.defaultAction) ?? options.defaultAction,
  }
}

/** Returns a problem for each mode that neither the deployment nor the options supply. */
export function findUnresolvedModes(
  options: Options,
  modes: ApiModes,
): Partial<Record<ModeKey, Problem>> {
  const { defaultAuth } = applyModes(options, modes)
  const entries = MODE_KEYS.flatMap((key) => {
    const setting = modes[key]
    const isNeeded = key !== 'defaultAction' || defaultAuth === 'cognito_user_pools'
    if (!(setting instanceof Unresolved) || options[key] !== undefined || !isNeeded) return []
    const [subject, consequence] = UNRESOLVED_TEXTS[key]
    return [
      [
        key,
        createUnresolvedProblem(
          subject,
          setting,
          consequence,
          createHint`give the value with ${optionName(key)}`,
        ),
      ] as const,
    ]
  })
  return Object.fromEntries(entries)
}

/** `optionsSource` says where the options were set. The modes come from a CDK construct or a file. */
export function findModeMismatches(
  options: Options,
  modes: ApiModes,
  optionsSource: string,
  modesSource: 'construct' | 'file' = 'construct',
): Problem[] {
  return MODE_KEYS.flatMap((key): Problem[] => {
    const [given, setting] = [options[key], modes[key]]
    if (given === undefined || setting instanceof Unresolved) return []
    const [configured, actual] = [printModes(given), printModes(setting.value)]
    if (configured === actual) return []
    const deployment = getSourceName(setting.location)
    const fix =
      setting.value.length > 0
        ? createHint`${setOption(key, setting.value)}, or leave it out`
        : createHint`Leave out ${optionName(key)}`
    return [
      {
        code: 'invalid-option',
        message: `"${key}" is ${configured} in ${optionsSource}, but the API ${modesSource === 'file' ? 'in ' : ''}${deployment} has ${actual}.`,
        at: [setting.location, createNamedLocation(optionsSource, `appsync.${key}`)],
        hint: createHint`${fix}, because ${deployment} already supplies it.`,
      },
    ]
  })
}

/** A list is sorted and has no duplicates, so two lists with the same modes give the same text. */
function printModes(modes: string | readonly string[]): string {
  if (typeof modes === 'string') return toStringLiteral(modes)
  return `[${[...new Set(modes)].sort().map(toStringLiteral).join(', ')}]`
}

/**
 * Replaces the hints that suggest `additionalAuth`, which would contradict the deployment. `where`
 * is the place to add a mode, such as "template.yaml".
 */
export function getModeHint({ code, hint }: Problem, where: string): string | undefined {
  if (code === 'auth-mode-disabled') return `Add that mode to ${where}, or use another directive.`
  const suggestsAdditionalAuth =
    typeof hint === 'object' &&
    hint.some(
      (item) =>
        typeof item !== 'string' && item.kind === 'option' && item.name === 'additionalAuth',
    )
  if (code === 'groups-not-enforced' && suggestsAdditionalAuth)
    return `Write @aws_auth(cognito_groups: […]) on the fields, or add a mode to ${where}. ${RESOLVER_CAVEAT}`
  return undefined
}
