import { element, type Child } from './dom'
import { mark, wayList } from './marks'
import { verdictOn, wayTo, type Caller, type Field, type Model, type Verdict } from './model'
import { listCallers, VERDICT_WORDS } from './words'

export interface Column {
  readonly heading: Child
  readonly cellOf: (field: Field) => HTMLElement
}

/** The columns beside a field's name. The styles know each kind by its name. */
export interface Layout {
  readonly kind: 'one' | 'words' | 'signs' | 'lists'
  readonly columns: readonly Column[]
}

/** With more, there is no room for a word in each cell, and none on paper for a column each. */
export const FEW_CALLERS = 6

/** A field's details have the whole way. */
const LONGEST_WAY_IN_ROW = 5

export type Medium = 'wide' | 'narrow' | 'paper'

export function layoutFor(callers: readonly Caller[], model: Model, medium: Medium): Layout {
  const [first] = callers
  if (first && callers.length === 1)
    return { kind: 'one', columns: [verdictColumn(first), wayColumn(first, model)] }
  if (callers.length <= FEW_CALLERS && medium !== 'narrow')
    return { kind: 'words', columns: callers.map(verdictColumn) }
  if (medium !== 'paper') return { kind: 'signs', columns: callers.map(signColumn) }
  return { kind: 'lists', columns: [listColumn('reaches', model), listColumn('allowed', model)] }
}

function verdictColumn(caller: Caller): Column {
  return {
    heading: caller.name,
    cellOf(field) {
      const verdict = verdictOn(field, caller)
      return element('td', { class: `verdict ${verdict}` }, mark(verdict, 'short'))
    },
  }
}

/** There may be thousands of these cells, so each is kept light. */
function signColumn(caller: Caller): Column {
  return {
    heading: caller.name,
    cellOf(field) {
      const verdict = verdictOn(field, caller)
      const { sign, name } = VERDICT_WORDS[verdict]
      const attributes = { class: `verdict ${verdict}`, title: `${caller.name}: ${name}` }
      return element('td', attributes, element('span', { role: 'img', 'aria-label': name }, sign))
    },
  }
}

function wayColumn(caller: Caller, model: Model): Column {
  const wayOf = (field: Field): Child =>
    field.ownerType.root ? 'Directly' : wayList(wayTo(field, caller, model, LONGEST_WAY_IN_ROW))
  return {
    heading: 'Way in',
    cellOf: (field) =>
      element('td', { class: 'way-in' }, verdictOn(field, caller) === 'reaches' && wayOf(field)),
  }
}

function listColumn(verdict: Verdict, { callers }: Model): Column {
  return {
    heading: mark(verdict, 'name'),
    cellOf(field) {
      const some = callers.filter((caller) => verdictOn(field, caller) === verdict)
      return element('td', {}, listCallers(some, callers) || 'Nobody')
    },
  }
}
