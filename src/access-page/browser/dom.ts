/** A string is always text, so nothing that a fragment said can become markup. */
export type Child = Node | string | false | undefined

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Readonly<Record<string, string | number>> = {},
  children: Child | readonly Child[] = [],
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag)
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value))
  for (const child of [children].flat()) if (child) made.append(child)
  return made
}

/** One that scrolls can hide rows from a hasty reader, so only a table of many callers does. */
export function framed(table: HTMLElement, label: string, scrolls: boolean): HTMLElement {
  const scroller = { class: 'frame scroller', role: 'group', 'aria-label': label, tabindex: 0 }
  return element('div', scrolls ? scroller : { class: 'frame' }, table)
}
