import { OperationTypeNode } from 'graphql/language/ast'
import { Kind } from 'graphql/language/kinds'
import type { Report } from '../../../core/diagnostics/report'
import {
  EMPTY,
  findArgument,
  findDirective,
  getListItems,
  isObjectType,
  type Definition,
  type Member,
} from '../../../core/model/nodes'
import { getRootName } from '../../../core/model/roots'
import { printType } from '../../../core/print/print'
import { NameSuggester } from '../../../util/suggest'
import { quote } from '../../../util/text'
import { textOf } from '../auth'

const LONGEST_NAME = 50

export function checkSubscriptions(definitions: readonly Definition[], report: Report): void {
  const fieldsOf = (operation: OperationTypeNode): readonly Member[] => {
    const root = getRootName(definitions, operation)
    return (
      definitions.find((type) => isObjectType(type) && type.name.value === root)?.fields ?? EMPTY
    )
  }
  const mutations = new Map(
    fieldsOf(OperationTypeNode.MUTATION).map((field) => [field.name.value, field]),
  )
  const speller = new NameSuggester(mutations.keys())
  for (const subscription of fieldsOf(OperationTypeNode.SUBSCRIPTION))
    checkField(subscription, report)
  for (const field of definitions.flatMap(({ fields }) => fields ?? EMPTY))
    checkTriggers(field, mutations, speller, report)
}

function checkField(subscription: Member, report: Report): void {
  const name = subscription.name.value
  if (name.length > LONGEST_NAME) {
    report.ignorableError({
      code: 'subscription-name-too-long',
      message: `The subscription ${name} has a name of ${name.length} characters, and AppSync takes ${LONGEST_NAME} at most.`,
      at: [subscription],
      hint: 'Shorten it.',
    })
  }
  if (subscription.type?.kind === Kind.NON_NULL_TYPE) {
    report.warn({
      code: 'non-null-subscription',
      message: `The subscription ${name} is non-null, which fails in AppSync when a client subscribes.`,
      at: [subscription],
      hint: `Give it the type ${nullableTypeOf(subscription)}.`,
    })
  }
}

function checkTriggers(
  subscription: Member,
  mutations: ReadonlyMap<string, Member>,
  speller: NameSuggester,
  report: Report,
): void {
  const directive = findDirective(subscription, 'aws_subscribe')
  if (!directive) return
  for (const item of getListItems(findArgument(directive, 'mutations')?.value)) {
    const name = textOf(item)
    const mutation = mutations.get(name)
    const start = `@aws_subscribe on ${subscription.name.value} names the mutation ${quote(name)}`
    if (!mutation) {
      const hint = speller.suggestName(name) ?? 'Add that mutation, or take it off the list.'
      report.ignorableError({
        code: 'invalid-subscription',
        message: `${start}, which does not exist.`,
        at: [item],
        hint,
      })
    } else if (nullableTypeOf(mutation) !== nullableTypeOf(subscription)) {
      report.ignorableError({
        code: 'invalid-subscription',
        message: `${start}, which returns ${nullableTypeOf(mutation)}, not ${nullableTypeOf(subscription)}.`,
        at: [subscription, mutation],
        hint: `Give both the type ${nullableTypeOf(mutation)}.`,
      })
    }
  }
}

function nullableTypeOf({ type }: Member): string {
  return type ? printType(type.kind === Kind.NON_NULL_TYPE ? type.type : type) : ''
}
