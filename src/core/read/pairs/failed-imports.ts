// A misspelt or circular import is `undefined`, and a template string or a computed key turns that
// value into the text "undefined". This file gives advice where the pair is still valid:
//
//     __directives: IAM                                            a marker that does nothing
//     `type ${ENTITY}Page`                                         a type called `undefinedPage`
//     [FIELD]: 'Int'                                               a field called `undefined`
//     `@aws_cognito_user_pools(cognito_groups: ["${ADMINS}"])`     a group called "undefined"

import { quote } from '../../../util/text'
import { UNDEFINED_IMPORT_HINT } from '../../diagnostics/diagnostic'
import { toDiagnosticLocation, type Located, type Origin } from '../../diagnostics/origin'
import type { Report } from '../../diagnostics/report'
import type { Definition } from '../../model/nodes'

export const UNDEFINED_TEXT = 'undefined'

export const UNDEFINED_TEXT_HINT = `A variable that is undefined becomes the text "undefined" in a template string or a computed key. ${UNDEFINED_IMPORT_HINT}`

/** `subject` starts the message, as in `The name "undefinedPage"`. */
export function reportUndefinedText(subject: string, location: Located, report: Report): void {
  report.warn({
    code: 'suspicious-pair',
    message: `${subject} probably comes from a variable that is undefined.`,
    at: [location],
    hint: UNDEFINED_TEXT_HINT,
  })
}

/** A template often builds a type's name from several parts, so any part of the name counts. */
export function checkTypeName(node: Definition, report: Report): void {
  const name = node.name.value
  if (name.includes(UNDEFINED_TEXT)) reportUndefinedText(`The name ${quote(name)}`, node, report)
}

/** `origin` is the origin of the marker's entry. */
export function reportUndefinedMarker(
  marker: 'directives' | 'name',
  origin: Origin,
  report: Report,
): void {
  const path = toDiagnosticLocation({ origin })?.path ?? String(origin.key)
  const [effect, alternative] =
    marker === 'directives'
      ? ['it adds no directives', `If you want no directives, write '' or leave the key out.`]
      : ['the type gets a generated name', 'If you want a generated name, leave the key out.']
  report.warn({
    code: 'suspicious-pair',
    message: `${path} is undefined, so ${effect}.`,
    at: [{ origin }],
    hint: `${UNDEFINED_IMPORT_HINT} ${alternative}`,
  })
}
