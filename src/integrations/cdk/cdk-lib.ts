// The little that is used of aws-cdk-lib, which is too heavy to install for its types alone.
// The tests with real tools check that the library fits these.

export interface Construct {
  readonly node: {
    readonly path: string
    readonly root: Construct
    readonly defaultChild?: Construct | undefined
    findAll(): Construct[]
    addValidation(validation: { validate(): string[] }): void
  }
}

export interface Api extends Construct {
  readonly apiId: string
  /** The default comes first. */
  readonly modes: readonly string[]
}

export interface Stack {
  readonly environment: string
  resolve(value: unknown): unknown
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
  readonly CfnResource: {
    isCfnResource(value: unknown): value is Construct & { readonly cfnResourceType: string }
  }
  readonly DefaultTokenResolver: new (concat: never) => TokenResolver
  readonly Reference: { isReference(value: unknown): value is { readonly target: Construct } }
  readonly Stack: { of(construct: Construct): Stack }
  readonly Stage: { of(construct: Construct): unknown }
  readonly StringConcat: new () => unknown
  readonly Tokenization: {
    resolve(value: unknown, options: { scope: Construct; resolver: TokenResolver }): unknown
  }
}

// eslint-disable-next-line @typescript-eslint/no-require-imports -- an optional peer, wanted only once there is an API
export const cdkLib = (): CdkLib => require('aws-cdk-lib') as CdkLib
