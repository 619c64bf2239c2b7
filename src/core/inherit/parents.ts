// Looks up and checks the parent types that `extends` clauses name.

import { Kind } from 'graphql/language/kinds'
import { once } from '../../util/collections'
import { NameSuggester } from '../../util/suggest'
import { truncate } from '../../util/text'
import { sortDependenciesFirst } from '../../util/topological-sort'
import type { Report } from '../diagnostics/report'
import type { MergedGroup } from '../model/block-group'
import {
  EMPTY,
  getMemberKind,
  KEYWORD_BY_KIND,
  type Definition,
  type NamedType,
} from '../model/nodes'

/** Every merged definition, by the key that `getDefinitionKey` returns. */
export type GroupsByKey = ReadonlyMap<string, MergedGroup>

/** Looks up each type, and skips any that is not defined. */
export function findGroups(
  types: readonly NamedType[] | undefined,
  groupsByKey: GroupsByKey,
): MergedGroup[] {
  return (types ?? EMPTY).flatMap(({ name }) => groupsByKey.get(name.value) ?? [])
}

/** Reports unknown parents, parents of the wrong kind, and cycles. */
export function checkParents(
  children: readonly MergedGroup[],
  groupsByKey: GroupsByKey,
  report: Report,
): void {
  const getSuggester = once(() => new NameSuggester(groupsByKey.keys()))
  for (const { node: child } of children) {
    for (const clause of child.parents ?? EMPTY) {
      const parentName = clause.name.value
      const parent = groupsByKey.get(parentName)?.node
      if (!parent) {
        report.error({
          code: 'unknown-parent',
          message: `${child.name.value} extends ${parentName}, which is not defined.`,
          at: [clause],
          hint: getSuggester().suggestName(parentName) ?? 'Add the fragment that defines it.',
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
  checkCycles(children, groupsByKey, report)
}

function canExtend(child: Definition, parent: Definition): boolean {
  const isEnum = ({ kind }: Definition): boolean => kind === Kind.ENUM_TYPE_DEFINITION
  return (
    getMemberKind(child) !== undefined &&
    getMemberKind(parent) !== undefined &&
    isEnum(child) === isEnum(parent)
  )
}

function checkCycles(
  children: readonly MergedGroup[],
  groupsByKey: GroupsByKey,
  report: Report,
): void {
  const getParents = ({ node }: MergedGroup): MergedGroup[] => findGroups(node.parents, groupsByKey)
  // The sort is run only for the cycles that it finds.
  sortDependenciesFirst(children, getParents, (path, repeated) => {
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
