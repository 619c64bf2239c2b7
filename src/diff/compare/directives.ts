import { EMPTY, type Definition } from '../../core/model/nodes'
import { clientLocationsOf } from '../client-locations'
import type { Pair } from '../finding'
import { compareAnnotations } from './annotations'
import type { Site } from './comparison'
import { compareArguments } from './members'

export function noteRemovedDirective(old: Definition, site: Site): void {
  const level = clientLocationsOf(old).length > 0 ? 'breaking' : 'safe'
  site.note(level, 'directive-removed', `The directive ${site.coordinate} is removed.`, [old])
}

/** Two definitions of a directive. */
export function compareDirective(pair: Pair, site: Site): void {
  const [old, now] = pair
  const usableAt = clientLocationsOf(old)
  const [was, is] = pair.map(describeReach)
  if (was !== is) {
    const stillAt = clientLocationsOf(now)
    const isLessRepeatable = old.repeatable === true && now.repeatable !== true
    const breaks = usableAt.some((location) => isLessRepeatable || !stillAt.includes(location))
    const message = `${site.coordinate} was "${was}", and is "${is}".`
    site.note(breaks ? 'breaking' : 'safe', 'directive-changed', message, [now])
  }
  compareArguments(pair, site, usableAt.length > 0)
  compareAnnotations(pair, site)
}

function describeReach({ repeatable, locations = EMPTY }: Definition): string {
  const names = [...new Set(locations.map(({ value }) => value))].sort()
  return `${repeatable ? 'repeatable ' : ''}on ${names.join(' | ')}`
}
