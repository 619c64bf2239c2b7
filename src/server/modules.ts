import { createNamedLocation } from '../core/diagnostics/origin'
import type { Report } from '../core/diagnostics/report'
import { createLoadedFragment, type Fragment, type Item } from '../core/model/items'
import { MAX_DEPTH } from '../core/model/limits'
import type { WithHooks } from '../resolvers/generated-types'
import { isThenable } from '../resolvers/hooks'
import { inject } from '../resolvers/inject'
import { hasEntries } from '../resolvers/members'
import type { Owned } from '../resolvers/merge-maps'
import { chooseSchemaExports, SCHEMA_EXPORTS } from '../resolvers/schema-exports'
import type { ResolverMap, Untyped } from '../resolvers/types'
import { isArray } from '../util/collections'
import { suggestName } from '../util/suggest'
import { describeValue } from '../util/text'

type Awaitable<T> = T | PromiseLike<T>

type MapOf<Context, Resolvers> = unknown extends Resolvers
  ? ResolverMap<Context>
  : WithHooks<Resolvers, Context>

/** A fragment beside its resolvers. `Context` is a request's, and `Dependencies` is `options.context`. */
export interface ModuleObject<Context = unknown, Dependencies = unknown, Resolvers = Untyped> {
  /** What diagnostics call it, and a rule's `in` too. */
  name?: string
  schema?: Item
  document?: Item
  typeDefs?: Item
  defs?: Item
  resolvers?:
    | MapOf<Context, Resolvers>
    | readonly MapOf<Context, Resolvers>[]
    | ((dependencies: Dependencies) => Awaitable<MapOf<Context, Resolvers>>)
  resolver?: ModuleObject<Context, Dependencies, Resolvers>['resolvers']
}

/** `Resolvers` is the type that graphql-codegen generates. Without it, any map will do. */
export type Module<Context = unknown, Dependencies = unknown, Resolvers = Untyped> =
  | ModuleObject<Context, Dependencies, Resolvers>
  | PromiseLike<
      | Module<Context, Dependencies, Resolvers>
      | { default: Module<Context, Dependencies, Resolvers> }
    >
  | ((dependencies: Dependencies) => Module<Context, Dependencies, Resolvers>)
  | readonly Module<Context, Dependencies, Resolvers>[]

const SCHEMA_KEYS = SCHEMA_EXPORTS.toSpliced(1, 0, 'document')
const RESOLVER_KEYS = ['resolvers', 'resolver']
const MODULE_KEYS = [...SCHEMA_KEYS, ...RESOLVER_KEYS]

function hasModuleKeys(value: unknown): value is Record<string, unknown> {
  return hasEntries(value) && MODULE_KEYS.some((key) => key in value)
}

export interface LoadedModules {
  readonly fragments: Fragment[]
  readonly resolvers: Owned[]
  /** Default exports that stand beside named ones, and are no modules. */
  readonly defaults: Owned[]
}

/** Opens modules of every form, in written order. One that is listed twice is opened once. */
export async function loadModules(
  modules: unknown,
  dependencies: unknown,
  report: Report,
): Promise<LoadedModules> {
  const loaded: LoadedModules = { fragments: [], resolvers: [], defaults: [] }
  const seen = new Set<unknown>()
  let count = 0
  const fail = (name: string, problem: string, hint: string): void => {
    report.error({
      code: 'invalid-module',
      message: `${name} ${problem}.`,
      at: [createNamedLocation(name)],
      hint,
    })
  }

  async function open(module: unknown, depth: number): Promise<void> {
    if (depth > MAX_DEPTH) {
      const name = `module ${count + 1}`
      report.error({
        code: 'limit',
        message: `${name} is nested more than ${MAX_DEPTH} levels deep.`,
        at: [createNamedLocation(name)],
        hint: 'Look for a function that returns itself.',
      })
      report.throwErrors()
    }
    if (Object(module) === module && seen.has(module)) return
    seen.add(module)
    if (isArray(module)) {
      quietenPromises(module)
      for (const inner of module) await open(inner, depth + 1)
    } else if (typeof module === 'function' || isThenable(module)) {
      await open(await inject(module, dependencies), depth + 1)
    } else if (!hasEntries(module)) {
      fail(
        `module ${++count}`,
        `is ${describeValue(module)}`,
        'A module is { schema, resolvers }, or a function, a promise or an array that gives one.',
      )
    } else if ('default' in module && !MODULE_KEYS.some((key) => key in module)) {
      await open(module.default, depth + 1)
    } else {
      await add(module, `module ${++count}`)
    }
  }

  async function add(module: Record<string, unknown>, position: string): Promise<void> {
    // CommonJS that was compiled from a default export is wrapped twice.
    const outer = module.default
    const inner = hasEntries(outer) ? outer.default : undefined
    const holders = [module, ...[outer, inner].filter(hasModuleKeys).filter((it) => !seen.has(it))]
    for (const holder of holders) seen.add(holder)
    const valuesOf = (keys: readonly string[]): Set<unknown> =>
      new Set(holders.flatMap((it) => keys.filter((key) => key in it).map((key) => it[key])))

    const name = [...valuesOf(['name'])].find(isName) ?? position
    const problem = problemOf(holders)
    if (problem) fail(name, ...problem)
    const exported = holders.flatMap((holder) =>
      SCHEMA_KEYS.filter((key) => key in holder).map((key) => [key, holder[key]] as const),
    )
    for (const items of chooseSchemaExports(exported))
      loaded.fragments.push(createLoadedFragment(name, isArray(items) ? items : [items]))
    for (const given of valuesOf(RESOLVER_KEYS)) {
      if (given !== undefined)
        loaded.resolvers.push({ owner: name, value: await inject(given, dependencies) })
    }
    const value = inner ?? outer
    if (!hasModuleKeys(value) && !valuesOf(RESOLVER_KEYS).has(value))
      loaded.defaults.push({ owner: name, value })
  }

  await open(modules, 0)
  return loaded
}

function isName(value: unknown): value is string {
  return typeof value === 'string' && value !== ''
}

/** A promise that rejects before its turn comes would otherwise end the process. */
function quietenPromises(modules: readonly unknown[]): void {
  const all = new Set(modules)
  for (const module of all) {
    if (module instanceof Promise) module.catch(() => undefined)
    if (isArray(module)) for (const inner of module) all.add(inner)
  }
}

/** A module may export other things too, so only keys that look meant for us are questioned. */
function problemOf(holders: readonly object[]): [problem: string, hint: string] | undefined {
  const has = (key: string): boolean => holders.some((holder) => key in holder)
  if (has('hooks'))
    return [
      'has "hooks", which would never run',
      `Put them in the options, or in a root field's object.`,
    ]
  const missing = [SCHEMA_KEYS, RESOLVER_KEYS].filter((keys) => !keys.some(has))
  const meant = missing.flat().filter((key) => key !== 'defs')
  for (const key of holders.flatMap((holder) => Object.keys(holder))) {
    const hint = suggestName(key, meant)
    if (hint) return [`has the unknown key "${key}"`, hint]
  }
  return missing.length === 2
    ? ['has neither a schema nor resolvers', 'Give it "schema", "resolvers" or both.']
    : undefined
}
