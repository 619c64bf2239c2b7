import type { Declaration, Definition } from '../../model/nodes'

type Extras = Pick<Definition, 'origin' | 'offset' | 'comments' | 'parents'>

/** What a plain node cannot hold, for the nodes of a loaded document that come back as items. */
const extras = new WeakMap<object, Extras>()

export function rememberExported(plain: object, original: object): void {
  const { origin, offset, comments, parents } = original as Declaration & Extras
  extras.set(plain, { origin, offset, comments, parents })
}

export function restoreExported(plain: object, copy: object): void {
  const known = extras.get(plain)
  if (!known) return
  Object.assign(copy, known, { parents: known.parents?.map((parent) => ({ ...parent })) })
}
