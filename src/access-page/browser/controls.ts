import { element } from './dom'
import { STATUS_LABELS } from './labels'
import { ACCESS_STATUSES, type AccessStatus, type Filter, type Model } from './model'

interface Controls {
  readonly node: HTMLElement
  readonly getFilter: () => Filter
}

/** The options of the "Show" list while "All callers" is selected. */
const STATUS_NAMES_FOR_ALL_CALLERS: Readonly<Record<AccessStatus, string>> = {
  reaches: 'Reached by someone',
  allowed: 'Allowed, but reached by nobody',
  denied: 'Denied to everyone',
}

/** Creates the search box, and the two lists that filter the fields by caller and by status. */
export function createControls(
  { callers }: Model,
  initialCallerIndex: number | undefined,
): Controls {
  const searchInput = element('input', {
    id: 'search',
    type: 'search',
    placeholder: 'A name, a description or a file',
    autocomplete: 'off',
    spellcheck: 'false',
  })
  // Both lists start with an "All" option, so their indexes are one higher than those of the arrays.
  const callerSelect = element('select', { id: 'caller' }, [
    new Option('All callers', ''),
    ...callers.map(({ id, name }, index) => {
      const isSelected = index === initialCallerIndex
      return new Option(name, id, isSelected, isSelected)
    }),
  ])
  const statusSelect = element('select', { id: 'show' }, [
    new Option('All fields', ''),
    ...ACCESS_STATUSES.map((status) => new Option('', status)),
  ])

  function updateStatusOptions(): void {
    const isOneCaller = callerSelect.selectedIndex > 0
    for (const [index, status] of ACCESS_STATUSES.entries()) {
      const name = isOneCaller ? STATUS_LABELS[status].name : STATUS_NAMES_FOR_ALL_CALLERS[status]
      statusSelect.options[index + 1]?.replaceChildren(name)
    }
  }
  updateStatusOptions()
  callerSelect.addEventListener('input', updateStatusOptions)

  return {
    node: element('div', { class: 'controls', role: 'search' }, [
      renderWithLabel('Search', searchInput),
      renderWithLabel('Caller', callerSelect),
      renderWithLabel('Show', statusSelect),
    ]),
    getFilter() {
      const selectedCaller = callers[callerSelect.selectedIndex - 1]
      return {
        search: searchInput.value,
        callers: selectedCaller ? [selectedCaller] : callers,
        status: ACCESS_STATUSES[statusSelect.selectedIndex - 1],
      }
    },
  }
}

function renderWithLabel(label: string, control: HTMLElement): HTMLElement {
  return element('div', {}, [element('label', { for: control.id }, label), control])
}
