// The description of one AppSync API, whichever tool deploys it. Each format's reader produces this,
// and so does the CDK integration. All the checks run on it.

import type { Located } from '../core/diagnostics/origin'
import type { AuthMode } from '../dialects/appsync/options'
import { quote } from '../util/text'

/** A value that Schemax cannot work out from the files. It is reported, and never guessed. */
export class Unresolved {
  constructor(
    readonly location: Located,
    /** Completes the sentence "The value is unknown, because …". */
    readonly reason: string,
    /** Set if the cause is probably a mistake in the files. It says how to correct the mistake. */
    readonly correction?: string,
  ) {}
}

/** Takes the place of the default of a stage, an option or a parameter, if no default is assumed. */
export class AssumedDefault extends Unresolved {
  readonly description: string

  constructor(
    location: Located,
    /** Such as `the stage`. */
    readonly input: string,
    text: string | undefined,
  ) {
    super(location, `it depends on ${input}`)
    this.description = text === undefined ? 'the default' : `the default ${quote(text)}`
  }
}

/** A value with the location where it is set. */
export interface Setting<T> {
  readonly value: T
  readonly location: Located
}

export interface ApiModes {
  readonly defaultAuth: Setting<AuthMode> | Unresolved
  /** A mode may repeat the default mode, if the API has a second user pool or OIDC provider. */
  readonly additionalAuth: Setting<readonly AuthMode[]> | Unresolved
  readonly defaultAction: Setting<'allow' | 'deny'> | Unresolved
}

/** What the deployment tool does with the schema before it uploads it. */
export type Uploader = 'cloudformation' | 'plugin-1' | 'plugin-2'

export interface SchemaFiles {
  /** Paths, or globs if the uploader is a plugin. */
  readonly sources: readonly Setting<string>[]
  /** The folder that the sources start from. */
  readonly folder: string
  readonly uploader: Uploader
  /** Whether the deployment names no schema, so that the source is the plugin's default. */
  readonly isDefault?: boolean
}

/** SDL that is written inside a template. */
export interface InlineSchema {
  readonly sdl: string
  /** Returns the location in the template of the character at an index of the SDL. */
  readonly locate: (index: number) => Located
  readonly uploader: Uploader
}

export interface Resolver {
  /** A name is `undefined` if it is only known at deploy time. */
  readonly typeName: string | undefined
  readonly fieldName: string | undefined
  readonly location: Located
  /** Whether a condition decides if the resolver is deployed. */
  readonly isConditional: boolean
  /** Whether it is an entry for a Serverless plugin, which keeps one of two entries for a field. */
  readonly isPluginEntry: boolean
}

export interface ApiDescription extends ApiModes {
  /** The API's logical id and its name, as far as they are known. Messages use the first. */
  readonly names: readonly string[]
  readonly location: Located
  readonly isMerged: boolean
  schema: SchemaFiles | InlineSchema | Unresolved
  readonly resolvers: Resolver[]
  /** Each value that may hide more resolvers. */
  readonly unresolvedResolvers: Unresolved[]
}
