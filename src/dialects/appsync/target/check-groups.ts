// AppSync has two directives that limit a field to Cognito groups, and an API enforces only one:
//
//   @aws_auth(cognito_groups: […])                  if Cognito is the API's only mode
//   @aws_cognito_user_pools(cognito_groups: […])    if the API has several modes
//
// The groups in the other directive are silently ignored, which leaves its fields open.

import { createHint, ignoreRule, optionName } from '../../../core/diagnostics/hint'
import type { Problem, Report } from '../../../core/diagnostics/report'
import type { Directive } from '../../../core/model/nodes'
import type { AccessModel } from '../access-model'
import {
  getAuthDirectives,
  hasCognitoGroups,
  isAwsAuth,
  isAwsAuthWithGroups,
  RESOLVER_CAVEAT,
} from '../auth'
import { listFieldAuth, type FieldAuth } from '../field-auth'

/** Reports the Cognito groups that AppSync would not check, or would only check with a resolver. */
export function checkCognitoGroups(model: AccessModel, report: Report): void {
  const { definitions, authDirectives, settings } = model
  const problems = findUnenforcedGroups(model)
  for (const problem of problems) report.ignorableError(problem)
  if (problems.length > 0 || !authDirectives.some(isAwsAuthWithGroups)) return

  for (const { coordinate, isRootField, field } of listFieldAuth(definitions)) {
    if (isRootField || settings.deployment?.hasResolver(coordinate)) continue
    const directives = getAuthDirectives(field).filter(isAwsAuthWithGroups)
    if (directives.length === 0) continue
    report.warn({
      code: 'groups-need-resolver',
      message: `The groups in @aws_auth on ${coordinate} are only checked if that field has a resolver.`,
      at: directives,
      hint: createHint`Attach a resolver to the field, and then add ${ignoreRule(`The groups in @aws_auth on ${coordinate} `)}.`,
    })
  }
}

/** Returns a problem for each reason that AppSync would ignore some of a schema's Cognito groups. */
export function findUnenforcedGroups(model: AccessModel): Problem[] {
  const problems = findModeMismatches(model)
  if (problems.length > 0 || !model.authDirectives.some(isAwsAuthWithGroups)) return problems
  return findMixedDirectives(listFieldAuth(model.definitions))
}

/** Finds the Cognito directives that are the wrong kind for the modes that the API has. */
function findModeMismatches({ authDirectives, otherMode, isCognitoOnly }: AccessModel): Problem[] {
  const problems: Problem[] = []
  const awsAuthDirectives = authDirectives.filter(isAwsAuth)
  if (awsAuthDirectives.length > 0 && otherMode !== undefined) {
    const isFromOptions = typeof otherMode === 'string'
    const description = isFromOptions
      ? `the mode ${otherMode} in the settings`
      : `@${otherMode.name.value}`
    problems.push({
      code: 'groups-not-enforced',
      message: `@aws_auth stands beside ${description}. With more than one mode AppSync ignores it, group check and all.`,
      at: isFromOptions ? awsAuthDirectives : [...awsAuthDirectives, otherMode],
      hint: 'Replace @aws_auth with @aws_cognito_user_pools, and keep the same cognito_groups.',
    })
  }

  const userPoolDirectives = authDirectives.filter(
    (directive) => directive.name.value === 'aws_cognito_user_pools' && hasCognitoGroups(directive),
  )
  if (isCognitoOnly && userPoolDirectives.length > 0) {
    problems.push({
      code: 'groups-not-enforced',
      message:
        'AppSync does not enforce cognito_groups on @aws_cognito_user_pools when Cognito is the only mode.',
      at: userPoolDirectives,
      hint: createHint`List the API's other modes with ${optionName('additionalAuth')}. If it has none, write @aws_auth(cognito_groups: […]) on the fields. ${RESOLVER_CAVEAT}`,
    })
  }
  return problems
}

/**
 * If one field relies on each of the two directives, one of those fields is open, whichever modes
 * the API has. A field that has groups in both directives is safe either way.
 */
function findMixedDirectives(fields: readonly FieldAuth[]): Problem[] {
  const awsAuth = findFieldRelyingOn('aws_auth', fields)
  const userPools = findFieldRelyingOn('aws_cognito_user_pools', fields)
  if (!awsAuth || !userPools) return []
  return [
    {
      code: 'groups-not-enforced',
      message: `${awsAuth.coordinate} relies on the groups in @aws_auth, and ${userPools.coordinate} on those in @aws_cognito_user_pools. AppSync enforces only one of the two.`,
      at: [awsAuth.directive, userPools.directive],
      hint: `If the API has several modes, write @aws_cognito_user_pools for both. If Cognito is its only mode, write @aws_auth. ${RESOLVER_CAVEAT}`,
    },
  ]
}

/** Finds the first field whose groups all come from the directive with the given name. */
function findFieldRelyingOn(
  directiveName: string,
  fields: readonly FieldAuth[],
): { coordinate: string; directive: Directive } | undefined {
  for (const { coordinate, auth } of fields) {
    const [directive, second] = auth.filter(hasCognitoGroups)
    if (directive?.name.value === directiveName && !second) return { coordinate, directive }
  }
  return undefined
}
