import { printDirectives } from '../../core/print/print'
import { getOrAdd, groupBy, memoize } from '../../util/collections'
import { COGNITO, getAuthMode, getCallers, type AuthDirectives, type Callers } from './auth'
import type { AuthMode } from './options'

/** Compares who may read, whatever the spelling. */
export class AccessComparer {
  readonly #summaryOf: (auth: AuthDirectives) => Summary

  constructor(defaultAuth: AuthMode | undefined) {
    const bySpelling = new Map<string, Summary>()
    this.#summaryOf = memoize((auth) =>
      getOrAdd(bySpelling, printDirectives(auth), () => summarise(auth, defaultAuth)),
    )
  }

  /** The same for two lists that let the same callers in. */
  keyOf(auth: AuthDirectives): string {
    return this.#summaryOf(auth).key
  }

  /** AppSync enforces one of the two Cognito directives, so each must keep its groups too. */
  differ(a: AuthDirectives, b: AuthDirectives): boolean {
    if (areSameUses(a, b)) return false
    const [first, second] = [this.#summaryOf(a), this.#summaryOf(b)]
    if (first.key !== second.key) return true
    return first.groupsByName.some(([name, groups]) =>
      second.groupsByName.some(([other, others]) => other === name && others !== groups),
    )
  }

  /** Whether everyone whom `some` lets in is let in by `all`. */
  isAmong(some: AuthDirectives, all: AuthDirectives): boolean {
    const [inner, outer] = [this.#summaryOf(some).callers, this.#summaryOf(all).callers]
    if (!inner.modes.every((mode) => outer.modes.includes(mode))) return false
    if (!inner.modes.includes(COGNITO) || !outer.groups) return true
    const allowed = new Set(outer.groups)
    return inner.groups?.every((group) => allowed.has(group)) ?? false
  }
}

/** A use that moves onto a field keeps its nodes, so most comparisons end here. */
function areSameUses(a: AuthDirectives, b: AuthDirectives): boolean {
  if (a === b) return true
  return (
    a.length === b.length &&
    a.every((use, at) => use.name.value === b[at]?.name.value && use.arguments === b[at].arguments)
  )
}

interface Summary {
  readonly callers: Callers
  readonly key: string
  readonly groupsByName: readonly (readonly [directive: string, groups: string])[]
}

function summarise(auth: AuthDirectives, defaultAuth: AuthMode | undefined): Summary {
  const callers = getCallers(auth, defaultAuth)
  const cognito = groupBy(
    auth.filter((use) => getAuthMode(use) === COGNITO),
    ({ name }) => name.value,
  )
  return {
    callers,
    key: callers.modes.toSorted().join() + groupsKey(callers),
    groupsByName: Array.from(cognito, ([name, uses]) => [
      name,
      groupsKey(getCallers(uses, defaultAuth)),
    ]),
  }
}

function groupsKey({ groups }: Callers): string {
  return groups ? JSON.stringify(groups.toSorted()) : ''
}
