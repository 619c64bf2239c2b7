import { Kind } from 'graphql/language/kinds'
import { NameSuggester } from '../../util/suggest'
import { truncate } from '../../util/text'
import { sortDependenciesFirst } from '../../util/topological-sort'
import type { Report } from '../diagnostics/report'
import type { MergedGroup } from '../model/block-group'
import {
  EMPTY,
  KEYWORD_BY_KIND,
  getMemberKind,
  type Definition,
  type NamedType,
} from '../model/nodes'
import type { Definitions } from './convert-field'

export function definitionsNamed(
  types: readonly NamedType[] | undefined,
  definitions: Definitions,
): MergedGroup[] {
  return (types ?? EMPTY).flatMap(({ name }) => definitions.get(name.value) ?? [])
}

/** Reports unknown parents, parents of the wrong kind, and cycles. */
export function checkParents(
  children: readonly MergedGroup[],
  definitions: Definitions,
  report: Report,
): void {
  let speller: NameSuggester | undefined
  for (const { node: child } of children) {
    for (const clause of child.parents ?? EMPTY) {
      const parent = definitions.get(clause.name.value)?.node
      if (!parent) {
        speller ??= new NameSuggester(definitions.keys())
        report.error({
          code: 'unknown-parent',
          message: `${child.name.value} extends ${clause.name.value}, which is not defined.`,
          at: [clause],
          hint: speller.suggestName(clause.name.value) ?? 'Add the fragment that defines it.',
        })
      } else if (!canExtend(child, parent)) {
        report.error({
          code: 'invalid-extends',
          message: `The ${KEYWORD_BY_KIND[child.kind]} ${child.name.value} cannot extend the ${KEYWORD_BY_KIND[parent.kind]} ${parent.name.value}.`,
          at: [clause, parent],
          hint: 'Types, interfaces and inputs may extend each other, and an enum may extend an enum.',
        })
      }
    }
  }
  const parentsOf = ({ node }: MergedGroup): MergedGroup[] =>
    definitionsNamed(node.parents, definitions)
  sortDependenciesFirst(children, parentsOf, (path, repeated) => {
    const cycle = path.slice(path.lastIndexOf(repeated)).map(({ node }) => node)
    const names = [...cycle, repeated.node].map(({ name }) => name.value)
    report.error({
      code: 'extends-cycle',
      message: `${repeated.node.name.value} extends itself, in the cycle ${truncate(names.join(' → '), 500)}.`,
      at: cycle.flatMap(({ parents }) => parents ?? EMPTY),
      hint: 'Remove one "extends", or move the common fields to a type that they all extend.',
    })
  })
}

function canExtend(child: Definition, parent: Definition): boolean {
  const isEnum = ({ kind }: Definition): boolean => kind === Kind.ENUM_TYPE_DEFINITION
  return (
    getMemberKind(child) !== undefined &&
    getMemberKind(parent) !== undefined &&
    isEnum(child) === isEnum(parent)
  )
}
