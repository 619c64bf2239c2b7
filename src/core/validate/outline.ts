// Most of a schema cannot break most rules. These outlines hold all that could, and graphql judges
// them. A property test compares the outcome with graphql's own on the whole.

import { Kind } from 'graphql/language/kinds'
import { memoize } from '../model/collections'
import {
  findDirective,
  isObject,
  isOutputOnly,
  keyOf,
  membersOf,
  NONE,
  unwrap,
  type Definition,
  type Member,
  type Value,
} from '../model/nodes'
import { STANDARD_TYPES } from '../model/standard'

type Holder = Pick<Member, 'directives' | 'defaultValue'>

/**
 * For the SDL rules, other than those on unknown types. Names are unique after a merge, so these only
 * judge directives, and objects within values. With `once`, uses that look alike are shown only once:
 * that is enough to tell whether there is any fault.
 */
export function outlineDirectives(definitions: readonly Definition[], once: boolean): Definition[] {
  const seen = new Set<string>()

  function isWorthShowing({ directives, defaultValue }: Holder, place: string): boolean {
    if (defaultValue && holdsObject(defaultValue)) return true
    if (!directives?.length) return false
    let look = place
    for (const { name, arguments: given = NONE } of directives) {
      if (given.some(({ value }) => holdsObject(value))) return true
      look += ` @${name.value}`
      for (const argument of given) look += ` ${argument.name.value}`
    }
    if (once && seen.has(look)) return false
    seen.add(look)
    return true
  }

  function outlineMembers(
    members: readonly Member[] | undefined,
    place: string,
  ): Member[] | undefined {
    if (!members?.length) return undefined
    let outline: Member[] | undefined
    for (const member of members) {
      const inner = outlineMembers(member.arguments, 'argument')
      if (!isWorthShowing(member, place) && !inner) continue
      const { kind, name, directives, defaultValue } = member
      ;(outline ??= []).push({ kind, name, directives, defaultValue, arguments: inner })
    }
    return outline
  }

  return definitions.flatMap((definition) => {
    const { kind, name, directives } = definition
    if (kind === Kind.DIRECTIVE_DEFINITION) return definition
    const fields = outlineMembers(
      membersOf(definition),
      definition.fields?.[0]?.kind ?? 'enum value',
    )
    const members = kind === Kind.ENUM_TYPE_DEFINITION ? { values: fields } : { fields }
    return isWorthShowing(definition, kind) || fields
      ? { kind, name, directives, ...members }
      : NONE
  })
}

function holdsObject(value: Value): boolean {
  return value.kind === Kind.OBJECT || (value.kind === Kind.LIST && value.values.some(holdsObject))
}

/** For the type-system rules: the schema, less the fields of objects that no rule could object to. */
export function outlineTypes(definitions: readonly Definition[]): Definition[] {
  const byName = new Map(definitions.map((definition) => [keyOf(definition), definition]))
  const fieldNamesOf = memoize(
    (name: string) => new Set(byName.get(name)?.fields?.map((field) => field.name.value)),
  )

  function isPlain(member: Member, fits: (type: Definition) => boolean): boolean {
    if (
      !member.type ||
      member.defaultValue ||
      member.name.value.startsWith('__') ||
      findDirective(member, 'deprecated')
    )
      return false
    const name = unwrap(member.type).name.value
    const type = byName.get(name)
    return type ? fits(type) && !STANDARD_TYPES.has(name) : !name.startsWith('__')
  }
  const isOutput = ({ kind }: Definition): boolean => kind !== Kind.INPUT_OBJECT_TYPE_DEFINITION
  const isInput = (type: Definition): boolean => !isOutputOnly(type)
  const isPlainArgument = (argument: Member): boolean => isPlain(argument, isInput)

  return definitions.map((definition) => {
    if (!isObject(definition)) return definition
    const promised = definition.interfaces?.map(({ name }) => fieldNamesOf(name.value))
    // The first field stays, since a type must have one.
    const fields = membersOf(definition).filter((field, index) => {
      if (index === 0 || promised?.some((names) => names.has(field.name.value))) return true
      return !isPlain(field, isOutput) || field.arguments?.every(isPlainArgument) === false
    })
    const { kind, name, interfaces, origin, offset } = definition
    return { kind, name, interfaces, fields, origin, offset }
  })
}
