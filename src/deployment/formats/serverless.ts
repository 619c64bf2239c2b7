// Reads the settings of serverless-appsync-plugin. Version 2 has them under `appSync`, and version 1
// under `custom.appSync`.

import type { Problem } from '../../core/diagnostics/report'
import { quote } from '../../util/text'
import { Unresolved, type ApiDescription, type Uploader } from '../description'
import { createMalformedError } from '../template/nodes'
import type { Stack } from '../template/stack'
import type { Value } from '../template/value'
import { addResolver, createUnresolvedApi, readModes } from './common'
import {
  describeMisplacedKey,
  findMisplacedKeys,
  findMisspelledKeys,
  getSections,
  type ForeignKeys,
} from './keys'

/** The logical id of the plugin's API, which a resolver under `resources` can refer to. */
const LOGICAL_ID = 'GraphQlApi'
const VERSION_1_KEYS: ForeignKeys = {
  owner: 'version 1 of the plugin, and a top-level "appSync" is for version 2',
  replacements: {
    authenticationType: 'authentication.type',
    userPoolConfig: 'authentication.config',
    additionalAuthenticationProviders: 'additionalAuthentications',
    mappingTemplates: 'resolvers',
  },
}
const VERSION_2_KEYS: ForeignKeys = {
  owner: 'version 2 of the plugin, and "custom.appSync" is for version 1',
  replacements: {
    authentication: 'authenticationType',
    additionalAuthentications: 'additionalAuthenticationProviders',
    resolvers: 'mappingTemplates',
  },
}
const RESOLVER_KEY = /^\w+\.\w+$/

/** An API that has been found, but not read. Only the chosen API needs to be valid. */
export interface PluginApi {
  readonly logicalId: string
  readonly value: Value
  readonly names: readonly string[]
  readonly read: () => ApiDescription
}

export function findPluginApis(stack: Stack, warnings: Problem[]): PluginApi[] {
  const toApi = (value: Value, read: typeof readVersion1, isInList = false): PluginApi => {
    const name = value.get('name').tryGetText()
    const prefix = isInList && name ? name.charAt(0).toUpperCase() + name.slice(1) : ''
    const logicalId = prefix.replace(/[^a-z\d]/gi, '') + LOGICAL_ID
    const names = name === undefined ? [logicalId] : [name, logicalId]
    return {
      logicalId,
      value,
      names,
      read: () =>
        value.unresolved
          ? createUnresolvedApi(names, value.unresolved)
          : read(value, names, stack, warnings),
    }
  }
  const version2 = stack.root.get('appSync')
  if (version2.isPresent) return [toApi(version2, readVersion2)]
  const custom = stack.root.get('custom')
  const version1 = custom.find('appSync')
  if (!version1.isPresent && usesPlugin(stack.root))
    warnings.push(...[stack.root, custom].flatMap((map) => findMisspelledKeys(map, ['appSync'])))
  // An unresolved `custom` is no sign of an API, unless the service uses the plugin.
  if (!version1.isPresent || (custom.unresolved && !usesPlugin(stack.root))) return []
  return version1.toList().map((value) => toApi(value, readVersion1, version1.is('list')))
}

function usesPlugin(root: Value): boolean {
  // Serverless accepts a list of plugins, or a map with that list under `modules`.
  const plugins = root.get('plugins')
  return (plugins.is('map') ? plugins.get('modules') : plugins)
    .toList()
    .some((plugin) => plugin.tryGetText() === 'serverless-appsync-plugin')
}

function readVersion2(
  settings: Value,
  names: readonly string[],
  stack: Stack,
  warnings: Problem[],
): ApiDescription {
  const authentication = settings.get('authentication')
  const providers = settings.get('additionalAuthentications')
  const config = authentication.get('config')
  const resolvers = settings.get('resolvers')
  const keys = ['authentication', 'additionalAuthentications', 'schema', 'resolvers']
  const levels = [
    [settings, keys],
    [config, ['defaultAction']],
  ] as const
  warnings.push(
    ...findMisplacedKeys(levels, [
      stack.root,
      authentication,
      ...getSections(settings, [
        'apiKeys',
        'logging',
        'caching',
        'additionalAuthentications',
        'dataSources',
        'pipelineFunctions',
      ]),
    ]),
    ...findMisspelledKeys(settings, keys, VERSION_1_KEYS),
    ...findMisspelledKeys(authentication, ['type', 'config'], VERSION_1_KEYS),
    ...findMisspelledKeys(config, ['defaultAction']),
    ...providers.toList().flatMap((item) =>
      findMisspelledKeys(item, ['type'], {
        ...VERSION_1_KEYS,
        replacements: { authenticationType: 'type' },
      }),
    ),
    ...settings
      .getEntries()
      .filter(({ name }) => RESOLVER_KEY.test(name))
      .map((entry) => describeMisplacedKey(entry, resolvers)),
  )
  const modes = readModes({
    defaultMode: authentication.get('type'),
    providers,
    modeKey: 'type',
    userPool: config,
    actionKey: 'defaultAction',
  })
  const api = { ...createApi(settings, names, stack, 'plugin-2'), ...modes }

  for (const map of listKnownItems(resolvers, api, stack)) {
    for (const entry of map.getEntries()) {
      warnings.push(...findMisspelledKeys(entry, ['type', 'field']))
      // An entry can also be just the name of a data source.
      const [keyType, keyField] = entry.name.split('.')
      const typeName = entry.find('type').getText() ?? keyType ?? ''
      const fieldName = entry.find('field').getText() ?? keyField
      if (fieldName === undefined)
        throw createMalformedError(
          `The resolver ${quote(entry.name)} does not name a field.`,
          entry.location,
          'Use a key such as "Query.user", or give the entry a "type" and a "field".',
        )
      addResolver(api, [typeName, fieldName], {
        location: entry.location,
        isConditional: false,
        isPluginEntry: true,
      })
    }
  }
  return api
}

function readVersion1(
  settings: Value,
  names: readonly string[],
  stack: Stack,
  warnings: Problem[],
): ApiDescription {
  const providers = settings.get('additionalAuthenticationProviders')
  const userPool = settings.get('userPoolConfig')
  const keys = [
    'authenticationType',
    'additionalAuthenticationProviders',
    'schema',
    'mappingTemplates',
  ]
  const levels = [
    [settings, keys],
    [userPool, ['defaultAction']],
  ] as const
  warnings.push(
    ...findMisplacedKeys(
      levels,
      getSections(settings, [
        'openIdConnectConfig',
        'lambdaAuthorizerConfig',
        'logConfig',
        'caching',
      ]),
    ),
    ...findMisspelledKeys(settings, [...keys, 'userPoolConfig', 'apiId'], VERSION_2_KEYS),
    ...findMisspelledKeys(userPool, ['defaultAction']),
    ...providers.toList().flatMap((item) =>
      findMisspelledKeys(item, ['authenticationType'], {
        ...VERSION_2_KEYS,
        replacements: { type: 'authenticationType' },
      }),
    ),
  )
  const apiId = settings.get('apiId')
  const existingApi = new Unresolved(
    apiId.location,
    '"apiId" adds to an API that was created elsewhere',
  )
  const modes = apiId.isPresent
    ? { defaultAuth: existingApi, additionalAuth: existingApi, defaultAction: existingApi }
    : readModes({
        defaultMode: settings.get('authenticationType'),
        providers,
        modeKey: 'authenticationType',
        userPool,
        actionKey: 'defaultAction',
      })
  const api = { ...createApi(settings, names, stack, 'plugin-1'), ...modes }

  for (const entry of listKnownItems(settings.get('mappingTemplates'), api, stack)) {
    warnings.push(...findMisspelledKeys(entry, ['type', 'field']))
    const field = entry.get('field')
    const resolverNames = [entry.get('type').getRequiredText(), field.getRequiredText()] as const
    addResolver(api, resolverNames, {
      location: field.location,
      isConditional: false,
      isPluginEntry: true,
    })
  }
  return api
}

function createApi(
  settings: Value,
  names: readonly string[],
  stack: Stack,
  uploader: Uploader,
): Omit<ApiDescription, 'defaultAuth' | 'additionalAuth' | 'defaultAction'> {
  const schema = settings.get('schema')
  const texts = schema.isPresent ? schema.toList().map((item) => item.getRequiredText()) : []
  const sources = texts.flatMap((text) =>
    text instanceof Unresolved ? [] : { value: text.text, location: text.location },
  )
  if (!schema.isPresent) sources.push({ value: 'schema.graphql', location: settings.location })
  return {
    names,
    location: settings.location,
    isMerged: false,
    schema: texts.find((text) => text instanceof Unresolved) ?? {
      sources,
      folder: stack.options.folder,
      uploader,
      isDefault: !schema.isPresent,
    },
    resolvers: [],
    unresolvedResolvers: [],
  }
}

/** Flattens lists of lists. An item that cannot be resolved may hide resolvers, so it is recorded. */
function listKnownItems(value: Value, api: ApiDescription, stack: Stack): Value[] {
  if (value.unresolved) api.unresolvedResolvers.push(value.unresolved)
  if (value.unresolved || !value.isPresent) return []
  if (!value.is('list')) return [value]
  return value
    .getItems()
    .flatMap((item) =>
      stack.options.limit.descend(item.location, () => listKnownItems(item, api, stack)),
    )
}
