import { isDeepStrictEqual } from 'node:util'
import { isRecord } from '../../util/collections'
import { cdkLib, type Api, type Construct } from './cdk-lib'
import { hasToken } from './tokens'

const RESOLVER = 'AWS::AppSync::Resolver'

/** A name is left out if it is a token. */
export interface Resolver {
  readonly path: string
  readonly typeName: string | undefined
  readonly fieldName: string | undefined
}

/** The API's resolvers in the whole app, however they were made. */
export function resolversOf(api: Api): Resolver[] {
  const { CfnResource } = cdkLib()
  const constructs = api.node.root.node.findAll()
  const isOfApi = idTestFor(api, constructs)
  return constructs
    .filter((one) => CfnResource.isCfnResource(one) && one.cfnResourceType === RESOLVER)
    .filter((resolver) => isOfApi(propertyOf(resolver, 'apiId'), resolver))
    .map((resolver) => ({
      path: resolver.node.path,
      typeName: plainName(propertyOf(resolver, 'typeName')),
      fieldName: plainName(propertyOf(resolver, 'fieldName')),
    }))
}

/** Where a resource keeps its properties. An override and a bare `CfnResource` spell them as a template does. */
interface WithProperties {
  readonly cfnProperties?: Record<string, unknown>
  readonly rawOverrides?: { readonly Properties?: Record<string, unknown> }
}

function propertyOf(resource: Construct, name: string): unknown {
  const { cfnProperties, rawOverrides } = resource as WithProperties
  const inTemplate = `${name.charAt(0).toUpperCase()}${name.slice(1)}`
  return (
    rawOverrides?.Properties?.[inTemplate] ?? cfnProperties?.[name] ?? cfnProperties?.[inTemplate]
  )
}

function plainName(value: unknown): string | undefined {
  return typeof value === 'string' && !hasToken(value) ? value : undefined
}

type IdTest = (id: unknown, user: Construct) => boolean

/** Whether a value is this API's id: by reference, by logical id, or through a named export. */
function idTestFor(api: Api, constructs: readonly Construct[]): IdTest {
  const { CfnOutput, Stack, Stage } = cdkLib()
  const home = Stack.of(api)
  const ownId = home.resolve(api.apiId)
  // An API of another stack may have the same logical id, so a reference counts before its text.
  const isOwnId: IdTest = (id, user) => {
    const targets = targetsIn(id, user)
    if (targets.length > 0) return targets.some((target) => target === api.node.defaultChild)
    return Stack.of(user) === home && isDeepStrictEqual(home.resolve(id), ownId)
  }
  const exportNames = constructs
    .filter((construct) => construct instanceof CfnOutput)
    .filter((output) => output.exportName !== undefined && isOwnId(output.value, output))
    .map((output) => Stack.of(output).resolve(output.exportName))
  const importsOwnId: IdTest = (id, user) => {
    const stack = Stack.of(user)
    if (Stage.of(user) !== Stage.of(api) || stack.environment !== home.environment) return false
    const value = stack.resolve(id)
    return (
      isRecord(value) &&
      exportNames.some((name) => isDeepStrictEqual(name, value['Fn::ImportValue']))
    )
  }
  return (id, user) => isOwnId(id, user) || importsOwnId(id, user)
}

/** The constructs that a value refers to, also from within a lazy value or a function. */
function targetsIn(value: unknown, scope: Construct): Construct[] {
  const { DefaultTokenResolver, Reference, StringConcat, Tokenization } = cdkLib()
  const targets: Construct[] = []
  class Recorder extends DefaultTokenResolver {
    override resolveToken(token: unknown, context: unknown, postProcessor: unknown): unknown {
      if (Reference.isReference(token)) targets.push(token.target)
      return super.resolveToken(token, context, postProcessor)
    }
  }
  Tokenization.resolve(value, { scope, resolver: new Recorder(new StringConcat() as never) })
  return targets
}
