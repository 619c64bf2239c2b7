import type { Block } from './nodes'
import {
  getDefinitionKey,
  type Declaration,
  type Definition,
  type Directive,
  type Name,
} from './nodes'
import { forEachDeclaration, forEachTypeReference } from './walk'

/** The new name for a type's name, or for a directive's with its `@`. */
export type Renames = (key: string) => string | undefined

export function renameBlock({ node }: Block, renames: Renames): void {
  rename(node, renames(getDefinitionKey(node)))
  renameReferences(node, renames)
}

export function renameReferences(definition: Definition, renames: Renames): void {
  forEachTypeReference(definition, (type) => {
    rename(type, renames(type.name.value))
  })
  forEachDeclaration(definition, (declaration) => {
    renameDirectives(declaration, renames)
  })
}

/** Replaces the list, which may also be the record of what was written. */
export function renameDirectives(holder: Pick<Declaration, 'directives'>, renames: Renames): void {
  const newNameOf = ({ name }: Directive): string | undefined => renames(`@${name.value}`)
  if (!holder.directives?.some(newNameOf)) return
  holder.directives = holder.directives.map((use) => ({
    ...use,
    name: { ...use.name, value: newNameOf(use) ?? use.name.value },
  }))
}

/** Replaces the name's node, since an inline type shares it with references in other fragments. */
export function rename(node: { name: Name }, value: string | undefined): void {
  if (value !== undefined) node.name = { ...node.name, value }
}
