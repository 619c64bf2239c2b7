// The types of the few parts of aws-cdk-lib that Schemax uses. That package is too large to install
// only for its types. test/tools/cdk.test.mjs checks that the real package matches these types.

export interface Construct {
  readonly node: {
    readonly path: string
    readonly root: Construct
    readonly defaultChild?: Construct | undefined
    findAll(): Construct[]
    addValidation(validation: { validate(): string[] }): void
  }
}

/** CDK's `GraphqlApi`. */
export interface Api extends Construct {
  readonly apiId: string
  /** The auth modes, with the default mode first. */
  readonly modes: readonly string[]
}

export interface Stack {
  readonly environment: string
  /** If this is a nested stack, the resource that represents it in its parent stack. */
  readonly nestedStackResource?: Construct | undefined
  resolve(value: unknown): unknown
}

export interface CfnResource extends Construct {
  readonly cfnResourceType: string
  getAtt(name: string): unknown
}

export interface CfnOutput extends Construct {
  readonly exportName?: string | undefined
  readonly value: unknown
}

interface TokenResolver {
  resolveToken(token: unknown, context: unknown, postProcessor: unknown): unknown
}

export interface CdkLib {
  readonly Annotations: {
    of(scope: Construct): { addWarningV2(id: string, message: string): void }
  }
  readonly CfnOutput: new (...rest: never[]) => CfnOutput
  readonly CfnResource: { isCfnResource(value: unknown): value is CfnResource }
  readonly DefaultTokenResolver: new (concat: never) => TokenResolver
  readonly Reference: { isReference(value: unknown): value is { readonly target: Construct } }
  readonly Stack: { of(construct: Construct): Stack }
  readonly Stage: { of(construct: Construct): unknown }
  readonly StringConcat: new () => unknown
  readonly Tokenization: {
    resolve(value: unknown, options: { scope: Construct; resolver: TokenResolver }): unknown
  }
}

/** aws-cdk-lib is an optional peer dependency, so it is not loaded until an API is created. */
export function loadCdkLib(): CdkLib {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loading is synchronous
  return require('aws-cdk-lib') as CdkLib
}
