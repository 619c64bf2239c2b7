// Finds the resolver resources in a CDK app that belong to one API.

import { isDeepStrictEqual } from 'node:util'
import { isRecord } from '../../util/collections'
import { loadCdkLib, type Api, type Construct } from './cdk-lib'
import { hasToken } from './tokens'

const RESOLVER_RESOURCE_TYPE = 'AWS::AppSync::Resolver'

/** A resolver resource. A name is undefined if it is a token, which is unknown until deployment. */
export interface Resolver {
  /** The construct's path, such as `Shop/Api/ProductsResolver/Resource`. */
  readonly path: string
  readonly typeName: string | undefined
  readonly fieldName: string | undefined
}

/** Returns the API's resolvers from every stack of the app, whichever construct created them. */
export function findResolvers(api: Api): Resolver[] {
  const { CfnResource } = loadCdkLib()
  const constructs = api.node.root.node.findAll()
  const isApiId = createApiIdMatcher(api, constructs)
  return constructs
    .filter(
      (construct) =>
        CfnResource.isCfnResource(construct) &&
        construct.cfnResourceType === RESOLVER_RESOURCE_TYPE,
    )
    .filter((resolver) => isApiId(getResourceProperty(resolver, 'apiId'), resolver))
    .map((resolver) => ({
      path: resolver.node.path,
      typeName: toLiteralName(getResourceProperty(resolver, 'typeName')),
      fieldName: toLiteralName(getResourceProperty(resolver, 'fieldName')),
    }))
}

/** The internal fields in which a `CfnResource` stores its properties. */
interface ResourceInternals {
  readonly cfnProperties?: Record<string, unknown>
  readonly rawOverrides?: { readonly Properties?: Record<string, unknown> }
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

function toLiteralName(value: unknown): string | undefined {
  return typeof value === 'string' && !hasToken(value) ? value : undefined
}

/** `scope` is the construct in which the value is used. */
type ApiIdMatcher = (value: unknown, scope: Construct) => boolean

/**
 * Returns a function that checks whether a value represents the API's id. The value may be a
 * reference to the API, an `Fn::GetAtt` of its logical id, or an import of a named export.
 */
function createApiIdMatcher(api: Api, constructs: readonly Construct[]): ApiIdMatcher {
  const { CfnOutput, Stack, Stage } = loadCdkLib()
  const apiStack = Stack.of(api)
  const resolvedApiId = apiStack.resolve(api.apiId)
  const refersToApi: ApiIdMatcher = (value, scope) => {
    // References are checked first, because an API in another stack may have the same logical id.
    const targets = findReferencedConstructs(value, scope)
    if (targets.length > 0) return targets.some((target) => target === api.node.defaultChild)
    return Stack.of(scope) === apiStack && isDeepStrictEqual(apiStack.resolve(value), resolvedApiId)
  }
  const exportNames = constructs
    .filter((construct) => construct instanceof CfnOutput)
    .filter((output) => output.exportName !== undefined && refersToApi(output.value, output))
    .map((output) => Stack.of(output).resolve(output.exportName))
  const importsApiId: ApiIdMatcher = (value, scope) => {
    const stack = Stack.of(scope)
    // Another stage or environment may have an export with the same name, for a different API.
    if (Stage.of(scope) !== Stage.of(api) || stack.environment !== apiStack.environment)
      return false
    const resolved = stack.resolve(value)
    return (
      isRecord(resolved) &&
      exportNames.some((name) => isDeepStrictEqual(name, resolved['Fn::ImportValue']))
    )
  }
  return (value, scope) => refersToApi(value, scope) || importsApiId(value, scope)
}

/** Resolving the value also finds references inside lazy values and functions such as `Fn.split`. */
function findReferencedConstructs(value: unknown, scope: Construct): Construct[] {
  const { DefaultTokenResolver, Reference, StringConcat, Tokenization } = loadCdkLib()
  const targets: Construct[] = []
  class ReferenceRecorder extends DefaultTokenResolver {
    override resolveToken(token: unknown, context: unknown, postProcessor: unknown): unknown {
      if (Reference.isReference(token)) targets.push(token.target)
      return super.resolveToken(token, context, postProcessor)
    }
  }
  Tokenization.resolve(value, {
    scope,
    resolver: new ReferenceRecorder(new StringConcat() as never),
  })
  return targets
}
