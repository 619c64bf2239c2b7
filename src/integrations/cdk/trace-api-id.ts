// Traces the `apiId` of a resolver resource to one of the APIs in a CDK app.

import { isDeepStrictEqual } from 'node:util'
import { isRecord } from '../../util/collections'
import { loadCdkLib, type CfnResource, type Construct } from './cdk-lib'

/** `scope` is the construct in which the id is used. The result is undefined if no API is found. */
type ApiLookup = (apiId: unknown, scope: Construct) => Construct | undefined

/**
 * Returns a function that finds the API resource that an id represents. The id may be a reference
 * to the API, an `Fn::GetAtt` of its logical id, or an import of a named export.
 */
export function createApiLookup(
  apis: readonly CfnResource[],
  constructs: readonly Construct[],
): ApiLookup {
  const { CfnOutput, Stack, Stage } = loadCdkLib()
  const findReferencedApi: ApiLookup = (apiId, scope) => {
    // References are checked first, because an API in another stack may have the same logical id.
    const targets = findReferencedConstructs(apiId, scope)
    if (targets.length > 0) return apis.find((api) => targets.includes(api))
    const stack = Stack.of(scope)
    return apis.find(
      (api) =>
        Stack.of(api) === stack &&
        isDeepStrictEqual(stack.resolve(apiId), stack.resolve(api.getAtt('ApiId'))),
    )
  }
  const exportedApis = constructs
    .filter((construct) => construct instanceof CfnOutput)
    .flatMap((output) => {
      const api = output.exportName !== undefined && findReferencedApi(output.value, output)
      return api ? { api, name: Stack.of(output).resolve(output.exportName) } : []
    })
  const findImportedApi: ApiLookup = (apiId, scope) => {
    const stack = Stack.of(scope)
    // Another stage or environment may have an export with the same name, for a different API.
    const visible = exportedApis.filter(
      ({ api }) =>
        Stage.of(api) === Stage.of(scope) && Stack.of(api).environment === stack.environment,
    )
    const resolved = visible.length > 0 ? stack.resolve(apiId) : undefined
    if (!isRecord(resolved)) return undefined
    return visible.find(({ name }) => isDeepStrictEqual(name, resolved['Fn::ImportValue']))?.api
  }
  return (apiId, scope) => findReferencedApi(apiId, scope) ?? findImportedApi(apiId, scope)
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
