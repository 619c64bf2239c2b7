import { Kind } from 'graphql/language/kinds'
import { createDirectiveKeyFn } from '../../core/dialect'
import { EMPTY, findArgument, type Declaration, type Directive } from '../../core/model/nodes'
import { DEFAULT_REASON } from '../../core/model/standard'
import { printDirectives } from '../../core/print/print'
import { groupBy } from '../../util/collections'
import { quote, truncate } from '../../util/text'
import type { Pair } from '../finding'
import type { Site } from './comparison'
import { meaningOfEntries } from './meaning'

type Uses = Pair<readonly Directive[]>

/** What any declaration may have: a description, a deprecation, and uses of directives. */
export function compareAnnotations([old, now]: Pair<Declaration>, site: Site): void {
  const [was, is] = [old.description?.value ?? '', now.description?.value ?? '']
  if (was !== is) {
    const [from, to] = excerptsOf(was, is)
    const message = `The description of ${site.coordinate} was ${from}, and is ${to}.`
    site.note('safe', 'description-changed', message, [now.origin ? now : old])
  }
  if (!old.directives?.length && !now.directives?.length) return
  const usesOf = ({ directives = EMPTY }: Declaration): Map<string, Directive[]> =>
    groupBy(directives, ({ name }) => name.value)
  const [had, has] = [usesOf(old), usesOf(now)]
  for (const name of new Set([...had.keys(), ...has.keys()])) {
    const uses: Uses = [had.get(name) ?? EMPTY, has.get(name) ?? EMPTY]
    if (name === 'deprecated') compareDeprecation(uses, now, site)
    else if (site.comparison.comparesUses) compareUses(name, uses, site)
  }
}

/** Long texts are shown from a little before where they part. */
function excerptsOf(was: string, is: string): string[] {
  let shared = 0
  while (shared < was.length && was[shared] === is[shared]) shared++
  const start = shared > 80 ? was.lastIndexOf(' ', shared - 30) + 1 : 0
  return [was, is].map((text) =>
    text ? quote(`${start > 0 ? '…' : ''}${text.slice(start)}`) : 'empty',
  )
}

function compareDeprecation([[old], [now]]: Uses, holder: Declaration, site: Site): void {
  const [was, is] = [old, now].map((use) => {
    const reason = use && findArgument(use, 'reason')?.value
    return use && (reason?.kind === Kind.STRING ? reason.value : DEFAULT_REASON)
  })
  if (was === is) return
  const [from, to] = [was, is].map((reason) =>
    reason === undefined ? 'not deprecated' : `deprecated (${quote(reason)})`,
  )
  site.note('safe', 'deprecation-changed', `${site.coordinate} was ${from}, and is ${to}.`, [
    holder,
  ])
}

function compareUses(name: string, uses: Uses, site: Site): void {
  const { after, dialect } = site.comparison
  const declared = after.byKey.get(`@${name}`)?.arguments
  const keyOfUse = declared
    ? (use: Directive) => meaningOfEntries(use.arguments ?? EMPTY, declared, after)
    : createDirectiveKeyFn(after.run.dialect)
  const [was, is] = uses.map((list) => list.map(keyOfUse).sort().join(' '))
  const verdict = was === is ? 'same' : dialect.judgeUses(uses)
  if (verdict === 'same') return

  const [old, now] = uses
  const breaks =
    name === 'oneOf' && old.length === 0 ? 'It now takes exactly one field.' : verdict?.breaks
  const [had, has] = uses.map((list) => truncate(printDirectives(list), 500))
  const what = !had ? `now has ${has}` : has ? `had ${had}, and has ${has}` : `no longer has ${had}`
  const message = `${site.coordinate} ${what}.${breaks ? ` ${breaks}` : ''}`
  site.note(breaks ? 'breaking' : 'dangerous', 'use-changed', message, now.length > 0 ? now : old)
}
