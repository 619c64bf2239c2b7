import { element, type Child } from './dom'
import { mark, wayList } from './marks'
import { verdictOn, wayTo, type Caller, type Field, type Model, type Verdict } from './model'
import { describeType, listCallers } from './words'

/** All that is known of one field, for every caller. */
export function detailsOf(field: Field, model: Model): HTMLElement {
  const entry = (term: Child, values: readonly (Child | Child[])[]): Child =>
    values.length > 0 &&
    element('div', {}, [
      element('dt', {}, term),
      ...values.map((value) => element('dd', {}, value)),
    ])
  const callersWith = (verdict: Verdict): Caller[] =>
    model.callers.filter((caller) => verdictOn(field, caller) === verdict)
  const namesWith = (verdict: Verdict): string[] =>
    [listCallers(callersWith(verdict), model.callers)].filter(Boolean)
  const ways = waysOf(field, callersWith('reaches'), model).map(({ way, callers }) => [
    `${listCallers(callers, model.callers)}, ${way.length > 1 ? 'by this way in:' : 'directly'}`,
    way.length > 1 && wayList(way),
  ])
  return element('dl', {}, [
    entry('Holds', [[`${describeType(field.type)} `, element('code', {}, field.type)]]),
    entry(
      'Defined in',
      field.places.map((place) => element('code', {}, place)),
    ),
    entry(mark('reaches', 'name'), ways),
    entry(mark('allowed', 'name'), namesWith('allowed')),
    entry(mark('denied', 'name'), namesWith('denied')),
  ])
}

interface SharedWay {
  readonly way: Field[]
  readonly callers: Caller[]
}

function waysOf(field: Field, callers: readonly Caller[], model: Model): SharedWay[] {
  const ways = new Map<string, SharedWay>()
  for (const caller of callers) {
    const way = wayTo(field, caller, model)
    const key = way.map(({ coordinate }) => coordinate).join()
    const shared = ways.get(key) ?? { way, callers: [] }
    shared.callers.push(caller)
    ways.set(key, shared)
  }
  return [...ways.values()]
}
