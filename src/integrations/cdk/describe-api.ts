// Reads a CDK API into the description that the deployment checks use. The description has two
// parts, because the modes are known when the API is created, and the resolvers only at synthesis.

import { createNamedLocation } from '../../core/diagnostics/origin'
import { toSchemaxError } from '../../core/diagnostics/report'
import type { ApiResolvers } from '../../deployment/checks/resolvers'
import { Unresolved, type ApiModes } from '../../deployment/description'
import { addResolver } from '../../deployment/formats/common'
import { MODES_BY_AWS_NAME } from '../../dialects/appsync/options'
import { isRecord } from '../../util/collections'
import { formatList, quote } from '../../util/text'
import { loadCdkLib, type Api, type Construct } from './cdk-lib'
import { hasToken } from './tokens'
import { createApiLookup } from './trace-api-id'

/** Throws if the API has no mode, or has an unknown mode such as a token. */
export function describeModes({ modes, node }: Api): ApiModes {
  const location = createNamedLocation(node.path, 'authorizationConfig')
  const unknownModes = modes.filter((mode) => !MODES_BY_AWS_NAME.has(mode))
  const [defaultAuth, ...additionalAuth] = modes.flatMap(
    (mode) => MODES_BY_AWS_NAME.get(mode) ?? [],
  )
  if (!defaultAuth || unknownModes.length > 0) {
    const found =
      unknownModes.length > 0
        ? `the unknown mode ${formatList(unknownModes.map(quote))}`
        : 'no mode'
    throw toSchemaxError({
      code: 'invalid-option',
      message: `The API ${node.path} has ${found}, so Schemax cannot work out who may read each field.`,
      at: [location],
      hint: 'Use a value of AuthorizationType for each mode, and not a token.',
    })
  }
  const userPool =
    defaultAuth === 'cognito_user_pools' && node.defaultChild
      ? getResourceProperty(node.defaultChild, 'userPoolConfig')
      : undefined
  const action = isRecord(userPool) ? userPool.defaultAction : 'ALLOW'
  return {
    defaultAuth: { value: defaultAuth, location },
    additionalAuth: { value: additionalAuth, location },
    defaultAction:
      action === 'ALLOW' || action === 'DENY'
        ? { value: action === 'DENY' ? 'deny' : 'allow', location }
        : new Unresolved(location, 'it is not written as ALLOW or DENY'),
  }
}

/** Finds the API's resolvers in every stack of the app, whichever construct created them. */
export function describeResolvers(api: Api): ApiResolvers {
  const { CfnResource } = loadCdkLib()
  const constructs = api.node.root.node.findAll()
  const resources = constructs.filter((construct) => CfnResource.isCfnResource(construct))
  const getResources = (type: string): typeof resources =>
    resources.filter(({ cfnResourceType }) => cfnResourceType === type)
  const findApi = createApiLookup(getResources('AWS::AppSync::GraphQLApi'), constructs)

  const description: ApiResolvers = { resolvers: [], unresolvedResolvers: [] }
  for (const resolver of getResources('AWS::AppSync::Resolver')) {
    const location = createNamedLocation(resolver.node.path)
    const readName = (property: string): string | Unresolved => {
      const name = getResourceProperty(resolver, property)
      if (typeof name === 'string' && !hasToken(name)) return name
      return new Unresolved(location, `its "${property}" is a token`)
    }
    const owner = findApi(getResourceProperty(resolver, 'apiId'), resolver)
    if (!owner)
      description.unresolvedResolvers.push(new Unresolved(location, 'its "apiId" cannot be traced'))
    else if (owner === api.node.defaultChild)
      addResolver(description, [readName('typeName'), readName('fieldName')], {
        location,
        isConditional: isConditional(resolver),
        isPluginEntry: false,
      })
  }
  return description
}

/** The fields in which a `CfnResource` stores its properties and its condition. */
interface ResourceInternals {
  readonly cfnProperties?: Record<string, unknown>
  readonly cfnOptions?: { readonly condition?: unknown }
  readonly rawOverrides?: {
    readonly Properties?: Record<string, unknown>
    readonly Condition?: unknown
  }
}

/**
 * `CfnResolver` uses names such as `apiId`. Overrides and a plain `CfnResource` use the names in
 * the CloudFormation template, such as `ApiId`.
 */
function getResourceProperty(resource: Construct, name: string): unknown {
  const { cfnProperties, rawOverrides } = resource as ResourceInternals
  const templateName = `${name.charAt(0).toUpperCase()}${name.slice(1)}`
  return (
    rawOverrides?.Properties?.[templateName] ??
    cfnProperties?.[name] ??
    cfnProperties?.[templateName]
  )
}

/** A condition on a nested stack also applies to every resource in that stack. */
function isConditional(resource: Construct): boolean {
  const { cfnOptions, rawOverrides } = resource as ResourceInternals
  if (cfnOptions?.condition !== undefined || rawOverrides?.Condition !== undefined) return true
  const { nestedStackResource } = loadCdkLib().Stack.of(resource)
  return nestedStackResource !== undefined && isConditional(nestedStackResource)
}
