import { Kind } from 'graphql/language/kinds'
import { EMPTY, type Declaration, type Definition } from '../model/nodes'
import { forEachDeclaration } from '../model/walk'
import type { Style } from '../options/options'
import { linesOf } from './strings'

const RESTYLE: Record<Style, ((declaration: Declaration, location: string) => void) | undefined> = {
  default: undefined,
  descriptions: commentsToDescription,
  appsync: (declaration, location) => {
    if (location === 'ENUM_VALUE') dropDocs(declaration)
    else descriptionToComment(declaration)
  },
  bare: dropDocs,
}

/** Decides what becomes of comments and descriptions, for every form of output alike. */
export function applyStyle(definitions: readonly Definition[], style: Style): void {
  const restyle = RESTYLE[style]
  for (const definition of definitions) {
    if (restyle) forEachDeclaration(definition, restyle)
    // SDL has no place for the description of an extension.
    if (definition.extension) descriptionToComment(definition)
  }
}

function dropDocs(declaration: Declaration): void {
  if (declaration.description) declaration.description = undefined
  if (declaration.comments) declaration.comments = undefined
}

function commentsToDescription(declaration: Declaration): void {
  if (!declaration.comments || declaration.description) return
  const lines = declaration.comments
    .flatMap(linesOf)
    .map((line) => line.replace(/^ /, '').trimEnd())
  const value = lines.slice(lines.findIndex(Boolean), lines.findLastIndex(Boolean) + 1).join('\n')
  declaration.comments = undefined
  if (value !== '') declaration.description = { kind: Kind.STRING, value, block: true }
}

function descriptionToComment(declaration: Declaration): void {
  if (!declaration.description) return
  const lines = linesOf(declaration.description.value).map((line) => line && ` ${line}`)
  declaration.comments = [...(declaration.comments ?? EMPTY), lines.join('\n')]
  declaration.description = undefined
}
