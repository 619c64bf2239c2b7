import { element } from './dom'
import { VERDICTS, type Filter, type Model, type Verdict } from './model'
import { VERDICT_WORDS } from './words'

export interface Controls {
  readonly node: HTMLElement
  readonly filter: () => Filter
}

const FOR_ALL_CALLERS: Readonly<Record<Verdict, string>> = {
  reaches: 'Reached by someone',
  allowed: 'Allowed, but reached by nobody',
  denied: 'Denied to everyone',
}

/** The search box, the choice of caller, and the choice of verdict. */
export function controlsOf({ callers }: Model, chosen: number | undefined): Controls {
  const search = element('input', {
    id: 'search',
    type: 'search',
    placeholder: 'A name, a description or a file',
    autocomplete: 'off',
    spellcheck: 'false',
  })
  const caller = element('select', { id: 'caller' }, [
    new Option('All callers', ''),
    ...callers.map(
      ({ id, name }, index) => new Option(name, id, index === chosen, index === chosen),
    ),
  ])
  const show = element('select', { id: 'show' }, [
    new Option('All fields', ''),
    ...VERDICTS.map((verdict) => new Option('', verdict)),
  ])
  const nameVerdicts = (): void => {
    for (const [index, verdict] of VERDICTS.entries()) {
      const name = caller.selectedIndex > 0 ? VERDICT_WORDS[verdict].name : FOR_ALL_CALLERS[verdict]
      show.options[index + 1]?.replaceChildren(name)
    }
  }
  nameVerdicts()
  caller.addEventListener('input', nameVerdicts)

  const labelled = (label: string, control: HTMLElement): HTMLElement =>
    element('div', {}, [element('label', { for: control.id }, label), control])
  return {
    node: element('div', { class: 'controls', role: 'search' }, [
      labelled('Search', search),
      labelled('Caller', caller),
      labelled('Show', show),
    ]),
    filter() {
      const one = callers[caller.selectedIndex - 1]
      return {
        search: search.value,
        callers: one ? [one] : callers,
        verdict: VERDICTS[show.selectedIndex - 1],
      }
    },
  }
}
