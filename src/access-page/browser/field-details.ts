import { element, type Child } from './dom'
import { describeType, formatCallers } from './labels'
import {
  getAccessStatus,
  getPath,
  type AccessStatus,
  type Caller,
  type Field,
  type Model,
} from './model'
import { renderPath, renderStatus } from './widgets'

/** Renders what an expanded row shows: the field's type, its locations, and each caller's access. */
export function renderFieldDetails(field: Field, model: Model): HTMLElement {
  const getCallers = (status: AccessStatus): Caller[] =>
    model.callers.filter((caller) => getAccessStatus(field, caller) === status)

  const renderCallerList = (status: AccessStatus): Child => {
    const names = formatCallers(getCallers(status), model.callers)
    return names && renderEntry(renderStatus(status, 'name'), [names])
  }

  const type = [`${describeType(field.type)} `, element('code', {}, field.type)]
  const locations = field.places.map((location) => element('code', {}, location))
  const paths = groupCallersByPath(field, getCallers('reaches'), model).map(({ path, callers }) => {
    const names = formatCallers(callers, model.callers)
    return path.length > 1 ? [`${names}, by this path:`, renderPath(path)] : `${names}, directly`
  })
  return element('dl', {}, [
    renderEntry('Holds', [type]),
    renderEntry('Defined in', locations),
    renderEntry(renderStatus('reaches', 'name'), paths),
    renderCallerList('allowed'),
    renderCallerList('denied'),
  ])
}

/** Renders one term of a description list, or nothing if the term has no values. */
function renderEntry(term: Child, values: readonly (Child | Child[])[]): Child {
  if (values.length === 0) return undefined
  return element('div', {}, [
    element('dt', {}, term),
    ...values.map((value) => element('dd', {}, value)),
  ])
}

interface PathGroup {
  readonly path: Field[]
  readonly callers: Caller[]
}

function groupCallersByPath(field: Field, callers: readonly Caller[], model: Model): PathGroup[] {
  const groups = new Map<string, PathGroup>()
  for (const caller of callers) {
    const path = getPath(field, caller, model)
    const key = path.map(({ coordinate }) => coordinate).join()
    const group = groups.get(key) ?? { path, callers: [] }
    group.callers.push(caller)
    groups.set(key, group)
  }
  return [...groups.values()]
}
