import type { TypeData } from '../page-data'
import type { Layout } from './columns'
import { detailsOf } from './details'
import { element } from './dom'
import type { Field, Model } from './model'
import { describeType, ROOT_WORDS } from './words'

/** The table of fields by callers. It remembers which fields are open. */
export class Matrix {
  readonly #open = new Set<Field>()

  constructor(private readonly model: Model) {}

  tableOf(fields: readonly Field[], layout: Layout): HTMLElement {
    const headings = ['Field', ...layout.columns.map(({ heading }) => heading)].map((heading) =>
      element('th', { scope: 'col' }, element('span', {}, heading)),
    )
    const table = element(
      'table',
      { id: 'matrix', class: layout.kind },
      element('thead', {}, element('tr', {}, headings)),
    )
    let body: HTMLElement | undefined
    for (const [index, field] of fields.entries()) {
      if (!body || field.owner !== fields[index - 1]?.owner)
        body = table.appendChild(element('tbody', {}, typeRow(field.ownerType, headings.length)))
      this.#addRow(body, field, layout)
    }
    return table
  }

  #addRow(body: HTMLElement, field: Field, { columns }: Layout): void {
    const [owner = '', name] = field.coordinate.split('.')
    const button = element('button', { type: 'button' }, [
      element('span', { class: 'owner' }, `${owner}.`),
      name,
    ])
    const row = element('tr', { class: 'field' }, [
      element('th', { scope: 'row' }, [
        button,
        ' ',
        element('span', { class: 'aside' }, describeType(field.type)),
        field.description && paragraph(field.description),
        element('p', { class: 'place' }, field.places.join(', ')),
      ]),
      ...columns.map(({ cellOf }) => cellOf(field)),
    ])
    body.append(row)

    let details: HTMLElement | undefined
    const showState = (): void => {
      const isOpen = this.#open.has(field)
      button.setAttribute('aria-expanded', String(isOpen))
      if (!isOpen) return details?.remove()
      const cell = element('td', { colspan: columns.length + 1 }, detailsOf(field, this.model))
      details = element('tr', { class: 'details' }, cell)
      row.after(details)
    }
    showState()
    button.addEventListener('click', () => {
      if (!this.#open.delete(field)) this.#open.add(field)
      showState()
    })
  }
}

/** Lines that were only wrapped are joined. Blank lines and the items of a list stay apart. */
function paragraph(description: string): HTMLElement {
  const text = description.replace(/(?<=.)\n(?= *[^\s*\d-])/g, ' ')
  return element('p', { class: 'description' }, text)
}

function typeRow({ name, root, description }: TypeData, width: number): HTMLElement {
  const title = element('div', {}, [
    element('b', {}, name),
    ' ',
    root && element('span', { class: 'aside' }, ROOT_WORDS[root]),
    description && paragraph(description),
  ])
  return element(
    'tr',
    { class: 'type' },
    element('th', { scope: 'rowgroup', colspan: width }, title),
  )
}
