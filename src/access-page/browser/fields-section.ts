import { FEW_CALLERS, layoutFor } from './columns'
import { controlsOf } from './controls'
import { element, framed } from './dom'
import { mark } from './marks'
import { Matrix } from './matrix'
import { fieldsMatching, VERDICTS, type Filter, type Model } from './model'
import { counted, figure, VERDICT_WORDS } from './words'

/** Only so many are in the document at once, which keeps any schema quick. */
const MOST_ROWS = 100
const MOST_CELLS = 1600

/** The matrix with its legend, controls and pages. */
export function fieldsOf(model: Model, chosen: number | undefined): HTMLElement {
  const controls = controlsOf(model, chosen)
  const matrix = new Matrix(model)
  const status = element('p', { id: 'status', role: 'status' })
  const frame = element('div', { class: 'matrix' })
  const paper = element('div', { class: 'paper' })
  const previous = element('button', { type: 'button' }, 'Previous')
  const next = element('button', { type: 'button' }, 'Next')
  const pager = element('nav', { 'aria-label': 'Pages of fields' }, [previous, next])
  const screen = element('div', { class: 'screen' }, [
    element('div', { class: 'bar' }, [status, pager]),
    frame,
  ])
  const narrow = matchMedia('screen and (width < 66rem)')

  const showFrom = (start: number): void => {
    const filter = controls.filter()
    const fields = fieldsMatching(model, filter)
    const size = Math.min(MOST_ROWS, 10 * Math.ceil(MOST_CELLS / 10 / filter.callers.length))
    const shown = fields.slice(start, start + size)
    const range = `${figure(start + 1)} to ${figure(start + shown.length)} of `
    pager.hidden = fields.length <= size
    status.textContent = (pager.hidden ? '' : range) + tally(fields.length, model)
    frame.hidden = fields.length === 0
    const layout = layoutFor(filter.callers, model, narrow.matches ? 'narrow' : 'wide')
    const scrolls = filter.callers.length > FEW_CALLERS
    const scrolled = frame.firstElementChild?.scrollLeft
    const table = framed(matrix.tableOf(shown, layout), 'Fields by callers', scrolls)
    frame.replaceChildren(table)
    if (scrolled) table.scrollLeft = scrolled
    narrow.onchange = () => {
      showFrom(start)
    }
    leadTo(previous, start > 0 && start - size)
    leadTo(next, start + size < fields.length && start + size)
  }
  // A button that is truly disabled would drop the keyboard's focus on the last page.
  const leadTo = (button: HTMLElement, start: number | false): void => {
    button.setAttribute('aria-disabled', String(start === false))
    button.onclick = () => {
      if (start === false) return
      showFrom(start)
      if (screen.getBoundingClientRect().top < 0) screen.scrollIntoView()
    }
  }
  showFrom(0)
  controls.node.addEventListener('input', () => {
    showFrom(0)
  })

  addEventListener('beforeprint', () => {
    const filter = controls.filter()
    const fields = fieldsMatching(model, filter)
    const layout = layoutFor(filter.callers, model, 'paper')
    const rest =
      layout.kind === 'lists'
        ? ' A caller that a row does not name is denied. “Signed-in users” include the groups.'
        : ''
    const table = matrix.tableOf(fields, layout)
    table.id = 'printed'
    const caption = `${tally(fields.length, model)}${describeFilter(filter)}.${rest}`
    paper.replaceChildren(element('p', {}, caption), table)
  })
  addEventListener('afterprint', () => {
    paper.replaceChildren()
  })

  return element('section', { 'aria-labelledby': 'fields-title' }, [
    element('h2', { id: 'fields-title' }, 'Fields'),
    legend(),
    element(
      'p',
      { class: 'note screen-only' },
      'Open a field to see where it is defined, and the way in for each caller.',
    ),
    controls.node,
    paper,
    screen,
  ])
}

function tally(matching: number, { fields }: Model): string {
  if (matching === fields.length) return counted(matching, 'field')
  return `${counted(matching, 'matching field')}, out of ${figure(fields.length)}`
}

/** Paper has no controls, and must not pass a selection off as the whole. */
function describeFilter({ search, verdict }: Filter): string {
  const limits = [search.trim() && `“${search.trim()}”`, verdict && VERDICT_WORDS[verdict].name]
  return limits.some(Boolean) ? `, limited to: ${limits.filter(Boolean).join(', ')}` : ''
}

function legend(): HTMLElement {
  const entries = VERDICTS.map((verdict) =>
    element('div', {}, [
      element('dt', {}, mark(verdict, 'name')),
      element('dd', {}, VERDICT_WORDS[verdict].meaning),
    ]),
  )
  return element('dl', { class: 'legend' }, entries)
}
