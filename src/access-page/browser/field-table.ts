import type { TypeData } from '../page-data'
import type { Layout } from './columns'
import { element } from './dom'
import { renderFieldDetails } from './field-details'
import { describeType, ROOT_LABELS } from './labels'
import type { Field, Model } from './model'

/**
 * Renders the table that has a row for each field, grouped by type. A row that the reader has
 * expanded stays expanded when the table is rendered again.
 */
export class FieldTable {
  readonly #expandedFields = new Set<Field>()

  constructor(private readonly model: Model) {}

  render(fields: readonly Field[], layout: Layout): HTMLElement {
    const headings = ['Field', ...layout.columns.map(({ heading }) => heading)].map((heading) =>
      element('th', { scope: 'col' }, element('span', {}, heading)),
    )
    const table = element(
      'table',
      { id: 'matrix', class: layout.kind },
      element('thead', {}, element('tr', {}, headings)),
    )
    // Each type gets its own `tbody`.
    let body: HTMLElement | undefined
    for (const [index, field] of fields.entries()) {
      if (!body || field.owner !== fields[index - 1]?.owner) {
        body = element('tbody', {}, renderTypeRow(field.ownerType, headings.length))
        table.append(body)
      }
      this.#appendFieldRow(body, field, layout)
    }
    return table
  }

  #appendFieldRow(body: HTMLElement, field: Field, { columns }: Layout): void {
    const [typeName = '', fieldName] = field.coordinate.split('.')
    const button = element('button', { type: 'button' }, [
      element('span', { class: 'owner' }, `${typeName}.`),
      fieldName,
    ])
    const row = element('tr', { class: 'field' }, [
      element('th', { scope: 'row' }, [
        button,
        ' ',
        element('span', { class: 'aside' }, describeType(field.type)),
        field.description && renderDescription(field.description),
        element('p', { class: 'place' }, field.places.join(', ')),
      ]),
      ...columns.map(({ renderCell }) => renderCell(field)),
    ])
    body.append(row)

    let detailsRow: HTMLElement | undefined
    const updateDetails = (): void => {
      const isExpanded = this.#expandedFields.has(field)
      button.setAttribute('aria-expanded', String(isExpanded))
      if (isExpanded) {
        const details = renderFieldDetails(field, this.model)
        const cell = element('td', { colspan: columns.length + 1 }, details)
        detailsRow = element('tr', { class: 'details' }, cell)
        row.after(detailsRow)
      } else {
        detailsRow?.remove()
      }
    }
    updateDetails()
    button.addEventListener('click', () => {
      if (this.#expandedFields.has(field)) this.#expandedFields.delete(field)
      else this.#expandedFields.add(field)
      updateDetails()
    })
  }
}

/**
 * Joins the lines of a paragraph that was wrapped in the SDL. Blank lines are kept, and so is the
 * line break before a list item, which starts with `*`, `-` or a digit.
 */
function renderDescription(description: string): HTMLElement {
  const text = description.replace(/(?<=.)\n(?= *[^\s*\d-])/g, ' ')
  return element('p', { class: 'description' }, text)
}

function renderTypeRow({ name, root, description }: TypeData, columnCount: number): HTMLElement {
  const title = element('div', {}, [
    element('b', {}, name),
    ' ',
    root && element('span', { class: 'aside' }, ROOT_LABELS[root]),
    description && renderDescription(description),
  ])
  const cell = element('th', { scope: 'rowgroup', colspan: columnCount }, title)
  return element('tr', { class: 'type' }, cell)
}
