import { Kind } from 'graphql/language/kinds'
import type { Report } from '../../../core/diagnostics/report'
import { isEnumValueName, isName } from '../../../core/model/names'
import type { Block } from '../../../core/model/nodes'
import {
  EMPTY,
  findArgument,
  findDirective,
  getMembers,
  isTypeDefinition,
  type Definition,
  type Member,
} from '../../../core/model/nodes'
import { rename, renameBlock } from '../../../core/model/rename'
import { printDirective } from '../../../core/print/print'
import { followMembers } from './follow-members'
import { Marks } from './marks'

/** Renames types and members, each with the references to it that are within its reach. */
export function applyRenamed(blocks: readonly Block[], types: Marks<string>, report: Report): void {
  const newNames = new Map<Member, string | undefined>()
  const members = new Marks<string>(
    blocks.flatMap(({ source, node }) =>
      getMembers(node).map((member) => [source, coordinateOf(node, member)] as const),
    ),
  )
  for (const { source, node } of blocks) {
    if (isTypeDefinition(node))
      newNameOf(node, (name) => types.mark(source, node.name.value, name), report)
    for (const member of getMembers(node)) {
      newNames.set(
        member,
        newNameOf(member, (name) => members.mark(source, coordinateOf(node, member), name), report),
      )
      for (const argument of member.arguments ?? EMPTY)
        rename(
          argument,
          newNameOf(argument, () => true, report),
        )
    }
  }
  if (!members.isEmpty) followMembers(blocks, members)
  for (const [member, name] of newNames) rename(member, name)
  if (!types.isEmpty)
    for (const block of blocks) renameBlock(block, (key) => types.markOn(block.source, key))
}

function coordinateOf(type: Definition, member: Member): string {
  return `${type.name.value}.${member.name.value}`
}

/** `note` records the name, and tells whether it agrees with an earlier one. */
function newNameOf(
  declaration: Definition | Member,
  note: (name: string) => boolean,
  report: Report,
): string | undefined {
  const directive = findDirective(declaration, 'renamed')
  if (!directive) return undefined
  const value = findArgument(directive, 'to')?.value
  const name = value?.kind === Kind.STRING ? value.value : ''
  const isValid =
    declaration.kind === Kind.ENUM_VALUE_DEFINITION ? isEnumValueName(name) : isName(name)
  if (isValid && note(name)) return name
  report.error({
    code: 'invalid-renamed',
    message: `${printDirective(directive)} on ${declaration.name.value} ${isValid ? 'differs from an earlier @renamed in its fragment' : 'gives no valid name'}.`,
    at: [directive],
    hint: 'Give one new name, as in @renamed(to: "Sku").',
  })
  return undefined
}
