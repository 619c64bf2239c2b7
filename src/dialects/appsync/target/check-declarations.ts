// Advice about SDL that AppSync accepts, but that does not do what its author expects. Each case
// comes from users' reports, and none is documented by AWS.

import { Kind } from 'graphql/language/kinds'
import { createHint, ignoreRule } from '../../../core/diagnostics/hint'
import type { Report } from '../../../core/diagnostics/report'
import {
  EMPTY,
  findArgument,
  findDirective,
  isObjectType,
  type Declaration,
  type Definition,
  type Member,
  type Value,
} from '../../../core/model/nodes'
import { getAuthDirectives } from '../auth'

/** Reports empty lists of groups, deprecated arguments and input fields, and default values. */
export function checkDeclarations(definitions: readonly Definition[], report: Report): void {
  checkEmptyGroups(definitions, report)
  const defaultValues = new Set<Value>()
  forEachInputValue(definitions, (member, getCoordinate) => {
    if (member.defaultValue) defaultValues.add(member.defaultValue)
    const deprecation = findDirective(member, 'deprecated')
    if (!deprecation) return
    report.warn({
      code: 'unsupported-deprecation',
      message: `${getCoordinate()} is deprecated, but AppSync supports @deprecated only on output fields and enum values.`,
      at: [deprecation],
      hint: 'Remove @deprecated, and tell clients about the deprecation in your documentation.',
    })
  })
  if (defaultValues.size === 0) return
  report.warn({
    code: 'default-not-applied',
    message: 'The schema has default values, which AppSync does not pass to resolvers.',
    at: [...defaultValues],
    hint: createHint`Apply each default in its resolver, and then add ${ignoreRule('default-not-applied')}.`,
  })
}

/** Visits every argument and input field. */
function forEachInputValue(
  definitions: readonly Definition[],
  visit: (member: Member, getCoordinate: () => string) => void,
): void {
  for (const { kind, name, fields = EMPTY } of definitions) {
    for (const field of fields) {
      const getCoordinate = (): string => `${name.value}.${field.name.value}`
      if (kind === Kind.INPUT_OBJECT_TYPE_DEFINITION) visit(field, getCoordinate)
      for (const argument of field.arguments ?? EMPTY)
        visit(argument, () => `${getCoordinate()}(${argument.name.value}:)`)
    }
  }
}

/** Outside object types, an auth directive has no effect, and `ineffective-auth` reports that. */
function checkEmptyGroups(definitions: readonly Definition[], report: Report): void {
  // A directive that was moved from a head is on many fields, but it was only written once.
  const reported = new Set<Value>()
  const check = (declaration: Declaration, type: Definition): void => {
    for (const directive of getAuthDirectives(declaration)) {
      const groups = findArgument(directive, 'cognito_groups')?.value
      if (groups?.kind !== Kind.LIST || groups.values.length > 0 || reported.has(groups)) continue
      reported.add(groups)
      const isOnType = declaration === type || directive.fromHead
      const coordinate = type.name.value + (isOnType ? '' : `.${declaration.name.value}`)
      report.warn({
        code: 'empty-groups',
        message: `@${directive.name.value} on ${coordinate} has an empty list of groups. It is not known whether AppSync then admits every Cognito user or no one.`,
        at: [directive],
        hint: 'List the groups that may read it. To admit every Cognito user, remove cognito_groups.',
      })
    }
  }
  for (const type of definitions.filter(isObjectType)) {
    check(type, type)
    for (const field of type.fields ?? EMPTY) check(field, type)
  }
}
