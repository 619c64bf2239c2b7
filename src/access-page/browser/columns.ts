// Chooses the columns of the table of fields. They depend on the number of callers that are shown,
// and on how much room there is.

import { element, type Child } from './dom'
import { formatCallers, STATUS_LABELS } from './labels'
import {
  getAccessStatus,
  getPath,
  type AccessStatus,
  type Caller,
  type Field,
  type Model,
} from './model'
import { renderPath, renderStatus } from './widgets'

interface Column {
  readonly heading: Child
  readonly renderCell: (field: Field) => HTMLElement
}

/** The columns that follow the name of the field. */
export interface Layout {
  /**
   * This is also the CSS class of the table.
   *
   * - `one`: the status and the path of a single caller.
   * - `words`: a column for each caller, with a symbol and a word in each cell.
   * - `signs`: a narrow column for each caller, with only a symbol in each cell.
   * - `lists`: two columns that list callers by name, for printing.
   */
  readonly kind: 'one' | 'words' | 'signs' | 'lists'
  readonly columns: readonly Column[]
}

/** With more callers than this, there is no room for a word in each cell. */
export const MAX_WORD_COLUMNS = 6

/** A row shows only the end of a long path. The field's details show all of it. */
const MAX_PATH_LENGTH_IN_ROW = 5

type Medium = 'wide' | 'narrow' | 'print'

export function chooseLayout(callers: readonly Caller[], model: Model, medium: Medium): Layout {
  const [first] = callers
  if (first && callers.length === 1)
    return { kind: 'one', columns: [createWordColumn(first), createPathColumn(first, model)] }
  if (callers.length <= MAX_WORD_COLUMNS && medium !== 'narrow')
    return { kind: 'words', columns: callers.map(createWordColumn) }
  if (medium !== 'print') return { kind: 'signs', columns: callers.map(createSymbolColumn) }
  return {
    kind: 'lists',
    columns: [createCallerListColumn('reaches', model), createCallerListColumn('allowed', model)],
  }
}

function createWordColumn(caller: Caller): Column {
  return {
    heading: caller.name,
    renderCell(field) {
      const status = getAccessStatus(field, caller)
      return element('td', { class: `verdict ${status}` }, renderStatus(status, 'shortName'))
    },
  }
}

/** There may be thousands of these cells, so they use fewer elements than `renderStatus` does. */
function createSymbolColumn(caller: Caller): Column {
  return {
    heading: caller.name,
    renderCell(field) {
      const status = getAccessStatus(field, caller)
      const { symbol, name } = STATUS_LABELS[status]
      const attributes = { class: `verdict ${status}`, title: `${caller.name}: ${name}` }
      return element('td', attributes, element('span', { role: 'img', 'aria-label': name }, symbol))
    },
  }
}

function createPathColumn(caller: Caller, model: Model): Column {
  function renderContent(field: Field): Child {
    if (getAccessStatus(field, caller) !== 'reaches') return undefined
    if (field.ownerType.root) return 'Directly'
    return renderPath(getPath(field, caller, model, MAX_PATH_LENGTH_IN_ROW))
  }
  return {
    heading: 'Way in',
    renderCell: (field) => element('td', { class: 'way-in' }, renderContent(field)),
  }
}

function createCallerListColumn(status: AccessStatus, { callers }: Model): Column {
  return {
    heading: renderStatus(status, 'name'),
    renderCell(field) {
      const matching = callers.filter((caller) => getAccessStatus(field, caller) === status)
      return element('td', {}, formatCallers(matching, callers) || 'Nobody')
    },
  }
}
