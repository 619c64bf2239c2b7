import type { Problem } from '../../core/diagnostics/report'
import { BOOLEAN, listOf, oneOf, recordOf, type Expectation } from '../../core/options/check'

export const AUTH_MODES = ['api_key', 'iam', 'oidc', 'lambda', 'cognito_user_pools'] as const
export const TARGETS = ['appsync', 'standalone'] as const

/** An AppSync auth mode. Its name is the name of its directive without the `aws_` prefix. */
export type AuthMode = (typeof AUTH_MODES)[number]

const AWS_NAMES = [
  ['API_KEY', 'api_key'],
  ['AWS_IAM', 'iam'],
  ['OPENID_CONNECT', 'oidc'],
  ['AWS_LAMBDA', 'lambda'],
  ['AMAZON_COGNITO_USER_POOLS', 'cognito_user_pools'],
] as const

/** The names that CloudFormation, CDK and the AppSync console use for the modes. */
export const MODES_BY_AWS_NAME: ReadonlyMap<string, AuthMode> = new Map(AWS_NAMES)

/** A mode as a user may write it: `'iam'`, or AWS's name `'AWS_IAM'`. */
export type AuthModeName = AuthMode | (typeof AWS_NAMES)[number][0]

export const AUTH_MODE_NAMES: readonly AuthModeName[] = [
  ...AUTH_MODES,
  ...AWS_NAMES.map(([name]) => name),
]

/**
 * What the output is adapted for. `appsync` is the service itself. `standalone` is for other tools:
 * the output declares the AppSync scalars and directives that the schema uses.
 */
export type Target = (typeof TARGETS)[number]

/** Describes the AppSync API that the schema is for. */
export interface AppSyncOptions {
  /** The API's default mode. It applies to a field if neither it nor its type has an auth directive. */
  defaultAuth?: AuthModeName | undefined
  /** The API's other auth modes. */
  additionalAuth?: readonly AuthModeName[] | undefined
  /**
   * What AppSync does with a root field that has no `@aws_auth`, if the default mode is Cognito. It is
   * the user pool's default action, which is `'allow'` unless you set it.
   */
  defaultAction?: 'allow' | 'deny' | undefined
  /**
   * Opens each result type that has no auth directive to the callers who can reach a field that
   * returns it. This needs `defaultAuth`.
   */
  propagateAuth?: boolean | undefined
  /** Applies `@canonical`, `@hidden` and `@renamed` as a Merged API does, and removes them. */
  mergedApi?: boolean | undefined
  /** The default mode of each source API, keyed by the name of that API's fragment. */
  sourceAuth?: Readonly<Record<string, AuthModeName>> | undefined
}

/** The `appsync` option after AWS's names for the modes have been replaced. */
export interface NormalizedAppSyncOptions extends AppSyncOptions {
  defaultAuth?: AuthMode | undefined
  additionalAuth?: readonly AuthMode[] | undefined
  sourceAuth?: Readonly<Record<string, AuthMode>> | undefined
}

/** The settings of a run that the AppSync dialect reads. */
export interface AppSyncSettings {
  readonly target: Target | undefined
  /**
   * Whether the target is AppSync, in this run or in another output of the same config. All outputs
   * share their sources, so each output must then accept AppSync's undocumented `Long` scalar.
   */
  readonly isForAppSync: boolean
  readonly appsync: Readonly<NormalizedAppSyncOptions>
  /** Set if a deployment file or CDK describes the API. Its modes are already in `appsync`. */
  readonly deployment?: DeploymentFacts | undefined
}

/** What the dialect needs to know about a deployment, apart from its modes. */
export interface DeploymentFacts {
  /** Whether a field, such as `Query.user`, is known to have a resolver. */
  readonly hasResolver: (coordinate: string) => boolean
  /** Whether the API may have modes that `appsync.additionalAuth` does not list. */
  readonly hasUnknownModes: boolean
  /** Whether this output, or another output of the same config, has the AppSync target. */
  readonly hasAppSyncOutput?: boolean | undefined
  /** Whether the deployment tool uploads the sources itself, so that no option or rule changes them. */
  readonly isUploadedAsWritten?: boolean | undefined
  /** Returns advice for each default, such as the stage, that decides the modes or the schema. */
  readonly getAssumedDefaults?: (() => readonly Problem[]) | undefined
  /** The error for anything that needs the schema, if the schema is only known at deploy time. */
  readonly unknownSchema?: Problem | undefined
  /** The error for anything that needs to know who can read a field, if the default mode is unknown. */
  readonly unknownDefaultAuth?: Problem | undefined
}

// Messages list only one spelling, to stay short.
const MODE: Expectation = { ...oneOf(AUTH_MODE_NAMES), description: oneOf(AUTH_MODES).description }

/** The values that each key of the `appsync` option accepts. */
export const APPSYNC_OPTIONS: Record<keyof AppSyncOptions, Expectation> = {
  defaultAuth: MODE,
  additionalAuth: listOf(MODE),
  defaultAction: oneOf(['allow', 'deny']),
  propagateAuth: BOOLEAN,
  mergedApi: BOOLEAN,
  sourceAuth: recordOf(MODE),
}

export function toAuthMode(name: AuthModeName): AuthMode {
  return MODES_BY_AWS_NAME.get(name) ?? (name as AuthMode)
}

/** Replaces AWS's names for the modes. The options must already have been checked. */
export function normalizeAppSyncOptions({
  defaultAuth,
  additionalAuth,
  sourceAuth,
  ...others
}: AppSyncOptions = {}): NormalizedAppSyncOptions {
  const options: NormalizedAppSyncOptions = others
  if (defaultAuth) options.defaultAuth = toAuthMode(defaultAuth)
  if (additionalAuth) options.additionalAuth = additionalAuth.map(toAuthMode)
  if (sourceAuth)
    options.sourceAuth = Object.fromEntries(
      Object.entries(sourceAuth).map(([name, mode]) => [name, toAuthMode(mode)]),
    )
  return options
}
