import { BOOLEAN, listOf, oneOf, recordOf, type Expectation } from '../../core/options/check'

export const AUTH_MODES = ['api_key', 'iam', 'oidc', 'lambda', 'cognito_user_pools'] as const
export const TARGETS = ['appsync', 'standalone'] as const

/** An AppSync authorisation mode: its directive's name, less `aws_`. */
export type AuthMode = (typeof AUTH_MODES)[number]

export type Target = (typeof TARGETS)[number]

export interface AppSyncOptions {
  /** The mode of every field that no directive covers. */
  defaultAuth?: AuthMode | undefined
  /** The API's other modes. */
  additionalAuth?: readonly AuthMode[] | undefined
  /** Applies `@canonical`, `@hidden` and `@renamed`, and leaves them out. */
  mergedApi?: boolean | undefined
  /** The default modes of source APIs, by the names of their fragments. */
  sourceAuth?: Readonly<Record<string, AuthMode>> | undefined
}

export interface AppSyncSettings {
  readonly target: Target | undefined
  /** Whether these sources are deployed there, by this target or another. */
  readonly isForAppSync: boolean
  readonly appsync: Readonly<AppSyncOptions>
}

const MODE = oneOf(AUTH_MODES)

export const APPSYNC_OPTIONS: Record<keyof AppSyncOptions, Expectation> = {
  defaultAuth: MODE,
  additionalAuth: listOf(MODE),
  mergedApi: BOOLEAN,
  sourceAuth: recordOf(MODE),
}
