// Plain words, for a reader who knows neither SDL nor AppSync's names.

import type { TypeData } from '../page-data'
import type { Caller, Verdict } from './model'

export interface CallerWords {
  readonly name: string
  readonly meaning: string
  readonly isGroup?: boolean
}

const ANY_USER = 'cognito_user_pools'

const MODES: Readonly<Record<string, CallerWords>> = {
  api_key: { name: 'API key', meaning: 'Anyone who has the key, which apps often make public' },
  iam: { name: 'AWS identity', meaning: 'A service or person that an IAM policy lets in' },
  oidc: { name: 'Outside sign-in', meaning: 'Anyone signed in with the OpenID Connect provider' },
  lambda: { name: 'Custom check', meaning: "Anyone whom the API's Lambda authorizer lets in" },
  [ANY_USER]: { name: 'Any signed-in user', meaning: 'Anyone with a Cognito account' },
  default: { name: 'Default mode', meaning: "Anyone who uses the API's default way to sign in" },
}

export function nameCaller(id: string): CallerWords {
  const group = id.slice(`${ANY_USER}:`.length)
  const meaning = 'A signed-in user who is in this group alone'
  return MODES[id] ?? { name: `Group ${group}`, meaning, isGroup: true }
}

/** Where the groups fare as any user does, they need no mention. */
export function listCallers(some: readonly Caller[], all: readonly Caller[]): string {
  if (!some.some(({ id }) => id === ANY_USER)) return some.map(({ name }) => name).join(', ')
  const anyUser =
    some.filter(isGroup).length < all.filter(isGroup).length && 'Other signed-in users'
  return some
    .filter((caller) => !isGroup(caller))
    .map(({ id, name }) => (id === ANY_USER && anyUser ? anyUser : name))
    .join(', ')
}

function isGroup(caller: Caller): boolean {
  return caller.isGroup === true
}

export const VERDICT_WORDS: Readonly<
  Record<Verdict, { sign: string; short: string; name: string; meaning: string }>
> = {
  reaches: {
    sign: '●',
    short: 'Reaches',
    name: 'Reaches',
    meaning: 'The caller can get this today.',
  },
  allowed: {
    sign: '○',
    short: 'No way in',
    name: 'Allowed, with no way in',
    meaning: 'Nothing that the caller may use leads here. One new field could open it.',
  },
  denied: { sign: '×', short: 'Denied', name: 'Denied', meaning: 'The API refuses the caller.' },
}

export const ROOT_WORDS: Readonly<Record<NonNullable<TypeData['root']>, string>> = {
  query: 'Starting points that read data',
  mutation: 'Starting points that change data',
  subscription: 'Starting points for live updates',
}

const SCALARS = new Map([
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

export function namedTypeIn(type: string): string {
  return type.replace(/[[\]!]/g, '')
}

export function describeType(type: string): string {
  const name = namedTypeIn(type)
  return 'list of '.repeat(type.lastIndexOf('[') + 1) + (SCALARS.get(name) ?? name)
}

export function figure(value: number): string {
  return value.toLocaleString('en')
}

export function counted(value: number, noun: string): string {
  return `${figure(value)} ${noun}${value === 1 ? '' : 's'}`
}
