import { Kind } from 'graphql/language/kinds'
import { createHint, ignoreRule } from '../../../core/diagnostics/hint'
import type { Report } from '../../../core/diagnostics/report'
import { EMPTY, type Definition, type Directive } from '../../../core/model/nodes'
import { forEachDeclaration } from '../../../core/model/walk'
import { getOrAdd } from '../../../util/collections'
import { BUILT_IN_DIRECTIVES } from '../built-ins'

/** Leaves out the directives that AppSync does not know, and spells the others as it needs. */
export function adaptDirectives(definitions: readonly Definition[], report: Report): void {
  const dropped = new Map<string, Set<Directive>>()
  const isKept = (directive: Directive): boolean => {
    const name = directive.name.value
    if (name === 'deprecated' || BUILT_IN_DIRECTIVES.has(name)) return true
    getOrAdd(dropped, name, () => new Set<Directive>()).add(directive)
    return false
  }
  for (const definition of definitions) {
    forEachDeclaration(definition, (declaration) => {
      if (!declaration.directives?.length) return
      declaration.directives = declaration.directives.filter(isKept)
      declaration.directives.forEach(spellListsOut)
    })
  }
  for (const [name, uses] of dropped) {
    const message = `@${name} is left out, since ${name === 'oneOf' ? 'AppSync does not support it' : 'it has no effect in AppSync'}.`
    const hint = createHint`Do its work in your resolvers. To accept this, add ${ignoreRule(`@${name} is left out`)}.`
    report.warn({ code: 'directive-dropped', message, at: [...uses], hint })
  }
}

function spellListsOut(directive: Directive): void {
  const [name, type] = BUILT_IN_DIRECTIVES.get(directive.name.value)?.argument ?? []
  for (const argument of type === '[String]' ? (directive.arguments ?? EMPTY) : EMPTY) {
    if (argument.name.value !== name || argument.value.kind !== Kind.STRING) continue
    argument.value = { kind: Kind.LIST, values: [argument.value] }
  }
}
