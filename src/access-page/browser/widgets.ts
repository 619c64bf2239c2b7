// Small elements that appear in several parts of the page.

import { element } from './dom'
import { getNamedType, STATUS_LABELS } from './labels'
import type { AccessStatus, Field } from './model'

/** Shows a status as a symbol and a word, so that readers do not have to rely on its color. */
export function renderStatus(status: AccessStatus, label: 'shortName' | 'name'): HTMLElement {
  const labels = STATUS_LABELS[status]
  return element('span', { class: `mark ${status}` }, [
    element('span', { class: 'sign', 'aria-hidden': 'true' }, labels.symbol),
    element('span', { class: 'word' }, labels[label]),
  ])
}

/** Shows a path such as `Query.doctors → Doctor.mobile`. A shortened path starts with `…`. */
export function renderPath(path: readonly Field[]): HTMLElement {
  const steps = path.map((field, index) => {
    // If a field returns an interface or a union, the next field belongs to a different type.
    const nextType = path[index + 1]?.ownerType.name
    const returnsAbstractType = nextType !== undefined && nextType !== getNamedType(field.type)
    return element('li', {}, [
      element('code', {}, field.coordinate),
      returnsAbstractType && ` (when it gives ${nextType})`,
    ])
  })
  const isShortened = !path[0]?.ownerType.root
  return element('ol', { class: 'way' }, [isShortened && element('li', {}, '…'), ...steps])
}

/**
 * Puts a border around a table. Readers can miss the hidden rows of a frame that scrolls, so make it
 * scrollable only when there are many callers.
 */
export function renderFrame(table: HTMLElement, label: string, isScrollable: boolean): HTMLElement {
  if (!isScrollable) return element('div', { class: 'frame' }, table)
  const attributes = { class: 'frame scroller', role: 'group', 'aria-label': label, tabindex: 0 }
  return element('div', attributes, table)
}
