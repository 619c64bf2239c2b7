// Advice for directives that were probably meant for a field, but were written one level too deep.
// In each of these entries, the field `user` is not protected:
//
//     user: { id: 'ID', '@aws_iam': null, ':': 'User' }                        on an argument
//     user: { where: { id: 'ID', '@aws_iam': null }, ':': 'User' }             on an input field
//     user: { where: { id: 'ID', __directives: '@aws_iam' }, ':': 'User' }     on an input type
//
// There is no advice if the directive has an effect where it is, as `@deprecated` has on an
// argument. There is also none for `id: 'ID @aws_iam'` or a targeted key, which name their member.

import { DirectiveLocation } from 'graphql/language/directiveLocation'
import { toStringLiteral, truncate } from '../../../util/text'
import type { Origin } from '../../diagnostics/origin'
import type { Directive } from '../../model/nodes'
import { printDirective } from '../../print/print'
import { deferCheck } from './deferred-checks'

/** Where some directives were applied. */
export interface DirectivePlacement {
  /** The origin of the type's body that contains the directives, at any depth. */
  readonly bodyOrigin: Origin
  /** The directive location, such as `ARGUMENT_DEFINITION`. */
  readonly location: string
  /** How the message refers to the element that got the directives. */
  readonly element: string
  /** The name of the field that the directives may have been meant for. */
  readonly field: string
  /** Called after reading ends. Returns true if the author had a reason to write them there. */
  readonly isIntended?: () => boolean
}

export function checkDirectivePlacement(
  directives: readonly Directive[],
  { bodyOrigin, location, element, field, isIntended }: DirectivePlacement,
): void {
  for (const directive of directives) {
    deferCheck(bodyOrigin, (known) => {
      const name = directive.name.value
      const locations = known.getDirectiveLocations(name)
      if (!locations || locations.has(location) || isIntended?.()) return undefined
      const text = toStringLiteral(truncate(printDirective(directive)))
      return {
        code: 'suspicious-pair',
        message: `@${name} is applied to ${element}, where it has no effect.`,
        at: [directive],
        hint: locations.has(DirectiveLocation.FIELD_DEFINITION)
          ? `To apply it to the field "${field}", write __directives: ${text} next to the field's ':'.`
          : `Move it to a location where it has an effect: ${[...locations].join(', ')}.`,
      }
    })
  }
}
