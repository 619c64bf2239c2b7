// Schemax reads a deployment for its default stage and with the default of each parameter. If access
// depends on such a default, `diff` cannot see a change that only affects another stage, and says so.

import type { Problem } from '../../core/diagnostics/report'
import { groupBy } from '../../util/collections'
import { formatList } from '../../util/text'
import { AssumedDefault, Unresolved, type ApiDescription } from '../description'

const SUBJECTS = [
  ['defaultAuth', 'the default auth mode'],
  ['additionalAuth', 'the additional auth modes'],
  ['defaultAction', "the user pool's default action"],
  ['schema', 'the schema'],
] as const

/** `withoutDefaults` describes the same API as `api`, but was read without assuming any default. */
export function findAssumedDefaults(
  api: ApiDescription,
  withoutDefaults: ApiDescription | undefined,
  usesOwnSchema: boolean,
): Problem[] {
  const dependents = SUBJECTS.flatMap(([key, subject]) => {
    const assumed = withoutDefaults?.[key]
    const isUsed =
      !(api[key] instanceof Unresolved) &&
      (key !== 'schema' || usesOwnSchema) &&
      (key !== 'defaultAction' || mayUseCognito(api))
    return isUsed && assumed instanceof AssumedDefault ? { subject, assumed } : []
  })
  return Array.from(groupBy(dependents, ({ assumed }) => assumed.input).values(), (group) => {
    const { input, description, location } = group[0].assumed
    return {
      code: 'unresolved-value',
      message: `Schemax used only ${description} for ${input}, which decides ${formatList(group.map(({ subject }) => subject))}. So a change that only affects another value is not reported.`,
      at: [location],
      hint: 'Review such changes yourself, or compare two templates in which that value is fixed, such as the output of "serverless package --stage <name>".',
    }
  })
}

function mayUseCognito({ defaultAuth }: ApiDescription): boolean {
  return defaultAuth instanceof Unresolved || defaultAuth.value === 'cognito_user_pools'
}
