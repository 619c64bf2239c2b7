// Works out which auth directives cover each field. A field is covered by the directives on the field
// and on its type. Federation's also apply from the same field of an interface, from that interface,
// and from the type that the field returns.

import { Kind } from 'graphql/language/kinds'
import { getValueKey } from '../../core/model/equality'
import {
  EMPTY,
  getMembers,
  getNamedType,
  type Declaration,
  type Definition,
  type Directive,
  type Member,
  type Value,
} from '../../core/model/nodes'
import { getOrAdd, memoize } from '../../util/collections'
import { addDefaultValues, getCoercedEntriesKey } from '../value-keys'
import type { Pair } from '../pair'
import type { Side } from '../sides'

/** The auth directives on one element, by a key that includes their arguments. It is never empty. */
type DirectiveSet = ReadonlyMap<string, Directive>

/** The auth directives that cover a field, with one set for each element that they come from. */
export type Coverage = readonly DirectiveSet[]

/** One side, with the coverage of its fields. */
export interface CoveredSide {
  readonly side: Side
  readonly getFieldCoverage: (type: Definition, field: Member) => Coverage
  /** Returns only the auth directives that are written on the element. */
  readonly getOwnCoverage: (node: Declaration) => Coverage
}

export function createCoveredSides(before: Side, after: Side): Pair<CoveredSide> {
  // Equal sets are one object, so a type's directives are not compared again for each field.
  const setsByKey = new Map<string, DirectiveSet>()
  const coverSide = (side: Side): CoveredSide =>
    createCoveredSide(side, (directives) => {
      if (directives.length === 0) return EMPTY
      const set = new Map(directives.map((each) => [getAuthKey(each, side, after), each]))
      return [getOrAdd(setsByKey, [...set.keys()].sort().join(), () => set)]
    })
  return [coverSide(before), coverSide(after)]
}

function createCoveredSide(
  side: Side,
  toCoverage: (directives: readonly Directive[]) => Coverage,
): CoveredSide {
  const createLookup = (names: Pick<ReadonlySet<string>, 'has'>): CoveredSide['getOwnCoverage'] => {
    const lookUp = memoize((directives: readonly Directive[]) =>
      toCoverage(directives.filter(({ name }) => names.has(name.value))),
    )
    return ({ directives }) => (directives?.length ? lookUp(directives) : EMPTY)
  }
  const getOwnCoverage = createLookup(side.authDirectiveNames)
  const getFederationCoverage = createLookup(side.federationAuthNames)

  const getCoveredInterfaceFields = memoize((name: string) => {
    const type = side.definitionsByKey.get(name)
    if (!type) return EMPTY
    return getMembers(type).flatMap((field) =>
      [...getFederationCoverage(type), ...getFederationCoverage(field)].map(
        (set) => [field.name.value, set] as const,
      ),
    )
  })
  const getInheritedSets = memoize(({ interfaces = EMPTY }: Definition) => {
    const setsByField = new Map<string, Set<DirectiveSet>>()
    for (const { name } of interfaces)
      for (const [fieldName, set] of getCoveredInterfaceFields(name.value))
        getOrAdd(setsByField, fieldName, () => new Set<DirectiveSet>()).add(set)
    return setsByField
  })

  const getFieldCoverage = (type: Definition, field: Member): Coverage => {
    const coverage = [...getOwnCoverage(field), ...getOwnCoverage(type)]
    if (side.federationAuthNames.size === 0) return coverage
    const resultType = getResultType(field, side)
    return [
      ...coverage,
      ...(getInheritedSets(type).get(field.name.value) ?? EMPTY),
      ...(resultType ? getFederationCoverage(resultType) : EMPTY),
    ]
  }
  return { side, getFieldCoverage, getOwnCoverage }
}

/** The result is `undefined` for a built-in scalar. */
export function getResultType({ type }: Member, side: Side): Definition | undefined {
  return type && side.definitionsByKey.get(getNamedType(type).name.value)
}

/** Returns the directives of `coverage` that `other` does not have with the same arguments. */
export function findMissingDirectives(coverage: Coverage, other: Coverage): Directive[] {
  const missing = new Map<string, Directive>()
  for (const set of coverage) {
    if (other.includes(set)) continue
    for (const [key, directive] of set)
      if (!other.some((otherSet) => otherSet.has(key))) missing.set(key, directive)
  }
  return [...missing.values()]
}

/**
 * The key includes default values, because changing a default changes every directive that relies
 * on it. Both sides are coerced by the new schema, so that equal arguments have equal keys.
 */
function getAuthKey(directive: Directive, side: Side, after: Side): string {
  const name = directive.name.value
  const entries = directive.arguments ?? EMPTY
  const specName = side.federationAuthNames.get(name)
  if (specName !== undefined) {
    const keys = entries.map((entry) => `${entry.name.value}:${getUnorderedKey(entry.value)}`)
    return `@${specName}{${keys.sort().join()}}`
  }
  const getDeclared = ({ definitionsByKey }: Side): readonly Member[] =>
    definitionsByKey.get(`@${name}`)?.arguments ?? EMPTY
  const allEntries = addDefaultValues(entries, getDeclared(side), side)
  return `@${name}${getCoercedEntriesKey(allEntries, getDeclared(after), after)}`
}

/** The order of Federation's scopes and policies has no meaning. */
function getUnorderedKey(value: Value): string {
  if (value.kind !== Kind.LIST) return getValueKey(value)
  return `[${[...new Set(value.values.map(getUnorderedKey))].sort().join()}]`
}
