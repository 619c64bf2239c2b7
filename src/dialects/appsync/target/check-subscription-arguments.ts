// AppSync filters a subscription by comparing each argument with the result's field of that name.
// If the result has no such field, a client that passes the argument gets no events. A resolver can
// replace this filter with its own.

import { Kind } from 'graphql/language/kinds'
import { createHint, ignoreRule } from '../../../core/diagnostics/hint'
import {
  EMPTY,
  findDirective,
  getNamedType,
  isObjectType,
  isTypeDefinition,
  type Definition,
} from '../../../core/model/nodes'
import type { Run } from '../../../core/run'
import { getOrAdd, memoize, once } from '../../../util/collections'
import type { AppSyncSettings } from '../options'

/** Reports each argument of an `@aws_subscribe` field that names no field of the result. */
export function checkSubscriptionArguments(
  definitions: readonly Definition[],
  { deployment, appsync }: AppSyncSettings,
  { report, removedMembers, omitted }: Run,
): void {
  // A field with `@hidden` still exists in the source API that publishes the event.
  const isHidden = (typeName: string, fieldName: string): boolean =>
    appsync.mergedApi === true &&
    removedMembers.get(typeName)?.has(fieldName) === true &&
    !omitted.has(`${typeName}.${fieldName}`)
  const getFieldTest = once(() => createFieldTest(definitions))
  for (const type of definitions.filter(isObjectType)) {
    for (const field of type.fields ?? EMPTY) {
      if (!field.type || !findDirective(field, 'aws_subscribe')) continue
      const coordinate = `${type.name.value}.${field.name.value}`
      if (deployment?.hasResolver(coordinate)) continue
      const resultName = getNamedType(field.type).name.value
      for (const argument of field.arguments ?? EMPTY) {
        const name = argument.name.value
        if (getFieldTest()(resultName, name) || isHidden(resultName, name)) continue
        const messageStart = `${coordinate} has the argument `
        report.warn({
          code: 'unmatched-subscription-argument',
          message: `${messageStart}"${name}", but ${resultName} has no field with that name, so no event will match the argument.`,
          at: [argument],
          hint: createHint`Give the argument the name of a field of the result. If a resolver filters this subscription, add ${ignoreRule(messageStart)}.`,
        })
      }
    }
  }
}

/** Returns a test for whether a result may have a field. An abstract type has those of its objects. */
function createFieldTest(
  definitions: readonly Definition[],
): (typeName: string, fieldName: string) => boolean {
  const typesByFieldName = new Map<string, Set<string>>()
  const possibleTypes = new Map<string, string[]>()
  for (const definition of definitions.filter(isTypeDefinition)) {
    const { kind, name, fields = EMPTY, interfaces = EMPTY, types = EMPTY } = definition
    for (const field of fields)
      getOrAdd(typesByFieldName, field.name.value, () => new Set<string>()).add(name.value)
    for (const parent of interfaces)
      getOrAdd(possibleTypes, parent.name.value, () => []).push(name.value)
    if (kind === Kind.UNION_TYPE_DEFINITION)
      possibleTypes.set(
        name.value,
        types.map((member) => member.name.value),
      )
  }
  const getTestForType = memoize((typeName: string) => {
    const candidates = [typeName, ...(possibleTypes.get(typeName) ?? EMPTY)]
    return memoize((fieldName: string) => {
      const owners = typesByFieldName.get(fieldName)
      return owners !== undefined && candidates.some((candidate) => owners.has(candidate))
    })
  })
  return (typeName, fieldName) => getTestForType(typeName)(fieldName)
}
