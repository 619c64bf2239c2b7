// The "Callers" section: a table that counts the fields of each status for each caller, followed by
// notes on what those counts leave out.

import { element, type Child } from './dom'
import { formatNumber } from './labels'
import { ACCESS_STATUSES, getAccessStatus, type Caller, type Field, type Model } from './model'
import { renderFrame, renderStatus } from './widgets'

const MAX_CALLERS_WITHOUT_SCROLLING = 12

export function renderCallersSection({ callers, fields }: Model): HTMLElement {
  const isScrollable = callers.length > MAX_CALLERS_WITHOUT_SCROLLING
  const headings = ['Caller', ...ACCESS_STATUSES.map((status) => renderStatus(status, 'shortName'))]
  const headingCells = headings.map((heading) => element('th', { scope: 'col' }, heading))
  const rows = callers.map((caller) => renderCallerRow(caller, fields))
  const table = element('table', { id: 'counts' }, [
    element('thead', {}, element('tr', {}, headingCells)),
    element('tbody', {}, rows),
  ])
  const scrollNote = `Scroll the list for all ${formatNumber(callers.length)} callers.`
  return element('section', { 'aria-labelledby': 'callers-title' }, [
    element('h2', { id: 'callers-title' }, 'Callers'),
    element('div', { class: 'counts' }, renderFrame(table, 'Counts for each caller', isScrollable)),
    isScrollable && element('p', { class: 'note screen-only' }, scrollNote),
    ...renderNotes(callers),
  ])
}

function renderCallerRow(caller: Caller, fields: readonly Field[]): HTMLElement {
  const counts = { reaches: 0, allowed: 0, denied: 0 }
  for (const field of fields) counts[getAccessStatus(field, caller)]++
  const title = element('div', { class: 'caller' }, [
    element('b', {}, caller.name),
    ' ',
    element('span', { class: 'aside' }, [`${caller.explanation} `, element('code', {}, caller.id)]),
  ])
  return element('tr', {}, [
    element('th', { scope: 'row' }, title),
    ...ACCESS_STATUSES.map((status) =>
      element('td', { class: status }, formatNumber(counts[status])),
    ),
  ])
}

function renderNotes(callers: readonly Caller[]): Child[] {
  const renderNote = (boldText: string, text: string): HTMLElement =>
    element('p', { class: 'note' }, [element('b', {}, boldText), ` ${text}`])
  return [
    callers.some(({ isGroup }) => isGroup) &&
      renderNote(
        'A user in several groups can reach more than this shows for each alone:',
        'one group may have a path to a field that only another may read.',
      ),
    callers.some(({ id }) => id === 'default') &&
      renderNote(
        'The default mode was not named when this page was made.',
        'The default mode applies to each field that has no access rule. It may be one of the other callers listed here, and that caller then reaches more than this page shows. Ask for a page made with --default-auth before you sign off.',
      ),
  ]
}
