// Reads the auth modes of a CDK API, and compares them with the modes in Schemax's options.

import type { Hint } from '../../core/diagnostics/hint'
import { createNamedLocation } from '../../core/diagnostics/origin'
import { toSchemaxError, type Problem } from '../../core/diagnostics/report'
import { RESOLVER_CAVEAT } from '../../dialects/appsync/auth'
import type { NormalizedAppSyncOptions, AuthMode } from '../../dialects/appsync/options'
import { formatList, quote, toStringLiteral } from '../../util/text'
import type { Api } from './cdk-lib'

export interface ApiAuthModes {
  readonly defaultAuth: AuthMode
  readonly additionalAuth: readonly AuthMode[]
}

/** Maps the values of CDK's `AuthorizationType` to Schemax's auth modes. */
const MODES_BY_AUTHORIZATION_TYPE: ReadonlyMap<string, AuthMode> = new Map([
  ['API_KEY', 'api_key'],
  ['AWS_IAM', 'iam'],
  ['OPENID_CONNECT', 'oidc'],
  ['AWS_LAMBDA', 'lambda'],
  ['AMAZON_COGNITO_USER_POOLS', 'cognito_user_pools'],
] as const)

/** Throws if the API has no mode, or has an unknown mode such as a token. */
export function getAuthModes({ modes, node }: Api): ApiAuthModes {
  const unknownModes = modes.filter((mode) => !MODES_BY_AUTHORIZATION_TYPE.has(mode))
  const [defaultAuth, ...additionalAuth] = modes.flatMap(
    (mode) => MODES_BY_AUTHORIZATION_TYPE.get(mode) ?? [],
  )
  if (defaultAuth && unknownModes.length === 0) return { defaultAuth, additionalAuth }
  const description =
    unknownModes.length > 0 ? `the unknown mode ${formatList(unknownModes.map(quote))}` : 'no mode'
  throw toSchemaxError({
    code: 'invalid-option',
    message: `The API ${node.path} has ${description}, so Schemax cannot work out who may read each field.`,
    at: [createNamedLocation(node.path, 'authorizationConfig')],
    hint: 'Use a value of AuthorizationType for each mode, and not a token.',
  })
}

/**
 * Returns an error for each mode option that differs from the API's modes. The options may repeat
 * the API's modes, because a config needs them for `schemax diff`.
 */
export function findModeMismatches(
  options: NormalizedAppSyncOptions,
  optionsSource: string,
  apiModes: ApiAuthModes,
  { node }: Api,
): Problem[] {
  return (['defaultAuth', 'additionalAuth'] as const).flatMap((key): Problem[] => {
    const value = options[key]
    if (value === undefined) return []
    const configured = printModes(value)
    const actual = printModes(apiModes[key])
    if (configured === actual) return []
    return [
      {
        code: 'invalid-option',
        message: `"${key}" is ${configured} in ${optionsSource}, but the API ${node.path} has ${actual}.`,
        at: [
          createNamedLocation(optionsSource, `appsync.${key}`),
          createNamedLocation(node.path, 'authorizationConfig'),
        ],
        hint: `Set ${key}: ${actual}, or change the API's authorizationConfig.`,
      },
    ]
  })
}

/** A list is sorted and has no duplicates, so two lists with the same modes give the same text. */
function printModes(modes: AuthMode | readonly AuthMode[]): string {
  if (typeof modes === 'string') return toStringLiteral(modes)
  return `[${[...new Set(modes)].sort().map(toStringLiteral).join(', ')}]`
}

/** Replaces the hints that suggest `additionalAuth`, because in CDK the modes come from the API. */
export function getAuthModeHint({ code, hint }: Problem): string | undefined {
  if (code === 'auth-mode-disabled')
    return "Add that mode to the API's authorizationConfig, or use another directive."
  if (code === 'groups-not-enforced' && suggestsAdditionalAuth(hint))
    return `Write @aws_auth(cognito_groups: […]) on the fields, or add a mode to the API's authorizationConfig. ${RESOLVER_CAVEAT}`
  return undefined
}

function suggestsAdditionalAuth(hint: Hint | undefined): boolean {
  if (hint === undefined || typeof hint === 'string') return false
  return hint.some(
    (item) => typeof item !== 'string' && item.kind === 'option' && item.name === 'additionalAuth',
  )
}
