import type { DocumentNode, GraphQLSchema } from 'graphql'
import type { Options as PrettierOptions } from 'prettier'
import {
  ACCESS_NEEDS,
  compose,
  composeOrThrow,
  composeSchema,
  type Composition,
  type HostedNesting,
} from './compose/compose'
import { COMPOSE_INPUTS, type ComposeInputs } from './compose/inputs'
import { composeNested } from './compose/nested'
import {
  isOptionsArgument,
  toSettings,
  type ComposeOptions,
  type SchemaxOptions,
  type Settings,
} from './compose/options'
import type { Diagnostic, IgnoreRule } from './core/diagnostics/diagnostic'
import type { Body, HeadsObject, Item } from './core/model/items'
import type { NestedResult } from './core/model/nesting'
import { COMPOSE_AS_ITEM } from './core/model/nesting'
import { ANYTHING, checkOptions } from './core/options/check'
import type { TypeResolution } from './core/options/options'
import { withRules } from './core/options/settings'
import { toDocumentNode } from './core/print/document'
import { formatSdl } from './core/print/format'
import type { CallArguments } from './core/read/read'
import { AccessModel } from './dialects/appsync/access-model'
import { warnOfMisleadingAccess } from './dialects/appsync/access-warnings'
import { rejectAmplifySchema } from './dialects/appsync/amplify'
import { listAccess, type AccessOptions, type FieldAccess } from './dialects/appsync/list-access'
import { checkCaller } from './dialects/appsync/reach/callers'
import { isArray } from './util/collections'

/**
 * Any items, except that a lone object is checked more strictly. The first branch is never taken.
 * It only lets TypeScript infer `Items`, because an editor would offer no markers in arguments that
 * have the type `Items` themselves.
 */
type ItemsOnly<Items extends readonly Item[]> = [Items] extends [never]
  ? Items
  : Items extends readonly [Body]
    ? HeadsOrOptions<Items[0]>
    : readonly Item[]

/** Types an object without heads as the options, so that an editor reports a mistyped option. */
type HeadsOrOptions<Only> = [Extract<keyof Only, keyof HeadsObject>] extends [never]
  ? readonly [options: SchemaxOptions]
  : readonly [heads: HeadsObject]

/**
 * Composes one GraphQL schema from fragments. The fragments are read each time output is requested.
 *
 * @example
 * const users = 'type Query { me: User } type User { id: ID! }'
 * const orders = ['type Query', { order: { id: 'ID!', ':': 'String' } }]
 * new Schemax(users, orders).toString()
 */
export class Schemax<Items extends readonly Item[] = readonly Item[]> {
  readonly #calls: CallArguments[] = []
  #settings: Settings
  /** The options as the user gave them, without defaults and without what the target implies. */
  readonly #givenOptions: ComposeOptions

  /**
   * Creates a schema from items, such as SDL texts, pairs, objects of heads and parsed documents.
   *
   * @example
   * new Schemax('type User { id: ID! }', 'type Query', { user: { id: 'ID!', ':': 'User' } })
   * new Schemax({ 'type Query': { today: 'Date' }, 'scalar Date': null })
   */
  constructor(...items: ItemsOnly<Items>)
  /**
   * Creates a schema with options. Pass the fragments as `defs`, or call `add` later.
   *
   * @example
   * new Schemax({ defs: ['type Query { a: Int }', 'type Query { b: Int }'], logger: console })
   */
  constructor(options: SchemaxOptions)
  constructor(...items: readonly unknown[]) {
    const [first, ...rest] = items
    const options = isOptionsArgument(first) ? first : undefined
    this.#settings = toSettings(options ?? {}, { defs: ANYTHING })
    this.#givenOptions = { ...options }
    if (options && 'defs' in options)
      this.#calls.push(isArray(options.defs) ? options.defs : [options.defs])
    this.#calls.push(options ? rest : items)
  }

  /**
   * Adds more fragments, and returns this instance.
   *
   * @example
   * const schema = new Schemax('type Query { me: ID }')
   * schema.add('type Query', { order: { id: 'ID!', ':': 'String' } })
   */
  add(...items: Item[]): this {
    this.#calls.push(items)
    return this
  }

  /**
   * Adds rules that settle conflicts between heads, or rename types. The first rule that matches a
   * head applies. Returns this instance.
   *
   * @example
   * const schema = new Schemax('type Query { user: User } type User { id: ID! }')
   * schema.addTypeResolutions([{ def: 'type User', to: 'type Customer' }])
   */
  addTypeResolutions(rules: readonly TypeResolution[]): this {
    this.#settings = withRules(this.#settings, { typeResolutions: rules })
    return this
  }

  /**
   * Silences warnings, validation errors and a target's errors, but not syntax errors or conflicts.
   */
  addIgnoreRules(rules: readonly IgnoreRule[]): this {
    this.#settings = withRules(this.#settings, { ignoreRules: rules })
    return this
  }

  /** Returns the composed SDL. Like every other output, it throws `SchemaxError` on an error. */
  toString(): string {
    return this.#compose().getText()
  }

  /** Returns the composed schema as a graphql document. */
  toDocument(): DocumentNode {
    return toDocumentNode(this.#compose().definitions)
  }

  /** Returns a schema without resolvers. The AppSync built-ins that it uses are defined in it. */
  toSchema(): GraphQLSchema {
    const { schema, report } = composeSchema(this.#calls, this.#settings)
    this.#settings.logWarnings?.(report)
    return schema
  }

  /** Returns the composed SDL, formatted by Prettier. */
  async format(options?: PrettierOptions): Promise<string> {
    return formatSdl(this.toString(), options)
  }

  /** Returns every error and warning. It does not throw them, and it does not call the logger. */
  check(): Diagnostic[] {
    return compose(this.#calls, this.#settings).run.report.diagnostics
  }

  /** Lists who may read each field by AppSync's rules, or the fields that one caller can reach. */
  access(options: AccessOptions = {}): FieldAccess[] {
    checkOptions(options, { caller: ANYTHING })
    const composition = composeOrThrow(this.#calls, this.#settings, undefined, ACCESS_NEEDS)
    rejectAmplifySchema(composition.definitions, composition.run)
    const { report } = composition.run
    const model = new AccessModel(composition.definitions, composition.settings)
    const caller =
      options.caller === undefined ? undefined : checkCaller(options.caller, model.settings.appsync)
    warnOfMisleadingAccess(model, composition.settings, caller, report)
    report.throwErrors()
    this.#settings.logWarnings?.(report)
    return listAccess(model, options)
  }

  get [Symbol.toStringTag](): 'Schemax' {
    return 'Schemax'
  }

  get [COMPOSE_INPUTS](): ComposeInputs {
    return { calls: this.#calls, settings: this.#settings }
  }

  [COMPOSE_AS_ITEM](nesting: HostedNesting): NestedResult {
    return composeNested(this[COMPOSE_INPUTS], this.#givenOptions, nesting)
  }

  #compose(): Composition {
    const composition = composeOrThrow(this.#calls, this.#settings)
    this.#settings.logWarnings?.(composition.run.report)
    return composition
  }
}
