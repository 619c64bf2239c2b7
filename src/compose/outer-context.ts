// What a run passes down to each `Schemax` among its items, so that their fragments are protected in
// the same way as if they had been passed directly.

import { getEnclosingFragments, type Origin } from '../core/diagnostics/origin'
import { Report } from '../core/diagnostics/report'
import type { Dialect } from '../core/dialect'
import { createLimitError, LimitTracker } from '../core/model/limits'
import type { Composable, NestedResult, Nesting } from '../core/model/nesting'
import type { Block } from '../core/model/nodes'
import type { TypeResolution } from '../core/options/options'
import { composeInstance } from '../core/read/nested'
import { readBlocks, type CallArguments } from '../core/read/read'
import type { RemovalRecord } from '../core/run'
import type { AuthMode } from '../dialects/appsync/options'
import { findLinkedNames } from '../dialects/federation/federation'
import { getOrAdd, once } from '../util/collections'
import { getComposeInputs } from './inputs'
import type { ComposeOptions, Settings } from './options'

/** An instance is composed once for each different context. Their number can grow exponentially. */
const MAX_COMPOSITIONS = 100_000

export interface OuterContext {
  readonly settings: Settings
  /** The `preserveAccess` rules that apply to the nested instance. */
  readonly rules: readonly TypeResolution[]
  /** The outer instance's default mode, or that of the source API that contains the nested one. */
  readonly defaultAuth: AuthMode | undefined
  /** The additional modes of the nearest outer instance that lists them. */
  readonly additionalAuth: readonly AuthMode[] | undefined
  /** The default mode of the nearest outer instance that has `propagateAuth`. */
  readonly propagatedDefault: AuthMode | undefined
  readonly results: Map<Composable, NestedResult>
  /** The contexts that were created inside this one. Equal contexts share their results. */
  readonly children: Map<string, OuterContext>
  readonly shared: SharedContext
}

/** What all the instances inside the outermost one share. */
interface SharedContext {
  /** Knows the directives that Federation provides, wherever the `@link` is. */
  readonly dialect: Pick<Dialect, 'getDirectiveTraits'>
  readonly instanceNumbers: Map<Composable, number>
  compositionCount: number
}

export interface NestingWithContext extends Nesting {
  readonly outer?: OuterContext
  /** Tells this instance's unnamed fragments apart from those of other instances. */
  readonly instanceNumber?: number
}

/** Returns a nested instance's settings with what it inherits. Its own choices win. */
export function inheritSettings(
  own: Settings,
  { directiveConflicts }: ComposeOptions,
  outer: OuterContext | undefined,
): Settings {
  if (!outer) return own
  const { settings, rules } = outer
  const inheritsPreserving = directiveConflicts === undefined
  const defaultAuth = own.appsync.defaultAuth ?? outer.defaultAuth
  return {
    ...own,
    ...(inheritsPreserving &&
      settings.directiveConflicts === 'preserve-access' && {
        directiveConflicts: 'preserve-access',
      }),
    appsync: {
      ...own.appsync,
      ...(own.appsync.defaultAuth === undefined && getDefaultModeDetails(own, outer)),
      defaultAuth,
      ...(own.appsync.propagateAuth && {
        // The outer instance knows more callers, and would not change a type that is opened here.
        propagateAuth: defaultAuth === undefined || defaultAuth !== outer.propagatedDefault,
        additionalAuth: own.appsync.additionalAuth ?? outer.additionalAuth,
      }),
    },
    outer: { settings, rules: inheritsPreserving ? rules : [] },
  }
}

/** A second provider and the default action both decide who can read a field without a directive. */
function getDefaultModeDetails(
  { appsync }: Settings,
  { defaultAuth, additionalAuth, settings }: OuterContext,
): Settings['appsync'] {
  if (defaultAuth === undefined || defaultAuth !== settings.appsync.defaultAuth) return {}
  const outerModes = additionalAuth?.includes(defaultAuth) ? additionalAuth : undefined
  return {
    additionalAuth: appsync.additionalAuth ?? outerModes,
    defaultAction: appsync.defaultAction ?? settings.appsync.defaultAction,
  }
}

/** Returns the function with which one run composes the instances among its items. */
export function createItemComposer(
  calls: readonly CallArguments[],
  settings: Settings,
  nesting: NestingWithContext,
  removals: RemovalRecord,
): NonNullable<Nesting['composeItem']> {
  const shared = nesting.outer?.shared ?? createSharedContext(calls, settings)
  const contexts = nesting.outer?.children ?? new Map<string, OuterContext>()
  const ownRules = settings.typeResolutions.filter((rule) => rule.preserveAccess)
  const contextsByFragments = new Map<string, OuterContext>()
  const modeBySourceApi = new Map(Object.entries(settings.appsync.sourceAuth ?? {}))
  // Only these fragments give the instances inside them a different context.
  const relevantNames = new Set([...ownRules.map((rule) => rule.in), ...modeBySourceApi.keys()])
  const additionalAuth = settings.appsync.additionalAuth ?? nesting.outer?.additionalAuth
  const propagatedDefault = settings.appsync.propagateAuth
    ? settings.appsync.defaultAuth
    : nesting.outer?.propagatedDefault

  const createContext = (fragmentNames: readonly string[]): OuterContext => {
    const rules = ownRules
      .filter((rule) => rule.in === undefined || fragmentNames.includes(rule.in))
      .map(({ def }): TypeResolution => ({ def, preserveAccess: true }))
      .concat(settings.outer?.rules ?? [])
    const defaultAuth =
      fragmentNames.map((name) => modeBySourceApi.get(name)).find(Boolean) ??
      settings.appsync.defaultAuth
    const key = JSON.stringify([
      settings.directiveConflicts,
      defaultAuth,
      additionalAuth,
      settings.appsync.defaultAction,
      propagatedDefault,
      settings.scopedDirectives,
      settings.authDirectives,
      rules.map(({ def }) => [typeof def, String(def)]),
    ])
    return getOrAdd(contexts, key, () => ({
      settings,
      rules,
      defaultAuth,
      additionalAuth,
      propagatedDefault,
      shared,
      results: new Map(),
      children: new Map(),
    }))
  }

  return (instance, origin) => {
    const fragmentNames = getEnclosingFragments(origin.source)
      .map(({ name }) => name)
      .filter((name) => relevantNames.has(name))
    const outer = getOrAdd(contextsByFragments, JSON.stringify(fragmentNames), () =>
      createContext(fragmentNames),
    )
    const result = getOrAdd(outer.results, instance, () => {
      countComposition(shared, origin)
      const { instanceNumbers } = shared
      const instanceNumber = getOrAdd(instanceNumbers, instance, () => instanceNumbers.size + 1)
      const inner: NestingWithContext = { ...nesting, outer, instanceNumber }
      return composeInstance(instance, origin, inner)
    })
    nesting.composed.set(instance, result)
    for (const [typeName, names] of result.removedMembers ?? [])
      removals.list.push({ source: origin.source, typeName, memberNames: [...names] })
    return result
  }
}

function countComposition(shared: SharedContext, origin: Origin): void {
  if (++shared.compositionCount <= MAX_COMPOSITIONS) return
  throw createLimitError(
    `Nested instances of Schemax would be composed more than ${MAX_COMPOSITIONS.toLocaleString('en')} times.`,
    { origin },
    'Nest fewer instances, or pass their fragments directly.',
  )
}

function createSharedContext(calls: readonly CallArguments[], settings: Settings): SharedContext {
  const getLinkedNames = once(() => findLinkedNames(readAllInstances(calls)))
  return {
    dialect: {
      getDirectiveTraits(name) {
        const traits = getLinkedNames()?.getDirectiveTraits(name)
        // As in the outermost run itself, a request to merge the heads overrides Federation's scoping.
        return traits && settings.directiveConflicts === 'merge'
          ? { ...traits, isScoped: false }
          : traits
      },
    },
    instanceNumbers: new Map(),
    compositionCount: 0,
  }
}

/**
 * A `@link` may come after the instance that needs it, or be inside another instance. So this reads
 * every instance once more, without composing any. The real runs report the problems.
 */
function readAllInstances(calls: readonly CallArguments[]): Block[] {
  const report = new Report()
  const limits = new LimitTracker()
  const pending = new Set([calls])
  const composeItem = (instance: Composable): undefined => {
    pending.add(getComposeInputs(instance)?.calls ?? calls)
  }
  const nesting = { depth: 0, composed: new Map(), composeItem }
  const blocks: Block[][] = []
  // A Set's iterator also visits the entries that are added during the loop.
  for (const each of pending) {
    blocks.push(
      report.run(() => readBlocks(each, { report, limits, namesAreLocal: false, nesting })) ?? [],
    )
  }
  return blocks.flat()
}
