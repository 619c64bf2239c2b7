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
import { getEditDistance, NameSuggester } from '../../../util/suggest'
import { quote } from '../../../util/text'
import { getValueText } from '../auth'

const MAX_NAME_LENGTH = 50

/** Checks the fields of the subscription root, and every `@aws_subscribe` in the schema. */
export function checkSubscriptions(definitions: readonly Definition[], report: Report): void {
  const getRootFields = (operation: OperationTypeNode): readonly Member[] => {
    const rootName = getRootName(definitions, operation)
    return (
      definitions.find((type) => isObjectType(type) && type.name.value === rootName)?.fields ??
      EMPTY
    )
  }
  const mutations = new Map(
    getRootFields(OperationTypeNode.MUTATION).map((field) => [field.name.value, field]),
  )
  const suggester = new NameSuggester(mutations.keys())
  for (const subscription of getRootFields(OperationTypeNode.SUBSCRIPTION))
    checkSubscriptionField(subscription, report)
  for (const field of definitions.flatMap(({ fields }) => fields ?? EMPTY))
    checkSubscribedMutations(field, mutations, suggester, report)
}

function checkSubscriptionField(subscription: Member, report: Report): void {
  const name = subscription.name.value
  if (name.length > MAX_NAME_LENGTH) {
    report.ignorableError({
      code: 'subscription-name-too-long',
      message: `The subscription ${name} has a name of ${name.length} characters, and AppSync takes ${MAX_NAME_LENGTH} at most.`,
      at: [subscription],
      hint: 'Give the subscription a shorter name.',
    })
  }
  if (subscription.type?.kind === Kind.NON_NULL_TYPE) {
    report.warn({
      code: 'non-null-subscription',
      message: `The subscription ${name} is non-null, which fails in AppSync when a client subscribes.`,
      at: [subscription],
      hint: `Give the subscription the type ${printNullableType(subscription)}.`,
    })
  }
}

/** Each mutation that `@aws_subscribe` names must exist, and return the subscription's type. */
function checkSubscribedMutations(
  subscription: Member,
  mutations: ReadonlyMap<string, Member>,
  suggester: NameSuggester,
  report: Report,
): void {
  const directive = findDirective(subscription, 'aws_subscribe')
  if (!directive) return
  for (const item of getListItems(findArgument(directive, 'mutations')?.value)) {
    const name = getValueText(item)
    const mutation = mutations.get(name)
    const messageStart = `@aws_subscribe on ${subscription.name.value} names the mutation ${quote(name)}`
    if (!mutation) {
      const hint = suggestMutation(name, mutations, suggester)
      report.ignorableError({
        code: 'invalid-subscription',
        message: `${messageStart}, which does not exist.`,
        at: [item],
        hint,
      })
    } else if (printNullableType(mutation) !== printNullableType(subscription)) {
      report.ignorableError({
        code: 'invalid-subscription',
        message: `${messageStart}, which returns ${printNullableType(mutation)}, not ${printNullableType(subscription)}.`,
        at: [subscription, mutation],
        hint: `Give both fields the type ${printNullableType(mutation)}.`,
      })
    }
  }
}

/** `updateOrder` more likely means `updateOrderStatus` than `placeOrder`, which is spelled more alike. */
function suggestMutation(
  name: string,
  mutations: ReadonlyMap<string, Member>,
  suggester: NameSuggester,
): string {
  const nearest = suggester.findNearest(name)
  if (nearest === undefined) return 'Add that mutation, or remove it from the list.'
  const isOneTypo = getEditDistance(name, nearest, 1) <= 1
  const longer = isOneTypo ? undefined : [...mutations.keys()].find((each) => each.startsWith(name))
  return `Did you mean "${longer ?? nearest}"?`
}

/** Prints a field's type without its outermost `!`. */
function printNullableType({ type }: Member): string {
  return type ? printType(type.kind === Kind.NON_NULL_TYPE ? type.type : type) : ''
}
