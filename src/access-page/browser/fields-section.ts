// The "Fields" section: a legend, the filter controls, and the table of fields. The screen shows one
// page of the table at a time, but a printout has every matching field.

import { chooseLayout, MAX_WORD_COLUMNS } from './columns'
import { createControls } from './controls'
import { element } from './dom'
import { FieldTable } from './field-table'
import { formatCount, formatNumber, STATUS_LABELS } from './labels'
import { ACCESS_STATUSES, filterFields, type Filter, type Model } from './model'
import { renderFrame, renderStatus } from './widgets'

// These limit the size of one page of the table, so that a large schema stays responsive.
const MAX_ROWS = 100
const MAX_CELLS = 1600

export function renderFieldsSection(
  model: Model,
  initialCallerIndex: number | undefined,
): HTMLElement {
  const controls = createControls(model, initialCallerIndex)
  const fieldTable = new FieldTable(model)
  const countLine = element('p', { id: 'status', role: 'status' })
  const tableContainer = element('div', { class: 'matrix' })
  const previousButton = element('button', { type: 'button' }, 'Previous')
  const nextButton = element('button', { type: 'button' }, 'Next')
  const pager = element('nav', { 'aria-label': 'Pages of fields' }, [previousButton, nextButton])
  const screenView = element('div', { class: 'screen' }, [
    element('div', { class: 'bar' }, [countLine, pager]),
    tableContainer,
  ])
  const printView = element('div', { class: 'paper' })
  const narrowScreen = matchMedia('screen and (width < 66rem)')

  /** Shows the page that begins at this index among the matching fields. */
  function showPage(start: number): void {
    const filter = controls.getFilter()
    const fields = filterFields(model, filter)
    const pageSize = getPageSize(filter.callers.length)
    const pageFields = fields.slice(start, start + pageSize)

    const isOnePage = fields.length <= pageSize
    const range = `${formatNumber(start + 1)} to ${formatNumber(start + pageFields.length)} of `
    pager.hidden = isOnePage
    countLine.textContent = (isOnePage ? '' : range) + describeFieldCount(fields.length, model)
    tableContainer.hidden = fields.length === 0

    const layout = chooseLayout(filter.callers, model, narrowScreen.matches ? 'narrow' : 'wide')
    const isScrollable = filter.callers.length > MAX_WORD_COLUMNS
    const table = fieldTable.render(pageFields, layout)
    const frame = renderFrame(table, 'Fields by callers', isScrollable)
    const previousScrollLeft = tableContainer.firstElementChild?.scrollLeft
    tableContainer.replaceChildren(frame)
    if (previousScrollLeft) frame.scrollLeft = previousScrollLeft

    narrowScreen.onchange = () => {
      showPage(start)
    }
    setButtonTarget(previousButton, start > 0 ? start - pageSize : undefined)
    setButtonTarget(nextButton, start + pageSize < fields.length ? start + pageSize : undefined)
  }

  function setButtonTarget(button: HTMLElement, start: number | undefined): void {
    // With the `disabled` attribute, the button would lose the keyboard focus on the last page.
    button.setAttribute('aria-disabled', String(start === undefined))
    button.onclick = () => {
      if (start === undefined) return
      showPage(start)
      if (screenView.getBoundingClientRect().top < 0) screenView.scrollIntoView()
    }
  }

  showPage(0)
  controls.node.addEventListener('input', () => {
    showPage(0)
  })
  // The complete table can be very large, so it exists only while the page is being printed.
  addEventListener('beforeprint', () => {
    printView.replaceChildren(...renderPrintout(model, controls.getFilter(), fieldTable))
  })
  addEventListener('afterprint', () => {
    printView.replaceChildren()
  })

  return element('section', { 'aria-labelledby': 'fields-title' }, [
    element('h2', { id: 'fields-title' }, 'Fields'),
    renderLegend(),
    element(
      'p',
      { class: 'note screen-only' },
      'Open a field to see where it is defined, and the path for each caller.',
    ),
    controls.node,
    printView,
    screenView,
  ])
}

/** Returns the number of rows on a page, rounded up to a multiple of ten. */
function getPageSize(callerCount: number): number {
  return Math.min(MAX_ROWS, 10 * Math.ceil(MAX_CELLS / 10 / callerCount))
}

/** Returns a caption, and a table of all the fields that match the filter. */
function renderPrintout(model: Model, filter: Filter, fieldTable: FieldTable): HTMLElement[] {
  const fields = filterFields(model, filter)
  const layout = chooseLayout(filter.callers, model, 'print')
  const table = fieldTable.render(fields, layout)
  table.id = 'printed'
  const layoutNote =
    layout.kind === 'lists'
      ? ' A caller that a row does not name is denied. “Signed-in users” include the groups.'
      : ''
  const caption = `${describeFieldCount(fields.length, model)}${describeFilter(filter)}.${layoutNote}`
  return [element('p', {}, caption), table]
}

function describeFieldCount(matchCount: number, { fields }: Model): string {
  if (matchCount === fields.length) return formatCount(matchCount, 'field')
  return `${formatCount(matchCount, 'matching field')}, out of ${formatNumber(fields.length)}`
}

/** The controls are not printed, so the caption has to say that the table is filtered. */
function describeFilter({ search, status }: Filter): string {
  const conditions: string[] = []
  if (search.trim()) conditions.push(`“${search.trim()}”`)
  if (status) conditions.push(STATUS_LABELS[status].name)
  return conditions.length > 0 ? `, limited to: ${conditions.join(', ')}` : ''
}

function renderLegend(): HTMLElement {
  const entries = ACCESS_STATUSES.map((status) =>
    element('div', {}, [
      element('dt', {}, renderStatus(status, 'name')),
      element('dd', {}, STATUS_LABELS[status].explanation),
    ]),
  )
  return element('dl', { class: 'legend' }, entries)
}
