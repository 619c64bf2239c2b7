import { Kind } from 'graphql/language/kinds'
import {
  EMPTY,
  getMembers,
  getNamedType,
  isObjectType,
  isOutputOnly,
  type Definition,
  type Member,
  type NamedType,
} from '../../../core/model/nodes'
import { DEFAULT_ROOTS, getRootName } from '../../../core/model/roots'
import { getOrAdd, memoize } from '../../../util/collections'
import { getAuthDirectives, getEffectiveAuth, type AuthDirectives } from '../auth'
import type { AuthMode } from '../options'
import { permitOf, type Caller, type Permit } from './callers'

/** An object type, an interface or a union. */
export interface Stop {
  readonly definition: Definition
  /** An object's fields. */
  readonly doors: Door[]
  /** The ways on from here: the doors that return a stop, or the objects that it may turn out to be. */
  readonly steps: Step[]
}

export interface Door {
  readonly owner: Stop
  readonly field: Member
  readonly permit: Permit
  readonly returns: Stop | undefined
}

/** Through a door or, where there is none, from an abstract type to one of its objects. */
export interface Step {
  readonly from: Stop
  readonly to: Stop
  readonly door?: Door | undefined
  /** The name in the union, or in `implements`. */
  readonly membership?: NamedType | undefined
}

export function coordinateOf({ owner, field }: Door): string {
  return `${owner.definition.name.value}.${field.name.value}`
}

/** The ways from a schema's roots to its fields, with who may pass each. */
export class AccessGraph {
  readonly stops = new Map<string, Stop>()
  /** By the kind of operation that starts there. */
  readonly roots = new Map<string, Stop>()
  /** Each that some field names. */
  readonly callers = new Set<Caller>()

  constructor(definitions: readonly Definition[], defaultAuth: AuthMode | undefined) {
    for (const definition of definitions.filter(isOutputOnly))
      this.stops.set(definition.name.value, { definition, doors: [], steps: [] })
    for (const operation of DEFAULT_ROOTS.keys()) {
      const root = this.stops.get(getRootName(definitions, operation) ?? '')
      if (root) this.roots.set(operation, root)
    }

    // Fields with the same callers share one permit, so that most comparisons are of identity.
    const permits = new Map<string, Permit>()
    const permitFor = memoize((auth: AuthDirectives) => {
      const permit = permitOf(auth, defaultAuth)
      for (const caller of permit) this.callers.add(caller)
      return getOrAdd(permits, JSON.stringify([...permit]), () => permit)
    })
    for (const stop of this.stops.values()) {
      if (isObjectType(stop.definition)) this.#addObject(stop, permitFor)
      for (const membership of stop.definition.types ?? EMPTY) {
        const to = this.stops.get(membership.name.value)
        if (to) stop.steps.push({ from: stop, to, membership })
      }
    }
  }

  #addObject(owner: Stop, permitFor: (auth: AuthDirectives) => Permit): void {
    const { definition } = owner
    const ofType = getAuthDirectives(definition)
    for (const field of getMembers(definition)) {
      const returns = field.type && this.stops.get(getNamedType(field.type).name.value)
      const door = { owner, field, permit: permitFor(getEffectiveAuth(field, ofType)), returns }
      owner.doors.push(door)
      if (returns) owner.steps.push({ from: owner, to: returns, door })
    }
    for (const membership of definition.interfaces ?? EMPTY) {
      const from = this.stops.get(membership.name.value)
      if (from?.definition.kind === Kind.INTERFACE_TYPE_DEFINITION)
        from.steps.push({ from, to: owner, membership })
    }
  }
}
