import type { DocumentNode, GraphQLSchema } from 'graphql'
import type { Options as PrettierOptions } from 'prettier'
import { compose, composeOrThrow, composeSchema, type HostedNesting } from './compose/compose'
import { COMPOSE_INPUTS, type ComposeInputs } from './compose/inputs'
import { asFragment } from './compose/nested'
import {
  toSettings,
  type ComposeOptions,
  type SchemaxOptions,
  type Settings,
} from './compose/options'
import type { Diagnostic, IgnoreRule } from './core/diagnostics/diagnostic'
import {
  COMPOSE_AS_ITEM,
  isBody,
  type Body,
  type Item,
  type NestedResult,
} from './core/model/items'
import type { Definition } from './core/model/nodes'
import { ANYTHING, checkOptions } from './core/options/check'
import type { TypeResolution } from './core/options/options'
import { withRules } from './core/options/settings'
import { toDocumentNode } from './core/print/document'
import { formatSdl } from './core/print/format'
import type { Call } from './core/read/read'
import { listAccess, type AccessOptions, type FieldAccess } from './dialects/appsync/list-access'
import { isArray } from './util/collections'

/** A lone object is the options, so that an editor reports a misspelt one. */
type ItemsOnly<Items extends readonly Item[]> = Items extends readonly [infer Only]
  ? [Only] extends [Body]
    ? readonly [options: SchemaxOptions]
    : Items
  : Items

/** One GraphQL schema, composed from fragments. They are read each time that output is asked for. */
export class Schemax<Items extends readonly Item[] = readonly Item[]> {
  readonly #calls: Call[] = []
  #settings: Settings
  /** The options as they were given, without defaults or what the target implies. */
  readonly #asked: ComposeOptions

  constructor(...items: ItemsOnly<Items>)
  constructor(options: SchemaxOptions)
  constructor(...items: readonly unknown[]) {
    const [first, ...rest] = items
    const options = isBody(first) ? first : undefined
    this.#settings = toSettings(options ?? {}, { defs: ANYTHING })
    this.#asked = { ...options }
    if (options && 'defs' in options)
      this.#calls.push(isArray(options.defs) ? options.defs : [options.defs])
    this.#calls.push(options ? rest : items)
  }

  add(...items: Item[]): this {
    this.#calls.push(items)
    return this
  }

  /** The first rule that matches a head takes it. */
  addTypeResolutions(rules: readonly TypeResolution[]): this {
    this.#settings = withRules(this.#settings, { typeResolutions: rules })
    return this
  }

  /** Silences warnings, validation errors and a target's errors, but no syntax error or conflict. */
  addIgnoreRules(rules: readonly IgnoreRule[]): this {
    this.#settings = withRules(this.#settings, { ignoreRules: rules })
    return this
  }

  /** The composed SDL. Throws `SchemaxError`, as every other form of output does. */
  toString(): string {
    return composeOrThrow(this.#calls, this.#settings).text()
  }

  toDocument(): DocumentNode {
    return toDocumentNode(this.#definitions())
  }

  /** A schema without resolvers, in which the AppSync built-ins in use are declared. */
  toSchema(): GraphQLSchema {
    return composeSchema(this.#calls, this.#settings).schema
  }

  /** The composed SDL, laid out by Prettier. */
  async format(options?: PrettierOptions): Promise<string> {
    return formatSdl(this.toString(), options)
  }

  /** Every error and warning. It does not throw for a fault in the fragments. */
  check(): Diagnostic[] {
    return compose(this.#calls, this.#settings).run.report.diagnostics
  }

  /** Who may read each field of each object type, by AppSync's rules, or what one caller reaches. */
  access(options: AccessOptions = {}): FieldAccess[] {
    checkOptions(options, { caller: ANYTHING })
    return listAccess(this.#definitions(), this.#settings.appsync.defaultAuth, options)
  }

  get [Symbol.toStringTag](): 'Schemax' {
    return 'Schemax'
  }

  get [COMPOSE_INPUTS](): ComposeInputs {
    return { calls: this.#calls, settings: this.#settings }
  }

  /** As an item it is part of a schema, so only the whole is validated and fitted. */
  [COMPOSE_AS_ITEM](nesting: HostedNesting): NestedResult {
    const { style = 'default' } = this.#asked
    const own = { ...this.#settings, validate: false, target: undefined, style }
    const settings = nesting.host?.settingsOfItem(own, this.#asked) ?? own
    return asFragment(compose(this.#calls, settings, nesting))
  }

  #definitions(): readonly Definition[] {
    return composeOrThrow(this.#calls, this.#settings).definitions
  }
}
