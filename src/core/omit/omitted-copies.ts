// `omit` runs after `extends` and `fill`, so a child type keeps its copy of a field that is omitted
// from the parent type. The user may believe that the field is gone, so each copy gets advice.

import { Kind } from 'graphql/language/kinds'
import { getOrAdd } from '../../util/collections'
import { createHint, optionName } from '../diagnostics/hint'
import type { Report } from '../diagnostics/report'
import {
  EMPTY,
  getCopies,
  getMembers,
  type Definition,
  type Member,
  type NamedType,
} from '../model/nodes'

interface Copy {
  readonly child: Definition
  readonly member: Member
  /** The clause that caused the copy, unless a nested instance made the copy. */
  readonly clause: NamedType | undefined
}

/** A direct or indirect copy of the member with the coordinate `original`. */
export interface OmittedCopy extends Copy {
  readonly original: string
}

/**
 * Finds the copies of the omitted members, at any depth. Call it before the members are removed.
 * A type that is omitted as a whole is skipped, because it exists only to be copied from.
 */
export function findOmittedCopies(
  types: Iterable<Definition>,
  omitted: ReadonlySet<string>,
): OmittedCopy[] {
  const copiesByCoordinate = indexCopies(types)
  const isOmittedMember = (coordinate: string): boolean =>
    !omitted.has(coordinate.split('.')[0] ?? '')
  // This map grows during the loop, so the loop also visits the copies of copies.
  const originalByCoordinate = new Map(
    [...omitted].filter(isOmittedMember).map((coordinate) => [coordinate, coordinate]),
  )
  const found: OmittedCopy[] = []
  for (const [coordinate, original] of originalByCoordinate) {
    for (const copy of copiesByCoordinate.get(coordinate) ?? EMPTY) {
      const copyCoordinate = getCoordinate(copy.child, copy.member)
      if (originalByCoordinate.has(copyCoordinate)) continue
      originalByCoordinate.set(copyCoordinate, original)
      found.push({ ...copy, original })
    }
  }
  return found
}

/** Maps the coordinate of each member that was copied to its direct copies. */
function indexCopies(types: Iterable<Definition>): Map<string, Copy[]> {
  const index = new Map<string, Copy[]>()
  for (const child of types) {
    for (const member of getMembers(child)) {
      for (const { written } of getCopies(member)) {
        const { copied, block } = written ?? {}
        const parentName =
          copied?.from.name.value ?? block?.nested?.parentNamesByMember?.get(member.name.value)
        if (parentName === undefined) continue
        const coordinate = `${parentName}.${member.name.value}`
        getOrAdd(index, coordinate, (): Copy[] => []).push({
          child,
          member,
          clause: copied?.clause,
        })
      }
    }
  }
  return index
}

export function reportOmittedCopy(
  { child, member, clause, original }: OmittedCopy,
  report: Report,
): void {
  const coordinate = getCoordinate(child, member)
  const noun = member.kind === Kind.ENUM_VALUE_DEFINITION ? 'value' : 'field'
  report.warn({
    code: 'omitted-field-copied',
    message: `${original} is omitted, but its copy ${coordinate} is still in the schema.`,
    at: clause ? [clause, member] : [member],
    hint: createHint`Add "${coordinate}" to ${optionName('omit')}. To keep the ${noun}, define it in ${child.name.value} itself.`,
  })
}

function getCoordinate(type: Definition, member: Member): string {
  return `${type.name.value}.${member.name.value}`
}
