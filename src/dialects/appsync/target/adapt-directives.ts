import { Kind } from 'graphql/language/kinds'
import { createHint, ignoreRule } from '../../../core/diagnostics/hint'
import type { Report } from '../../../core/diagnostics/report'
import { EMPTY, type Definition, type Directive } from '../../../core/model/nodes'
import { forEachDeclaration } from '../../../core/model/walk'
import { getOrAdd } from '../../../util/collections'
import { BUILT_IN_DIRECTIVES } from '../built-ins'

/**
 * Removes the applied directives that AppSync does not know, with one warning for each name. The
 * arguments of the remaining directives are rewritten in the form that AppSync needs.
 */
export function adaptDirectives(definitions: readonly Definition[], report: Report): void {
  const droppedByName = new Map<string, Set<Directive>>()
  const keepOrRecord = (directive: Directive): boolean => {
    const name = directive.name.value
    if (name === 'deprecated' || BUILT_IN_DIRECTIVES.has(name)) return true
    getOrAdd(droppedByName, name, () => new Set<Directive>()).add(directive)
    return false
  }
  for (const definition of definitions) {
    forEachDeclaration(definition, (declaration) => {
      if (!declaration.directives?.length) return
      declaration.directives = declaration.directives.filter(keepOrRecord)
      declaration.directives.forEach(wrapStringInList)
    })
  }
  for (const [name, directives] of droppedByName) {
    const reason = name === 'oneOf' ? 'AppSync does not support it' : 'it has no effect in AppSync'
    report.warn({
      code: 'directive-dropped',
      message: `@${name} is left out, since ${reason}.`,
      at: [...directives],
      hint: createHint`Implement the directive in your resolvers instead. To silence this warning, add ${ignoreRule(`@${name} is left out`)}.`,
    })
  }
}

/** GraphQL reads `mutations: "add"` as `mutations: ["add"]`, but AppSync needs the brackets. */
function wrapStringInList(directive: Directive): void {
  const [argumentName, type] = BUILT_IN_DIRECTIVES.get(directive.name.value)?.argument ?? []
  if (type !== '[String]') return
  for (const argument of directive.arguments ?? EMPTY) {
    if (argument.name.value === argumentName && argument.value.kind === Kind.STRING)
      argument.value = { kind: Kind.LIST, values: [argument.value] }
  }
}
