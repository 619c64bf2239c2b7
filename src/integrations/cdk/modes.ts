import { createNamedLocation } from '../../core/diagnostics/origin'
import { toDiagnostic, type Problem } from '../../core/diagnostics/report'
import { SchemaxError } from '../../core/diagnostics/schemax-error'
import { NEEDS_RESOLVER } from '../../dialects/appsync/auth'
import type { AppSyncOptions, AuthMode } from '../../dialects/appsync/options'
import { formatList, quote, toStringLiteral } from '../../util/text'
import type { Api } from './cdk-lib'

export interface Modes {
  readonly defaultAuth: AuthMode
  readonly additionalAuth: readonly AuthMode[]
}

const MODES: ReadonlyMap<string, AuthMode> = new Map([
  ['API_KEY', 'api_key'],
  ['AWS_IAM', 'iam'],
  ['OPENID_CONNECT', 'oidc'],
  ['AWS_LAMBDA', 'lambda'],
  ['AMAZON_COGNITO_USER_POOLS', 'cognito_user_pools'],
] as const)

export function modesOf({ modes, node }: Api): Modes {
  const unknown = modes.filter((mode) => !MODES.has(mode))
  const [defaultAuth, ...additionalAuth] = modes.flatMap((mode) => MODES.get(mode) ?? [])
  if (defaultAuth && unknown.length === 0) return { defaultAuth, additionalAuth }
  const has = unknown.length > 0 ? `the unknown mode ${formatList(unknown.map(quote))}` : 'no mode'
  const problem: Problem = {
    code: 'invalid-option',
    message: `The API ${node.path} has ${has}, so who may read a field cannot be told.`,
    at: [createNamedLocation(node.path, 'authorizationConfig')],
    hint: 'Give each mode as a member of AuthorizationType, and not as a token.',
  }
  throw new SchemaxError([toDiagnostic(problem, 'error')])
}

/** The options may repeat the API's modes, as a config must for `diff`, but not differ from them. */
export function contradictions(
  stated: AppSyncOptions,
  source: string,
  actual: Modes,
  { node }: Api,
): Problem[] {
  return (['defaultAuth', 'additionalAuth'] as const).flatMap((key): Problem[] => {
    const value = stated[key]
    if (value === undefined || spell(value) === spell(actual[key])) return []
    return [
      {
        code: 'invalid-option',
        message: `"${key}" is ${spell(value)} in ${source}, but the API ${node.path} has ${spell(actual[key])}.`,
        at: [
          createNamedLocation(source, `appsync.${key}`),
          createNamedLocation(node.path, 'authorizationConfig'),
        ],
        hint: `Set ${key}: ${spell(actual[key])}, or change the API's authorizationConfig.`,
      },
    ]
  })
}

function spell(modes: AuthMode | readonly AuthMode[]): string {
  if (typeof modes === 'string') return toStringLiteral(modes)
  return `[${[...new Set(modes)].sort().map(toStringLiteral).join(', ')}]`
}

/** The library's own hints for these name options, which here cannot change the modes. */
export function hintForModes({ code, hint }: Problem): string | undefined {
  if (code === 'auth-mode-disabled')
    return "Add that mode to the API's authorizationConfig, or use another directive."
  if (code === 'groups-not-enforced' && hint?.includes('"additionalAuth"'))
    return `Write @aws_auth(cognito_groups: […]) on the fields, or add a mode to the API's authorizationConfig. ${NEEDS_RESOLVER}`
  return undefined
}
