import { Kind } from 'graphql/language/kinds'
import {
  getDisplayName,
  getMembers,
  getNamedType,
  hasOutputFields,
  isTypeDefinition,
  KEYWORD_BY_KIND,
  type Definition,
} from '../../core/model/nodes'
import { once } from '../../util/collections'
import type { Finding, Pair } from '../finding'
import { compareAnnotations } from './annotations'
import { Site, type Comparison } from './comparison'
import { compareDirective, noteRemovedDirective } from './directives'
import { hintToKeepName } from './generated-names'
import { compareFields, compareValues } from './members'
import { compareMemberships } from './memberships'
import { compareRoots } from './roots'

/** Every change that plain GraphQL can show. */
export function compareDefinitions(comparison: Comparison): Finding[] {
  const { before, after, pairs, renamed, dialect } = comparison
  const findings: Finding[] = []
  const siteOf = (old: Definition, now = old): Site =>
    new Site(comparison, findings, getDisplayName(now), { definition: old })

  compareRoots(comparison, findings)
  compareAnnotations([before.block, after.block], siteOf(before.block))

  for (const [key, old] of before.byKey) {
    const now = after.byKey.get(key)
    if (!isTypeDefinition(old)) {
      if (now) compareDirective([old, now], siteOf(old))
      else noteRemovedDirective(old, siteOf(old))
    } else if (!now && !renamed.has(key)) {
      siteOf(old).note(
        'breaking',
        'type-removed',
        `The ${KEYWORD_BY_KIND[old.kind]} ${key} is removed.`,
        [old],
      )
    } else if (now && now.kind !== old.kind) {
      const message = `${key} was "${KEYWORD_BY_KIND[old.kind]} ${key}", and is "${KEYWORD_BY_KIND[now.kind]} ${key}".`
      siteOf(old).note('breaking', 'kind-changed', message, [now])
    }
  }

  const successors = new Set(renamed.values())
  for (const [key, now] of after.byKey) {
    if (before.byKey.has(key) || successors.has(now)) continue
    const message = `The ${KEYWORD_BY_KIND[now.kind]} ${key} is added.${dialect.noteOn(now)}`
    siteOf(now).note('safe', isTypeDefinition(now) ? 'type-added' : 'directive-added', message, [
      now,
    ])
  }

  const results = once(() => resultNamesOf(after.definitions))
  for (const pair of pairs) compareType(pair, siteOf(...pair), results)
  return findings
}

function compareType(pair: Pair, site: Site, results: () => ReadonlySet<string>): void {
  const [old, now] = pair
  if (old.name.value !== now.name.value) {
    const message = `${old.name.value} is now named ${now.name.value}.`
    site.note('breaking', 'type-renamed', message, [now], hintToKeepName(old, now))
  }
  compareAnnotations(pair, site)
  compareMemberships(pair, site)
  if (now.kind === Kind.ENUM_TYPE_DEFINITION)
    compareValues(pair, site, () => results().has(now.name.value))
  else compareFields(pair, site)
}

function resultNamesOf(definitions: readonly Definition[]): Set<string> {
  const names = new Set<string>()
  for (const definition of definitions.filter(hasOutputFields))
    for (const { type } of getMembers(definition))
      if (type) names.add(getNamedType(type).name.value)
  return names
}
