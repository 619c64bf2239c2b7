// A module is an object with a fragment of the schema and its resolvers. Users may wrap modules in
// arrays, promises, functions and default exports. This file unwraps and validates them.

import { createNamedLocation } from '../core/diagnostics/origin'
import type { Report } from '../core/diagnostics/report'
import { createLoadedFragment, type Fragment, type Item } from '../core/model/items'
import { MAX_DEPTH } from '../core/model/limits'
import type { WithHooks } from '../resolvers/codegen-types'
import type { WithOwner } from '../resolvers/merge-maps'
import {
  chooseSchemaExports,
  getOtherExports,
  injectDependencies,
  RESOLVER_EXPORTS,
  SCHEMA_EXPORTS,
  warnAboutEmptyResolverExport,
} from '../resolvers/module-exports'
import { isKeyedObject } from '../resolvers/object-properties'
import { isPromiseLike } from '../resolvers/promises'
import type { ResolverMap, Untyped } from '../resolvers/types'
import { isArray } from '../util/collections'
import { suggestName } from '../util/suggest'
import { describeValue } from '../util/text'

type Awaitable<T> = T | PromiseLike<T>

/** The generated `Resolvers` type if the user has passed one, and otherwise any resolver map. */
type ModuleResolvers<Context, Resolvers> = unknown extends Resolvers
  ? ResolverMap<Context>
  : WithHooks<Resolvers, Context>

/**
 * A fragment of the schema with its resolvers. `Context` is the type of a request's context, and
 * `Dependencies` is the type of `options.context`.
 */
export interface ModuleObject<Context = unknown, Dependencies = unknown, Resolvers = Untyped> {
  /** The name of the module in diagnostics. The `in` of a type resolution can also refer to it. */
  name?: string
  /** The module's fragment of the schema. */
  schema?: Item
  /** An alias of `schema`. */
  document?: Item
  /** An alias of `schema`. */
  typeDefs?: Item
  /** An alias of `schema`. */
  defs?: Item
  /** A resolver map, an array of maps, or a function that takes `options.context` and returns a map. */
  resolvers?:
    | ModuleResolvers<Context, Resolvers>
    | readonly ModuleResolvers<Context, Resolvers>[]
    | ((dependencies: Dependencies) => Awaitable<ModuleResolvers<Context, Resolvers>>)
  /** An alias of `resolvers`. */
  resolver?: ModuleObject<Context, Dependencies, Resolvers>['resolvers']
}

/**
 * A module object, a promise of a module, a function that takes `options.context` and returns a
 * module, or an array of modules. To type-check the resolvers, pass the type that graphql-codegen
 * generates as `Resolvers`.
 */
export type Module<Context = unknown, Dependencies = unknown, Resolvers = Untyped> =
  | ModuleObject<Context, Dependencies, Resolvers>
  | PromiseLike<
      | Module<Context, Dependencies, Resolvers>
      | {
          /** The default export of a file that was loaded with `import()`. */
          default: Module<Context, Dependencies, Resolvers>
        }
    >
  | ((dependencies: Dependencies) => Module<Context, Dependencies, Resolvers>)
  | readonly Module<Context, Dependencies, Resolvers>[]

/** A server module also accepts `document`. The keys are read in this order. */
const SCHEMA_KEYS = SCHEMA_EXPORTS.toSpliced(1, 0, 'document')
const MODULE_KEYS = [...SCHEMA_KEYS, ...RESOLVER_EXPORTS]

interface LoadedModules {
  readonly fragments: Fragment[]
  readonly resolvers: WithOwner[]
  /** Default exports that are not modules, from modules that also have named exports. */
  readonly skippedDefaultExports: WithOwner[]
  /** Exports that are not read, but whose names suggest hooks or resolvers. */
  readonly otherExports: WithOwner<object>[]
}

/** Loads the modules in the order in which they are listed. A repeated module is loaded once. */
export async function loadModules(
  modules: unknown,
  dependencies: unknown,
  report: Report,
): Promise<LoadedModules> {
  const loaded: LoadedModules = {
    fragments: [],
    resolvers: [],
    skippedDefaultExports: [],
    otherExports: [],
  }
  const seen = new Set<unknown>()
  let moduleCount = 0

  async function loadModule(module: unknown, depth: number): Promise<void> {
    if (depth > MAX_DEPTH) {
      const name = `module ${moduleCount + 1}`
      report.error({
        code: 'limit',
        message: `${name} is nested more than ${MAX_DEPTH} levels deep.`,
        at: [createNamedLocation(name)],
        hint: 'Look for a module function that keeps returning another function.',
      })
      report.throwErrors()
    }
    // A primitive is never a valid module, and is reported each time that it appears.
    const isPrimitive = Object(module) !== module
    if (!isPrimitive && seen.has(module)) return
    seen.add(module)

    if (isArray(module)) {
      preventUnhandledRejections(module)
      for (const element of module) await loadModule(element, depth + 1)
    } else if (typeof module === 'function' || isPromiseLike(module)) {
      await loadModule(await injectDependencies(module, dependencies), depth + 1)
    } else if (!isKeyedObject(module)) {
      reportInvalidModule(
        `module ${++moduleCount}`,
        `is ${describeValue(module)}`,
        'A module must be an object such as { schema, resolvers }, a promise of a module, a function that returns a module, or an array of modules.',
        report,
      )
    } else if ('default' in module && !MODULE_KEYS.some((key) => key in module)) {
      const owner = `module ${moduleCount + 1}`
      loaded.otherExports.push({ owner, value: getOtherExports([module]) })
      await loadModule(module.default, depth + 1)
    } else {
      await addModuleObject(module, `module ${++moduleCount}`)
    }
  }

  async function addModuleObject(
    module: Record<string, unknown>,
    fallbackName: string,
  ): Promise<void> {
    // The module's keys may be split between its named exports and its default export. If a file
    // was compiled to CommonJS, `import()` puts its default export under `default.default`.
    const outerDefault = module.default
    const innerDefault = isKeyedObject(outerDefault) ? outerDefault.default : undefined
    const defaultModules = [outerDefault, innerDefault]
      .filter(hasModuleKeys)
      .filter((object) => !seen.has(object))
    const objects = [module, ...defaultModules]
    for (const object of objects) seen.add(object)

    const name = [...getDistinctValues(objects, ['name'])].find(isNonEmptyString) ?? fallbackName
    checkModuleKeys(name, objects, report)

    for (const items of chooseSchemaExports(getEntries(objects, SCHEMA_KEYS)))
      loaded.fragments.push(createLoadedFragment(name, isArray(items) ? items : [items]))

    loaded.otherExports.push({ owner: name, value: getOtherExports(objects) })
    for (const entry of new Map(getEntries(objects, RESOLVER_EXPORTS)))
      if (entry[1] === undefined) warnAboutEmptyResolverExport(name, entry, report)

    const resolverExports = getDistinctValues(objects, RESOLVER_EXPORTS)
    for (const resolvers of resolverExports) {
      if (resolvers !== undefined)
        loaded.resolvers.push({
          owner: name,
          value: await injectDependencies(resolvers, dependencies),
        })
    }

    const defaultExport = innerDefault ?? outerDefault
    if (!hasModuleKeys(defaultExport) && !resolverExports.has(defaultExport))
      loaded.skippedDefaultExports.push({ owner: name, value: defaultExport })
  }

  await loadModule(modules, 0)
  return loaded
}

function hasModuleKeys(value: unknown): value is Record<string, unknown> {
  return isKeyedObject(value) && MODULE_KEYS.some((key) => key in value)
}

function isNonEmptyString(value: unknown): value is string {
  return typeof value === 'string' && value !== ''
}

/** Returns the entries for those of the keys that are present, even if the value is `undefined`. */
function getEntries(
  objects: readonly Record<string, unknown>[],
  keys: readonly string[],
): (readonly [key: string, value: unknown])[] {
  return objects.flatMap((object) =>
    keys.filter((key) => key in object).map((key) => [key, object[key]] as const),
  )
}

function getDistinctValues(
  objects: readonly Record<string, unknown>[],
  keys: readonly string[],
): Set<unknown> {
  return new Set(getEntries(objects, keys).map(([, value]) => value))
}

/**
 * Modules are awaited one at a time. If a later promise rejected while we wait for an earlier one,
 * Node would end the process. The error is still thrown when that promise is awaited.
 */
function preventUnhandledRejections(modules: readonly unknown[]): void {
  // The loop also visits the elements that it adds to the set, so nested arrays are included.
  const queue = new Set(modules)
  for (const module of queue) {
    if (module instanceof Promise) module.catch(() => undefined)
    if (isArray(module)) for (const element of module) queue.add(element)
  }
}

/**
 * Reports the first mistake in a module's keys. A module may export unrelated things too, so an
 * unknown key is a mistake only if it resembles a key that the module lacks, as `resolvrs` does.
 */
function checkModuleKeys(name: string, objects: readonly object[], report: Report): void {
  const hasKey = (key: string): boolean => objects.some((object) => key in object)
  if (hasKey('hooks')) {
    const hint = 'Move "hooks" to the options, or to a root field, as in { resolve, hooks }.'
    reportInvalidModule(name, 'has "hooks", which would never run', hint, report)
    return
  }

  const missingKeyGroups = [SCHEMA_KEYS, RESOLVER_EXPORTS].filter((keys) => !keys.some(hasKey))
  // `defs` is too similar to unrelated names, such as `deps` and `refs`.
  const suggestions = missingKeyGroups.flat().filter((key) => key !== 'defs')
  for (const key of objects.flatMap((object) => Object.keys(object))) {
    const hint = suggestName(key, suggestions)
    if (hint) {
      reportInvalidModule(name, `has the unknown key "${key}"`, hint, report)
      return
    }
  }

  if (!MODULE_KEYS.some(hasKey)) {
    const hint = 'Add "schema", "resolvers" or both to the module.'
    reportInvalidModule(name, 'has neither a schema nor resolvers', hint, report)
  }
}

function reportInvalidModule(name: string, problem: string, hint: string, report: Report): void {
  report.error({
    code: 'invalid-module',
    message: `${name} ${problem}.`,
    at: [createNamedLocation(name)],
    hint,
  })
}
