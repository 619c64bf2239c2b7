/**
 * The content of an element. A string always becomes a text node, so text from the user's schema is
 * never parsed as HTML. `false`, `undefined` and `''` are skipped, which allows `condition && node`.
 */
export type Child = Node | string | false | undefined

/** Creates an element. The name is short because calls are nested like HTML tags. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Readonly<Record<string, string | number>> = {},
  children: Child | readonly Child[] = [],
): HTMLElementTagNameMap[Tag] {
  const node = document.createElement(tag)
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, String(value))
  for (const child of [children].flat()) if (child) node.append(child)
  return node
}
