import { Kind } from 'graphql/language/kinds'
import type { Report } from '../../../core/diagnostics/report'
import { list } from '../../../core/diagnostics/wording'
import { getOrAdd } from '../../../core/model/collections'
import { NONE, type Definition, type Directive } from '../../../core/model/nodes'
import { STANDARD_TYPES } from '../../../core/model/standard'
import { forEachDeclaration } from '../../../core/model/walk'
import { BUILT_IN_DIRECTIVES, DEPLOYED_SCALARS } from '../built-ins'

/** AppSync rejects any declaration of a directive, or of a scalar that it has. */
export function withoutDeclarations(definitions: readonly Definition[]): Definition[] {
  return definitions.filter(({ kind, name: { value } }) => {
    if (kind === Kind.SCALAR_TYPE_DEFINITION)
      return !DEPLOYED_SCALARS.has(value) && !STANDARD_TYPES.has(value)
    return kind !== Kind.DIRECTIVE_DEFINITION
  })
}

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
    const hint = `Do its work in your resolvers. To accept this, add the ignore rule '@${name} is left out'.`
    report.warn({ code: 'directive-dropped', message, at: [...uses], hint })
  }
}

function spellListsOut(directive: Directive): void {
  const [name, type] = BUILT_IN_DIRECTIVES.get(directive.name.value)?.argument ?? []
  for (const argument of type === '[String]' ? (directive.arguments ?? NONE) : NONE) {
    if (argument.name.value !== name || argument.value.kind !== Kind.STRING) continue
    argument.value = { kind: Kind.LIST, values: [argument.value] }
  }
}

export function implementsAnother({ kind, interfaces }: Definition): boolean {
  return kind === Kind.INTERFACE_TYPE_DEFINITION && Boolean(interfaces?.length)
}

export function dropInterfaceClause(definition: Definition, report: Report): void {
  const clause = definition.interfaces ?? NONE
  definition.interfaces = NONE
  report.warn({
    code: 'interface-clause-dropped',
    message: `The interface ${definition.name.value} no longer implements ${list(clause.map(({ name }) => name.value))}, since AppSync cannot read that clause.`,
    at: clause,
    hint: 'Object types keep all their interfaces. Remove the clause to end this warning.',
  })
}
