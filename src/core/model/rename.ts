import type { Block } from './nodes'
import {
  getDefinitionKey,
  type Declaration,
  type Definition,
  type Directive,
  type Name,
} from './nodes'
import { forEachDeclaration, forEachTypeReference } from './walk'

/** Returns the new name for a key such as `User` or `@cached`, or `undefined` to keep the name. */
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
    /** Creates a new list, because `written` may share the old list. */
    renameDirectives(declaration, renames)
  })
}

/** Replaces the list, which may also be the record of what was written. */
export function renameDirectives(holder: Pick<Declaration, 'directives'>, renames: Renames): void {
  const getNewName = ({ name }: Directive): string | undefined => renames(`@${name.value}`)
  if (!holder.directives?.some(getNewName)) return
  holder.directives = holder.directives.map((directive) => ({
    ...directive,
    name: { ...directive.name, value: getNewName(directive) ?? directive.name.value },
  }))
}

/**
 * Creates a new name node, because references in other fragments may share an inline type's node.
 */
export function rename(node: { name: Name }, value: string | undefined): void {
  if (value !== undefined) node.name = { ...node.name, value }
}
