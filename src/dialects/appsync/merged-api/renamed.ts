// Applies `@renamed` as a Merged API does. References in the same source API follow the rename:
//
//   type Query { bill: Item }
//   type Item @renamed(to: "Bill") { sum: Int @renamed(to: "total") }
//
// becomes
//
//   type Query { bill: Bill }
//   type Bill { total: Int }

import { Kind } from 'graphql/language/kinds'
import type { Report } from '../../../core/diagnostics/report'
import { isEnumValueName, isName } from '../../../core/model/names'
import {
  EMPTY,
  findArgument,
  findDirective,
  getMembers,
  isTypeDefinition,
  type Block,
  type Definition,
  type Member,
  type Name,
} from '../../../core/model/nodes'
import { rename, renameBlock } from '../../../core/model/rename'
import { printDirective } from '../../../core/print/print'
import { renameMembersInValues } from './rename-in-values'
import { ScopedNameMap } from './scoped-names'

/**
 * Renames types, members and the references to them. It fills `typeRenames`, which starts empty.
 * Returns the written name of each renamed member, by its new name node.
 */
export function applyRenamed(
  blocks: readonly Block[],
  typeRenames: ScopedNameMap<string>,
  report: Report,
): Map<Name, string> {
  const newNameByMember = new Map<Member, string | undefined>()
  const memberRenames = new ScopedNameMap<string>(
    blocks.flatMap(({ source, node }) =>
      getMembers(node).map((member) => [source, getCoordinate(node, member)] as const),
    ),
  )
  for (const { source, node } of blocks) {
    if (isTypeDefinition(node))
      readNewName(node, report, (name) => typeRenames.add(source, node.name.value, name))
    for (const member of getMembers(node)) {
      const newName = readNewName(member, report, (name) =>
        memberRenames.add(source, getCoordinate(node, member), name),
      )
      newNameByMember.set(member, newName)
      for (const argument of member.arguments ?? EMPTY)
        rename(argument, readNewName(argument, report))
    }
  }

  // Values are updated first, because members are looked up by their written coordinates.
  if (!memberRenames.isEmpty) renameMembersInValues(blocks, memberRenames)
  const writtenNames = new Map<Name, string>()
  for (const [member, newName] of newNameByMember) {
    if (newName === undefined) continue
    const writtenName = member.name.value
    rename(member, newName)
    writtenNames.set(member.name, writtenName)
  }
  if (!typeRenames.isEmpty)
    for (const block of blocks) renameBlock(block, (key) => typeRenames.get(block.source, key))
  return writtenNames
}

/** Returns the text that a declaration's `@renamed` gives, which may not be a valid name. */
export function getRenamedTo(declaration: Definition | Member): string | undefined {
  const directive = findDirective(declaration, 'renamed')
  const value = directive && findArgument(directive, 'to')?.value
  return value?.kind === Kind.STRING ? value.value : undefined
}

function getCoordinate(type: Definition, member: Member): string {
  return `${type.name.value}.${member.name.value}`
}

/**
 * Returns the name that a declaration's `@renamed` gives, or reports why that name cannot be used.
 * `recordName` is called with a valid name, and returns false if an earlier rename disagrees.
 */
function readNewName(
  declaration: Definition | Member,
  report: Report,
  recordName: (name: string) => boolean = () => true,
): string | undefined {
  const directive = findDirective(declaration, 'renamed')
  if (!directive) return undefined
  const name = getRenamedTo(declaration) ?? ''
  const isValid =
    declaration.kind === Kind.ENUM_VALUE_DEFINITION ? isEnumValueName(name) : isName(name)
  if (isValid && recordName(name)) return name
  const reason = isValid
    ? 'differs from an earlier @renamed in its fragment'
    : 'does not give a valid name'
  report.error({
    code: 'invalid-renamed',
    message: `${printDirective(directive)} on ${declaration.name.value} ${reason}.`,
    at: [directive],
    hint: 'Give one new name, as in @renamed(to: "Sku").',
  })
  return undefined
}
