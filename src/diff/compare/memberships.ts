import { EMPTY } from '../../core/model/nodes'
import type { Pair } from '../finding'
import { currentName, type Site } from './comparison'

/** The members of a union, or the interfaces of a type. */
export function compareMemberships([old, now]: Pair, site: Site): void {
  const had = old.types ?? old.interfaces ?? EMPTY
  const has = now.types ?? now.interfaces ?? EMPTY
  if (had.length === 0 && has.length === 0) return
  const relation = (old.types ?? now.types) ? 'holds' : 'implements'
  const gone = new Map(had.map((type) => [currentName(type.name.value, site.comparison), type]))
  for (const type of has) {
    const related = type.name.value
    if (gone.delete(related)) continue
    site
      .about({ related })
      .note('dangerous', 'member-added', `${site.coordinate} now ${relation} ${related}.`, [type])
  }
  for (const [name, type] of gone) {
    const message = `${site.coordinate} no longer ${relation} ${name}.`
    site.about({ related: type.name.value }).note('breaking', 'member-removed', message, [type])
  }
}
