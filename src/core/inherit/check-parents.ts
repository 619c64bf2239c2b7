import { Kind } from 'graphql/language/kinds'
import type { Report } from '../diagnostics/report'
import { Speller } from '../../util/suggest'
import { clip } from '../../util/text'
import { dependenciesFirst } from '../../util/topological-sort'
import type { Merged } from '../model/block-group'
import { KEYWORDS, memberKindOf, NONE, type Definition, type NamedType } from '../model/nodes'
import type { Definitions } from './convert-field'

export function definitionsNamed(
  types: readonly NamedType[] | undefined,
  definitions: Definitions,
): Merged[] {
  return (types ?? NONE).flatMap(({ name }) => definitions.get(name.value) ?? [])
}

/** Reports unknown parents, parents of the wrong kind, and cycles. */
export function checkParents(
  children: readonly Merged[],
  definitions: Definitions,
  report: Report,
): void {
  let speller: Speller | undefined
  for (const { node: child } of children) {
    for (const clause of child.parents ?? NONE) {
      const parent = definitions.get(clause.name.value)?.node
      if (!parent) {
        speller ??= new Speller(definitions.keys())
        report.error({
          code: 'unknown-parent',
          message: `${child.name.value} extends ${clause.name.value}, which is not defined.`,
          at: [clause],
          hint: speller.suggest(clause.name.value) ?? 'Add the fragment that defines it.',
        })
      } else if (!canExtend(child, parent)) {
        report.error({
          code: 'invalid-extends',
          message: `The ${KEYWORDS[child.kind]} ${child.name.value} cannot extend the ${KEYWORDS[parent.kind]} ${parent.name.value}.`,
          at: [clause, parent],
          hint: 'Types, interfaces and inputs may extend each other, and an enum may extend an enum.',
        })
      }
    }
  }
  const parentsOf = ({ node }: Merged): Merged[] => definitionsNamed(node.parents, definitions)
  dependenciesFirst(children, parentsOf, (path, repeated) => {
    const cycle = path.slice(path.lastIndexOf(repeated)).map(({ node }) => node)
    const names = [...cycle, repeated.node].map(({ name }) => name.value)
    report.error({
      code: 'extends-cycle',
      message: `${repeated.node.name.value} extends itself, in the cycle ${clip(names.join(' → '), 500)}.`,
      at: cycle.flatMap(({ parents }) => parents ?? NONE),
      hint: 'Remove one "extends", or move the common fields to a type that they all extend.',
    })
  })
}

function canExtend(child: Definition, parent: Definition): boolean {
  const isEnum = ({ kind }: Definition): boolean => kind === Kind.ENUM_TYPE_DEFINITION
  return (
    memberKindOf(child) !== undefined &&
    memberKindOf(parent) !== undefined &&
    isEnum(child) === isEnum(parent)
  )
}
