// graphql-js reads the arguments of `@deprecated` and `@specifiedBy` while it builds a schema, and
// throws if they are invalid. It uses its own definitions of the two, even if the schema redefines
// them.

import { DirectiveLocation } from 'graphql/language/directiveLocation'
import { Kind } from 'graphql/language/kinds'
import { EMPTY, type Directive } from '../model/nodes'
import { STANDARD_DIRECTIVES } from '../model/standard'
import { HAS_V17_RULES } from './graphql-version'

/** Whether graphql-js reads this directive, at this directive location, while it builds. */
export function isReadDuringBuild(directive: Directive, location: string): boolean {
  const name = directive.name.value
  if (name === 'specifiedBy') return location === (DirectiveLocation.SCALAR as string)
  return name === 'deprecated' && !!STANDARD_DIRECTIVES.get(name)?.locations.includes(location)
}

/** Returns false for a directive that makes the build throw, such as `@deprecated(reason: 1)`. */
export function isBuildableDirective(directive: Directive, location: string): boolean {
  if (!isReadDuringBuild(directive, location)) return true
  const isDeprecated = directive.name.value === 'deprecated'
  const argumentName = isDeprecated ? 'reason' : 'url'
  const args = (directive.arguments ?? EMPTY).filter(({ name }) => name.value === argumentName)
  // `reason` is optional, and `url` is required.
  if (args.length === 0) return isDeprecated
  const allowsNull = isDeprecated && !HAS_V17_RULES
  return args.every(
    ({ value }) => value.kind === Kind.STRING || (allowsNull && value.kind === Kind.NULL),
  )
}
