// Reads the AppSync resources of CloudFormation and SAM.

import type { Problem } from '../../core/diagnostics/report'
import { quote } from '../../util/text'
import { Unresolved, type ApiDescription } from '../description'
import { createMalformedError } from '../template/nodes'
import type { Stack } from '../template/stack'
import type { Value } from '../template/value'
import { addResolver, findMisplacedKeys, getSections, readModes } from './common'

export interface Resource {
  readonly stack: Stack
  /** The resource's entry. Its name is the logical id. */
  readonly value: Value
  readonly type: string
  readonly isConditional: boolean
}

const URL_SCHEME = /^[a-z][a-z\d+.-]+:\/\//i

export function isUrl(text: string): boolean {
  return URL_SCHEME.test(text)
}

/** Reads an `AWS::AppSync::GraphQLApi`. Its schema and its resolvers are separate resources. */
export function readApi({ value }: Resource, warnings: Problem[]): ApiDescription {
  const properties = value.get('Properties')
  const userPool = properties.get('UserPoolConfig')
  const levels = [
    [properties, ['AuthenticationType', 'AdditionalAuthenticationProviders', 'ApiType']],
    [userPool, ['DefaultAction']],
  ] as const
  const sections = getSections(properties, [
    'OpenIDConnectConfig',
    'LambdaAuthorizerConfig',
    'LogConfig',
  ])
  warnings.push(...findMisplacedKeys(levels, [value, ...sections]))
  return {
    names: [value.name],
    location: value.location,
    ...readModes({
      defaultMode: properties.get('AuthenticationType'),
      providers: properties.get('AdditionalAuthenticationProviders'),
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
  const levels = [
    [properties, ['Auth', 'SchemaUri', 'SchemaInline', 'Resolvers']],
    [auth, ['Additional']],
    [userPool, ['DefaultAction']],
  ] as const
  warnings.push(
    ...findMisplacedKeys(levels, [
      value,
      ...getSections(auth, ['OpenIDConnect', 'LambdaAuthorizer']),
    ]),
  )
  const api: ApiDescription = {
    names: [value.name],
    location: value.location,
    ...readModes({
      defaultMode: auth.get('Type'),
      providers: auth.get('Additional'),
      modeKey: 'Type',
      userPool,
      actionKey: 'DefaultAction',
    }),
    isMerged: false,
    schema: readSchema(resource, 'SchemaInline', 'SchemaUri'),
    resolvers: [],
    unresolvedResolvers: [],
  }
  const resolvers = properties.get('Resolvers')
  for (const map of [resolvers, ...resolvers.getEntries()])
    if (map.unresolved) api.unresolvedResolvers.push(map.unresolved)
  for (const type of resolvers.getEntries()) {
    for (const entry of type.getEntries()) {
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
