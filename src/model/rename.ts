import { keyOf, NONE, type Definition, type Name } from './nodes'
import type { Part } from './part'
import { forEachDeclaration, forEachReference } from './walk'

/** The new name for a type's name, or for a directive's with its `@`. */
export type Renames = (key: string) => string | undefined

export function renamePart(part: Part, renames: Renames): void {
  const { node } = part
  const former = node.name.value
  rename(node, renames(keyOf(node)))
  if (node.name.value !== former) part.formerName ??= former
  renameReferences(node, renames)
}

export function renameReferences(definition: Definition, renames: Renames): void {
  forEachReference(definition, (type) => {
    rename(type, renames(type.name.value))
  })
  forEachDeclaration(definition, ({ directives }) => {
    for (const directive of directives ?? NONE)
      rename(directive, renames(`@${directive.name.value}`))
  })
}

/** Replaces the name's node, since an inline type shares it with references in other fragments. */
export function rename(node: { name: Name }, value: string | undefined): void {
  if (value !== undefined) node.name = { ...node.name, value }
}
