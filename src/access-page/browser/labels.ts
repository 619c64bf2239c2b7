// The names that the page shows for callers, statuses and types. They avoid GraphQL and AppSync
// terms, because the page is for reviewers who may not know them.

import type { TypeData } from '../page-data'
import type { AccessStatus, Caller, CallerLabels } from './model'

const COGNITO = 'cognito_user_pools'

const AUTH_MODE_LABELS: Readonly<Record<string, CallerLabels>> = {
  api_key: { name: 'API key', explanation: 'Anyone who has the key, which apps often make public' },
  iam: { name: 'AWS identity', explanation: 'A service or person that an IAM policy lets in' },
  oidc: {
    name: 'Outside sign-in',
    explanation: 'Anyone signed in with the OpenID Connect provider',
  },
  lambda: { name: 'Custom check', explanation: "Anyone whom the API's Lambda authorizer lets in" },
  [COGNITO]: { name: 'Any signed-in user', explanation: 'Anyone with a Cognito account' },
  [`additional_${COGNITO}`]: {
    name: 'Other user pool',
    explanation: 'Anyone with an account in a Cognito user pool other than the default one',
  },
  additional_oidc: {
    name: 'Other outside sign-in',
    explanation: 'Anyone signed in with an OpenID Connect provider other than the default one',
  },
  default: {
    name: 'Default mode',
    explanation: "Anyone who uses the API's default way to sign in",
  },
}

/** An id is either an auth mode, or a group such as `cognito_user_pools:doctors`. */
export function getCallerLabels(id: string): CallerLabels {
  const group = id.slice(id.indexOf(':') + 1)
  const name = id.startsWith(COGNITO) ? `Group ${group}` : `Group ${group} (other user pool)`
  const explanation = 'A signed-in user who is in this group alone'
  return AUTH_MODE_LABELS[id] ?? { name, explanation, isGroup: true }
}

/**
 * Lists the names of some callers. If "Any signed-in user" is among them, that name includes the
 * groups, so they are left out. If some group is not among the callers, the name changes to
 * "Other signed-in users".
 */
export function formatCallers(callers: readonly Caller[], allCallers: readonly Caller[]): string {
  if (!callers.some(({ id }) => id === COGNITO)) return callers.map(({ name }) => name).join(', ')
  const hasEveryGroup =
    callers.filter(isDefaultPoolGroup).length === allCallers.filter(isDefaultPoolGroup).length
  return callers
    .filter((caller) => !isDefaultPoolGroup(caller))
    .map(({ id, name }) => (id === COGNITO && !hasEveryGroup ? 'Other signed-in users' : name))
    .join(', ')
}

/** "Any signed-in user" only includes the groups of the default user pool. */
function isDefaultPoolGroup(caller: Caller): boolean {
  return caller.id.startsWith(`${COGNITO}:`)
}

interface StatusLabels {
  readonly symbol: string
  readonly shortName: string
  readonly name: string
  readonly explanation: string
}

export const STATUS_LABELS: Readonly<Record<AccessStatus, StatusLabels>> = {
  reaches: {
    symbol: '●',
    shortName: 'Reaches',
    name: 'Reaches',
    explanation: 'The caller can get this today.',
  },
  allowed: {
    symbol: '○',
    shortName: 'No path',
    name: 'Allowed, with no path',
    explanation: 'Nothing that the caller may use leads here. One new field could open it.',
  },
  denied: {
    symbol: '×',
    shortName: 'Denied',
    name: 'Denied',
    explanation: 'The API refuses the caller.',
  },
}

export const ROOT_LABELS: Readonly<Record<NonNullable<TypeData['root']>, string>> = {
  query: 'Starting points that read data',
  mutation: 'Starting points that change data',
  subscription: 'Starting points for live updates',
}

const SCALAR_LABELS = new Map([
  ['String', 'text'],
  ['Int', 'whole number'],
  ['Float', 'number'],
  ['Boolean', 'yes or no'],
  ['ID', 'identifier'],
  ['AWSDate', 'date'],
  ['AWSTime', 'time'],
  ['AWSDateTime', 'date and time'],
  ['AWSTimestamp', 'date and time'],
  ['AWSEmail', 'email address'],
  ['AWSPhone', 'phone number'],
  ['AWSURL', 'web address'],
  ['AWSIPAddress', 'IP address'],
  ['AWSJSON', 'any JSON data'],
])

/** For `[User!]!`, returns `User`. */
export function getNamedType(type: string): string {
  return type.replace(/[[\]!]/g, '')
}

/** For `[String!]!`, returns `list of text`. */
export function describeType(type: string): string {
  const name = getNamedType(type)
  const listDepth = type.lastIndexOf('[') + 1
  return 'list of '.repeat(listDepth) + (SCALAR_LABELS.get(name) ?? name)
}

export function formatNumber(value: number): string {
  return value.toLocaleString('en')
}

/** Returns text such as `1 field` or `1,200 fields`. */
export function formatCount(value: number, noun: string): string {
  return `${formatNumber(value)} ${noun}${value === 1 ? '' : 's'}`
}
