// Reads the AppSync resources of CloudFormation and SAM.

import type { Problem } from '../../core/diagnostics/report'
import { quote } from '../../util/text'
import { Unresolved, type ApiDescription } from '../description'
import { createMalformedError, type TemplateNode } from '../template/nodes'
import type { Stack } from '../template/stack'
import type { Value } from '../template/value'
import { addResolver, readModes } from './common'
import {
  describeMisplacedKey,
  findMisplacedKeys,
  findMisspelledKeys,
  getSections,
  type ForeignKeys,
} from './keys'

export interface Resource {
  readonly stack: Stack
  /** The resource's entry. Its name is the logical id. */
  readonly value: Value
  readonly type: string
  readonly isConditional: boolean
}

const SAM_KEYS: ForeignKeys = {
  owner: 'AWS::Serverless::GraphQLApi',
  replacements: {
    Auth: 'AuthenticationType',
    Additional: 'AdditionalAuthenticationProviders',
    UserPool: 'UserPoolConfig',
  },
}
const CLOUDFORMATION_KEYS: ForeignKeys = {
  owner: 'AWS::AppSync::GraphQLApi',
  replacements: {
    AuthenticationType: 'Auth.Type',
    AdditionalAuthenticationProviders: 'Auth.Additional',
    UserPoolConfig: 'Auth.UserPool',
  },
}
const ROOT_TYPES = ['Query', 'Mutation', 'Subscription']
/** The user chooses the keys inside these, so `Pipeline` can appear there as a name. */
const MAPS_OF_NAMES = ['Properties', 'Metadata', 'Resolvers', 'DataSources']
const URL_SCHEME = /^[a-z][a-z\d+.-]+:\/\//i

export function isUrl(text: string): boolean {
  return URL_SCHEME.test(text)
}

/** Reads an `AWS::AppSync::GraphQLApi`. Its schema and its resolvers are separate resources. */
export function readApi({ value }: Resource, warnings: Problem[]): ApiDescription {
  const properties = value.get('Properties')
  const userPool = properties.get('UserPoolConfig')
  const providers = properties.get('AdditionalAuthenticationProviders')
  const keys = ['AuthenticationType', 'AdditionalAuthenticationProviders', 'ApiType']
  const levels = [
    [properties, keys],
    [userPool, ['DefaultAction']],
  ] as const
  const sections = getSections(properties, [
    'OpenIDConnectConfig',
    'LambdaAuthorizerConfig',
    'LogConfig',
  ])
  warnings.push(
    ...findMisplacedKeys(levels, [value, ...sections]),
    ...findMisspelledKeys(properties, [...keys, 'UserPoolConfig'], SAM_KEYS),
    ...findMisspelledKeys(userPool, ['DefaultAction']),
    ...providers.toList().flatMap((item) => findMisspelledKeys(item, ['AuthenticationType'])),
  )
  return {
    names: [value.name],
    location: value.location,
    ...readModes({
      defaultMode: properties.get('AuthenticationType'),
      providers,
      modeKey: 'AuthenticationType',
      userPool,
      actionKey: 'DefaultAction',
    }),
    isMerged: properties.get('ApiType').tryGetText() === 'MERGED',
    schema: new Unresolved(
      value.location,
      `no file that was read has a schema for ${quote(value.name)}`,
    ),
    resolvers: [],
    unresolvedResolvers: [],
  }
}

/** Reads an `AWS::Serverless::GraphQLApi`, which contains its schema and its resolvers. */
export function readSamApi(resource: Resource, warnings: Problem[]): ApiDescription {
  const { value, isConditional } = resource
  const properties = value.get('Properties')
  const auth = properties.get('Auth')
  const userPool = auth.get('UserPool')
  const providers = auth.get('Additional')
  const resolvers = properties.get('Resolvers')
  const keys = ['Auth', 'SchemaUri', 'SchemaInline', 'Resolvers']
  const levels = [
    [properties, keys],
    [auth, ['Additional']],
    [userPool, ['DefaultAction']],
  ] as const
  warnings.push(
    ...findMisplacedKeys(levels, [
      value,
      ...getSections(auth, ['OpenIDConnect', 'LambdaAuthorizer']),
    ]),
    ...findMisspelledKeys(properties, keys, CLOUDFORMATION_KEYS),
    ...findMisspelledKeys(auth, ['Type', 'Additional', 'UserPool'], CLOUDFORMATION_KEYS),
    ...findMisspelledKeys(userPool, ['DefaultAction']),
    ...providers.toList().flatMap((item) => findMisspelledKeys(item, ['Type'])),
    ...[value, properties]
      .flatMap(findResolverTypes)
      .map((type) => describeMisplacedKey(type, resolvers)),
  )
  const api: ApiDescription = {
    names: [value.name],
    location: value.location,
    ...readModes({
      defaultMode: auth.get('Type'),
      providers,
      modeKey: 'Type',
      userPool,
      actionKey: 'DefaultAction',
    }),
    isMerged: false,
    schema: readSchema(resource, 'SchemaInline', 'SchemaUri'),
    resolvers: [],
    unresolvedResolvers: [],
  }
  for (const map of [resolvers, ...resolvers.getEntries()])
    if (map.unresolved) api.unresolvedResolvers.push(map.unresolved)
  for (const type of resolvers.getEntries()) {
    for (const entry of type.getEntries()) {
      warnings.push(...findMisspelledKeys(entry, ['FieldName']))
      const fieldName = entry.get('FieldName').getText() ?? entry.name
      addResolver(api, [type.name, fieldName], {
        location: entry.location,
        isConditional,
        isPluginEntry: false,
      })
    }
  }
  return api
}

/**
 * Finds the entries of a map that look like a type with resolvers, such as `Mutation`. This reads the
 * nodes as they are written, so that it resolves no unrelated value.
 */
function findResolverTypes(map: Value): Value[] {
  const hasPipeline = ({ value }: { value: TemplateNode }): boolean =>
    value.kind === 'map' && value.entries.has('Pipeline')
  return map.outcomes.flatMap((outcome) => {
    if (outcome instanceof Unresolved || outcome.node.kind !== 'map') return []
    return [...outcome.node.entries].flatMap(([name, { value }]) => {
      const hasResolvers = value.kind === 'map' && [...value.entries.values()].some(hasPipeline)
      const isType = ROOT_TYPES.includes(name) || (hasResolvers && !MAPS_OF_NAMES.includes(name))
      return isType ? map.get(name) : []
    })
  })
}

/** `inlineKey` and `pathKey` are the two properties that can supply the schema. */
export function readSchema(
  { value, stack }: Resource,
  inlineKey: string,
  pathKey: string,
): ApiDescription['schema'] {
  const uploader = 'cloudformation'
  const properties = value.get('Properties')
  const inline = properties.get(inlineKey).getText()
  if (inline)
    return inline instanceof Unresolved
      ? inline
      : { sdl: inline.text, locate: inline.locate, uploader }
  const path = properties.get(pathKey).getText()
  if (!path)
    throw createMalformedError(
      `${quote(value.name)} has neither "${inlineKey}" nor "${pathKey}".`,
      value.location,
      'Add one of them under "Properties", or check its indentation.',
    )
  if (path instanceof Unresolved) return path
  if (isUrl(path.text))
    return new Unresolved(path.location, `${quote(path.text)} is not a local file`)
  return {
    sources: [{ value: path.text, location: path.location }],
    folder: stack.options.folder,
    uploader,
  }
}

/** Reads an `AWS::AppSync::Resolver`. */
export function readResolver({ value, isConditional }: Resource, api: ApiDescription): void {
  const properties = value.get('Properties')
  const field = properties.get('FieldName')
  const names = [properties.get('TypeName').getRequiredText(), field.getRequiredText()] as const
  addResolver(api, names, { location: field.location, isConditional, isPluginEntry: false })
}
