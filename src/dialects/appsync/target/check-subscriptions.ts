import { OperationTypeNode } from 'graphql/language/ast'
import { Kind } from 'graphql/language/kinds'
import type { Report } from '../../../core/diagnostics/report'
import { Speller } from '../../../util/suggest'
import { quote } from '../../../util/text'
import {
  findArgument,
  findDirective,
  isObject,
  itemsOf,
  NONE,
  type Definition,
  type Member,
} from '../../../core/model/nodes'
import { rootNameOf } from '../../../core/model/roots'
import { printType } from '../../../core/print/print'
import { textOf } from '../auth'

const LONGEST_NAME = 50

export function checkSubscriptions(definitions: readonly Definition[], report: Report): void {
  const fieldsOf = (operation: OperationTypeNode): readonly Member[] => {
    const root = rootNameOf(definitions, operation)
    return definitions.find((type) => isObject(type) && type.name.value === root)?.fields ?? NONE
  }
  const mutations = new Map(
    fieldsOf(OperationTypeNode.MUTATION).map((field) => [field.name.value, field]),
  )
  const speller = new Speller(mutations.keys())
  for (const subscription of fieldsOf(OperationTypeNode.SUBSCRIPTION))
    checkField(subscription, report)
  for (const field of definitions.flatMap(({ fields }) => fields ?? NONE))
    checkTriggers(field, mutations, speller, report)
}

function checkField(subscription: Member, report: Report): void {
  const name = subscription.name.value
  if (name.length > LONGEST_NAME) {
    report.invalid({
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
  speller: Speller,
  report: Report,
): void {
  const directive = findDirective(subscription, 'aws_subscribe')
  if (!directive) return
  for (const item of itemsOf(findArgument(directive, 'mutations')?.value)) {
    const name = textOf(item)
    const mutation = mutations.get(name)
    const start = `@aws_subscribe on ${subscription.name.value} names the mutation ${quote(name)}`
    if (!mutation) {
      const hint = speller.suggest(name) ?? 'Add that mutation, or take it off the list.'
      report.invalid({
        code: 'invalid-subscription',
        message: `${start}, which does not exist.`,
        at: [item],
        hint,
      })
    } else if (nullableTypeOf(mutation) !== nullableTypeOf(subscription)) {
      report.invalid({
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
