import { element, framed, type Child } from './dom'
import { mark } from './marks'
import { verdictOn, VERDICTS, type Caller, type Field, type Model } from './model'
import { figure } from './words'

const MOST_CALLERS_IN_VIEW = 12

/** The count for each caller, and what must be known to read it rightly. */
export function summaryOf({ callers, fields }: Model): HTMLElement {
  const scrolls = callers.length > MOST_CALLERS_IN_VIEW
  const headings = ['Caller', ...VERDICTS.map((verdict) => mark(verdict, 'short'))]
  const table = element('table', { id: 'counts' }, [
    element(
      'thead',
      {},
      element(
        'tr',
        {},
        headings.map((heading) => element('th', { scope: 'col' }, heading)),
      ),
    ),
    element(
      'tbody',
      {},
      callers.map((caller) => rowOf(caller, fields)),
    ),
  ])
  return element('section', { 'aria-labelledby': 'callers-title' }, [
    element('h2', { id: 'callers-title' }, 'Callers'),
    element('div', { class: 'counts' }, framed(table, 'Counts for each caller', scrolls)),
    scrolls &&
      element(
        'p',
        { class: 'note screen-only' },
        `Scroll the list for all ${figure(callers.length)} callers.`,
      ),
    ...notesOn(callers),
  ])
}

function rowOf(caller: Caller, fields: readonly Field[]): HTMLElement {
  const counts = { reaches: 0, allowed: 0, denied: 0 }
  for (const field of fields) counts[verdictOn(field, caller)]++
  return element('tr', {}, [
    element(
      'th',
      { scope: 'row' },
      element('div', { class: 'caller' }, [
        element('b', {}, caller.name),
        ' ',
        element('span', { class: 'aside' }, [`${caller.meaning} `, element('code', {}, caller.id)]),
      ]),
    ),
    ...VERDICTS.map((verdict) => element('td', { class: verdict }, figure(counts[verdict]))),
  ])
}

function notesOn(callers: readonly Caller[]): Child[] {
  const note = (lead: string, text: string): HTMLElement =>
    element('p', { class: 'note' }, [element('b', {}, lead), ` ${text}`])
  return [
    callers.some(({ isGroup }) => isGroup) &&
      note(
        'A user in several groups can reach more than this shows for each alone:',
        'one group may open the way to a field that only another may read.',
      ),
    callers.some(({ id }) => id === 'default') &&
      note(
        'The default mode was not named when this page was made.',
        'It covers each field that has no rule of its own, and it may be the same as another caller here, who then reaches more than is shown. Ask for a page made with --default-auth before you sign off.',
      ),
  ]
}
