import { Kind } from 'graphql/language/kinds'
import { EMPTY, type Declaration, type Definition } from '../model/nodes'
import { forEachDeclaration } from '../model/walk'
import type { Style } from '../options/options'
import { splitLines } from './strings'

/** `location` is the declaration's directive location, such as `ENUM_VALUE`. */
type StyleTransform = (declaration: Declaration, location: string) => void

const TRANSFORM_BY_STYLE: Record<Style, StyleTransform | undefined> = {
  default: undefined,
  descriptions: convertCommentsToDescription,
  appsync: (declaration, location) => {
    if (location === 'ENUM_VALUE') removeDocs(declaration)
    else convertDescriptionToComment(declaration)
  },
  bare: removeDocs,
}

/** Implements the `style` option, which converts or removes comments and descriptions in place. */
export function applyStyle(definitions: readonly Definition[], style: Style): void {
  const transform = TRANSFORM_BY_STYLE[style]
  for (const definition of definitions) {
    if (transform) forEachDeclaration(definition, transform)
    // SDL does not allow a description on an extension.
    if (definition.extension) convertDescriptionToComment(definition)
  }
}

function removeDocs(declaration: Declaration): void {
  if (declaration.description) declaration.description = undefined
  if (declaration.comments) declaration.comments = undefined
}

function convertCommentsToDescription(declaration: Declaration): void {
  if (!declaration.comments || declaration.description) return
  const lines = declaration.comments
    .flatMap(splitLines)
    .map((line) => line.replace(/^ /, '').trimEnd())
  const firstNonBlank = lines.findIndex(Boolean)
  const lastNonBlank = lines.findLastIndex(Boolean)
  const value = lines.slice(firstNonBlank, lastNonBlank + 1).join('\n')
  declaration.comments = undefined
  if (value !== '') declaration.description = { kind: Kind.STRING, value, block: true }
}

function convertDescriptionToComment(declaration: Declaration): void {
  if (!declaration.description) return
  const lines = splitLines(declaration.description.value).map((line) => line && ` ${line}`)
  declaration.comments = [...(declaration.comments ?? EMPTY), lines.join('\n')]
  declaration.description = undefined
}
