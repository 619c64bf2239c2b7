import { Kind } from 'graphql/language/kinds'
import type { Problem } from '../../diagnostics/report'
import { createName, removeDirective, type Definition } from '../../model/nodes'

type Extras = Pick<Definition, 'origin' | 'offset' | 'comments' | 'parents'>

/** A document cannot spell `extends`. This directive makes other tools refuse it, not misread it. */
const NEEDS_COMPOSING = 'schemax_extends'

/** What a plain node cannot hold, for the nodes of a loaded document that come back as items. */
const extras = new WeakMap<object, Extras>()

/** What the loader said of the files, by their document, and by each definition for when it is regrouped. */
const warnings = new WeakMap<object, readonly Problem[]>()

export function rememberWarnings(plain: object, problems: readonly Problem[]): void {
  warnings.set(plain, problems)
}

export function warningsOf(document: { definitions: readonly object[] }): Set<Problem> {
  const lists = new Set([document, ...document.definitions].map((plain) => warnings.get(plain)))
  return new Set([...lists].flatMap((problems) => problems ?? []))
}

export function rememberExported(plain: object, original: object): void {
  const { origin, offset, comments, parents } = original as Extras
  extras.set(plain, { origin, offset, comments, parents })
  if (!parents) return
  const { directives } = plain as { directives: unknown[] }
  directives.push({ kind: Kind.DIRECTIVE, name: createName(NEEDS_COMPOSING), arguments: [] })
}

export function restoreExported(plain: object, copy: object): void {
  const known = extras.get(plain)
  if (!known) return
  Object.assign(copy, known, { parents: known.parents?.map((parent) => ({ ...parent })) })
  if (known.parents) removeDirective(copy as Definition, NEEDS_COMPOSING)
}
