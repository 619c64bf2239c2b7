import { Kind } from 'graphql'
import type { Report } from '../../diagnostics/report'
import { getOrAdd, groupBy } from '../../model/collections'
import { isEnumValueName, isName } from '../../model/names'
import {
  findArgument,
  findDirective,
  isType,
  membersOf,
  NONE,
  type Definition,
  type Member,
  type Value,
} from '../../model/nodes'
import type { Part } from '../../model/part'
import { rename, renamePart } from '../../model/rename'
import { DEFAULT_ROOTS } from '../../model/roots'
import { printDirective } from '../../print/print'
import { itemsOf } from '../auth'

/** The directives that name root fields in strings. */
const FIELD_REFERENCES = [
  { directive: 'aws_subscribe', argument: 'mutations', root: 'mutation' },
  { directive: 'aws_publish', argument: 'subscriptions', root: 'subscription' },
] as const

/** Renames types and fields, each with its own fragment's references to it. */
export function applyRenamed(parts: readonly Part[], report: Report): void {
  for (const own of groupBy(parts, ({ source }) => source).values()) {
    const types = new Map<string, string>()
    const fields = new Map<string, string>()
    for (const { node } of own) {
      if (isType(node)) noteNewName(node, node.name.value, types, report)
      for (const member of membersOf(node)) {
        rename(
          member,
          noteNewName(member, `${node.name.value}.${member.name.value}`, fields, report),
        )
        for (const argument of member.arguments ?? NONE)
          rename(argument, noteNewName(argument, '', new Map(), report))
      }
    }
    if (fields.size > 0) followFields(own, fields)
    if (types.size > 0) for (const part of own) renamePart(part, (key) => types.get(key))
  }
}

function noteNewName(
  declaration: Definition | Member,
  key: string,
  renames: Map<string, string>,
  report: Report,
): string | undefined {
  const directive = findDirective(declaration, 'renamed')
  if (!directive) return undefined
  const value = findArgument(directive, 'to')?.value
  const name = value?.kind === Kind.STRING ? value.value : ''
  const isValid =
    declaration.kind === Kind.ENUM_VALUE_DEFINITION ? isEnumValueName(name) : isName(name)
  if (isValid && getOrAdd(renames, key, () => name) === name) return name
  report.error({
    code: 'invalid-renamed',
    message: `${printDirective(directive)} on ${declaration.name.value} ${isValid ? 'differs from an earlier @renamed in its fragment' : 'gives no valid name'}.`,
    at: [directive],
    hint: 'Give one new name, as in @renamed(to: "Sku").',
  })
  return undefined
}

function followFields(own: readonly Part[], fields: ReadonlyMap<string, string>): void {
  const roots = new Map<string, string>(DEFAULT_ROOTS)
  for (const { operation, type } of own.flatMap(({ node }) => node.operationTypes ?? NONE))
    roots.set(operation, type.name.value)
  for (const field of own.flatMap(({ node }) => node.fields ?? NONE)) {
    for (const { directive, argument, root } of FIELD_REFERENCES) {
      const use = findDirective(field, directive)
      const given = use && findArgument(use, argument)
      if (!given) continue
      const follow = (item: Value): Value => {
        return item.kind === Kind.STRING
          ? { ...item, value: fields.get(`${roots.get(root)}.${item.value}`) ?? item.value }
          : item
      }
      given.value = { kind: Kind.LIST, values: itemsOf(given.value).map(follow) }
    }
  }
}
