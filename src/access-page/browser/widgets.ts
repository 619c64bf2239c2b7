import { element } from './dom'
import type { Field, Verdict } from './model'
import { namedTypeIn, VERDICT_WORDS } from './words'

/** A verdict as a shape and a word, so that colour never carries it alone. */
export function mark(verdict: Verdict, length: 'short' | 'name'): HTMLElement {
  const words = VERDICT_WORDS[verdict]
  return element('span', { class: `mark ${verdict}` }, [
    element('span', { class: 'sign', 'aria-hidden': 'true' }, words.sign),
    element('span', { class: 'word' }, words[length]),
  ])
}

export function wayList(way: readonly Field[]): HTMLElement {
  const steps = way.map((field, index) => {
    const next = way[index + 1]?.ownerType.name
    const isAbstract = next !== undefined && next !== namedTypeIn(field.type)
    return element('li', {}, [
      element('code', {}, field.coordinate),
      isAbstract && ` (when it gives ${next})`,
    ])
  })
  const cut = !way[0]?.ownerType.root && element('li', {}, '…')
  return element('ol', { class: 'way' }, [cut, ...steps])
}
