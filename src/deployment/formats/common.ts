// What the readers of all formats share. The formats differ mostly in the names of their keys.

import type { AuthMode } from '../../dialects/appsync/options'
import { MODES_BY_AWS_NAME } from '../../dialects/appsync/options'
import { suggestName } from '../../util/suggest'
import { formatList, quote } from '../../util/text'
import {
  Unresolved,
  type ApiDescription,
  type ApiModes,
  type Resolver,
  type Setting,
} from '../description'
import { createMalformedError, type TextNode } from '../template/nodes'
import type { Value } from '../template/value'

const ACTIONS = new Map([
  ['ALLOW', 'allow'],
  ['DENY', 'deny'],
] as const)

interface ModeValues {
  readonly defaultMode: Value
  /** The list of additional providers. */
  readonly providers: Value
  /** The key that has the mode in each provider. */
  readonly modeKey: string
  /** The settings of the default user pool, and the key of the default action in them. */
  readonly userPool: Value
  readonly actionKey: string
}

export function readModes({
  defaultMode,
  providers,
  modeKey,
  userPool,
  actionKey,
}: ModeValues): ApiModes {
  const defaultAuth = readChoice(defaultMode.getRequiredText(), MODES_BY_AWS_NAME)
  const mayUseCognito =
    defaultAuth instanceof Unresolved || defaultAuth.value === 'cognito_user_pools'
  const action = mayUseCognito ? userPool.get(actionKey).getText() : undefined
  return {
    defaultAuth,
    additionalAuth: readAdditionalModes(providers, modeKey),
    defaultAction: action
      ? readChoice(action, ACTIONS)
      : { value: 'allow', location: userPool.location },
  }
}

/** A mode under a condition counts as present. */
function readAdditionalModes(providers: Value, modeKey: string): Setting<AuthMode[]> | Unresolved {
  const modes = providers
    .getItems()
    .filter((provider) => provider.isPresent)
    .map((provider) => provider.get(modeKey))
  for (const mode of modes) mode.getRequiredText()
  const unresolved = providers.unresolved ?? modes.find((mode) => mode.unresolved)?.unresolved
  if (unresolved) return unresolved
  const texts = modes.flatMap((mode) => mode.getTexts())
  return {
    value: texts.map((text) => toChoice(text, MODES_BY_AWS_NAME)),
    location: providers.location,
  }
}

function readChoice<T>(
  text: TextNode | Unresolved,
  choices: ReadonlyMap<string, T>,
): Setting<T> | Unresolved {
  return text instanceof Unresolved
    ? text
    : { value: toChoice(text, choices), location: text.location }
}

function toChoice<T>({ text, location }: TextNode, choices: ReadonlyMap<string, T>): T {
  const choice = choices.get(text)
  if (choice !== undefined) return choice
  const names = [...choices.keys()]
  throw createMalformedError(
    `${quote(text)} is not one of ${formatList(names, Infinity, 'or')}.`,
    location,
    suggestName(text, names),
  )
}

/** Describes an API of which nothing is known, apart from the resolvers that are added later. */
export function createUnresolvedApi(
  names: readonly string[],
  unresolved: Unresolved,
): ApiDescription {
  return {
    names,
    location: unresolved.location,
    defaultAuth: unresolved,
    additionalAuth: unresolved,
    defaultAction: unresolved,
    isMerged: false,
    schema: unresolved,
    resolvers: [],
    unresolvedResolvers: [],
  }
}

export function addResolver(
  api: Pick<ApiDescription, 'resolvers' | 'unresolvedResolvers'>,
  names: readonly [type: TextNode | Unresolved | string, field: TextNode | Unresolved | string],
  details: Omit<Resolver, 'typeName' | 'fieldName'>,
): void {
  const [typeName, fieldName] = names.map((name) => {
    if (name instanceof Unresolved) return undefined
    return typeof name === 'string' ? name : name.text
  })
  api.resolvers.push({ typeName, fieldName, ...details })
  const unresolved = names.find((name) => name instanceof Unresolved)
  if (unresolved) api.unresolvedResolvers.push(unresolved)
}
