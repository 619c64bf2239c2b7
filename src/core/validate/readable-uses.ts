// graphql reads two directives while it builds, by its own signatures, whatever a schema declares.

import { DirectiveLocation } from 'graphql/language/directiveLocation'
import { Kind } from 'graphql/language/kinds'
import { EMPTY, type Directive } from '../model/nodes'
import { STANDARD_DIRECTIVES } from '../model/standard'
import { HAS_RULES_OF_17 } from './graphql-version'

export function isReadByGraphql({ name: { value: name } }: Directive, location: string): boolean {
  if (name === 'specifiedBy') return location === (DirectiveLocation.SCALAR as string)
  return name === 'deprecated' && !!STANDARD_DIRECTIVES.get(name)?.locations.includes(location)
}

export function isReadable(use: Directive, location: string): boolean {
  if (!isReadByGraphql(use, location)) return true
  const isReason = use.name.value === 'deprecated'
  const given = (use.arguments ?? EMPTY).filter(
    ({ name }) => name.value === (isReason ? 'reason' : 'url'),
  )
  const takesNull = isReason && !HAS_RULES_OF_17
  return (
    (isReason || given.length > 0) &&
    given.every(({ value: { kind } }) => kind === Kind.STRING || (takesNull && kind === Kind.NULL))
  )
}
