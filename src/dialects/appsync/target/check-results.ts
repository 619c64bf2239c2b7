// In AppSync, permission to read a field does not pass down to the type that the field returns.
// Here an IAM caller may run `user`, but gets "Not Authorized" for every field of the result:
//
//   type Query { user: User @aws_iam }
//   type User @aws_api_key { name: String }

import { createHint, setOption } from '../../../core/diagnostics/hint'
import type { Report } from '../../../core/diagnostics/report'
import { isObjectType } from '../../../core/model/nodes'
import { getOrAdd, memoize, once } from '../../../util/collections'
import { formatList, quote } from '../../../util/text'
import type { AccessModel } from '../access-model'
import { COGNITO, describeAuth, getResolverCaveat, isAwsAuthWithGroups } from '../auth'
import { planPropagation } from '../propagate-auth'
import {
  AccessGraph,
  getGraphFieldCoordinate,
  type GraphField,
  type TypeVertex,
} from '../reach/access-graph'
import { CallerIndex } from '../reach/caller-index'
import {
  allowsCaller,
  DEFAULT_CALLER,
  getCallerMode,
  isGroupCaller,
  toAdditionalCaller,
  type AllowedCallers,
  type Caller,
} from '../reach/callers'
import { findReachingCallers } from '../reach/reach'

const PROPAGATE_HINT = createHint` To open all such types to the callers who reach them, ${setOption('propagateAuth', true, 'appsync')}.`

/** Warns where a caller can reach and read a field, but may read none of the fields of its result. */
export function checkResultsAreReadable(model: AccessModel, report: Report): void {
  // Without directives, every field has the default mode.
  if (model.authDirectives.length === 0) return
  const graph = new AccessGraph(model)

  // Many fields share their callers and their result type, so each step is cached.
  const getTypeReaders = memoize((type: TypeVertex) => findTypeReaders(type, model))
  const getResultReaders = memoize(
    (result: TypeVertex) => new Set(getPossibleTypes(result).flatMap(getTypeReaders)),
  )
  const getDeniedCallers = memoize((allowed: AllowedCallers) =>
    memoize((readers: AllowedCallers) => findDeniedCallers(allowed, readers)),
  )
  // Most schemas have no denied callers, and so need no search.
  const getReachFilter = once(() => createReachFilter(graph))
  const getFirstType = memoize((result: TypeVertex) => getPossibleTypes(result)[0]?.definition)
  const describe = memoize(describeAuth)
  const describeDenied = memoize(describeDeniedCallers)
  const getPlan = once(() => planPropagation(model.definitions, model.settings))
  const wouldBeOpened = memoize((result: TypeVertex) =>
    getPossibleTypes(result).some(({ definition }) => getPlan().opened.has(definition)),
  )
  const wasSkipped = memoize((result: TypeVertex) =>
    getPossibleTypes(result).some(({ definition }) => getPlan().skipped.has(definition)),
  )

  for (const type of graph.vertices.values()) {
    for (const field of type.fields) {
      const {
        returnType,
        allowedCallers,
        access: { auth },
      } = field
      const firstType = returnType && getFirstType(returnType)
      if (!firstType) continue
      const readers = getResultReaders(returnType)
      const candidates = getDeniedCallers(allowedCallers)(readers)
      const denied = candidates.length > 0 ? getReachFilter()(candidates, type, readers) : []
      if (denied.length === 0) continue
      // `propagateAuth` has already reported each type that it left alone, with the reason.
      if (model.settings.appsync.propagateAuth && wasSkipped(returnType)) continue
      const neededDirectives =
        auth.length > 0 ? describe(auth) : `@aws_${model.settings.appsync.defaultAuth}`
      report.warn({
        code: 'unreadable-result',
        message: `A caller with ${describeDenied(denied)} may read ${getGraphFieldCoordinate(field)}, but no field of the ${returnType.definition.name.value} that it returns.`,
        at: [field.definition, firstType],
        hint: createHint`If that caller should not read ${firstType.name.value}, restrict ${getGraphFieldCoordinate(field)}. Otherwise, add ${neededDirectives} to ${firstType.name.value} or to its fields. For an inline type in pairs, write __directives: '${neededDirectives}'.${getResolverCaveat(auth)}${!model.settings.deployment?.isUploadedAsWritten && wouldBeOpened(returnType) ? PROPAGATE_HINT : ''}`,
      })
    }
  }
}

/** Returns the object types that a field's result can resolve to. */
function getPossibleTypes(result: TypeVertex): TypeVertex[] {
  if (isObjectType(result.definition)) return [result]
  return result.edges.map(({ to }) => to).filter(({ definition }) => isObjectType(definition))
}

/** Finds the callers that may read at least one field of an object type. */
function findTypeReaders({ definition, fields }: TypeVertex, model: AccessModel): Caller[] {
  // Outside the roots, `@aws_auth` is only checked if the field has a resolver. Unless the field is
  // known to have one, any Cognito user may be able to read it.
  const mayBeUnchecked = (field: GraphField): boolean =>
    field.access.auth.some(isAwsAuthWithGroups) &&
    !model.settings.deployment?.hasResolver(getGraphFieldCoordinate(field))
  const callerSets = new Set(fields.map(({ allowedCallers }) => allowedCallers))
  const readers = new Set([...callerSets].flatMap((callers) => [...callers]))
  if (!model.isRoot(definition) && fields.some(mayBeUnchecked)) readers.add(COGNITO)
  return [...readers]
}

/** Finds the allowed callers that are not readers. */
function findDeniedCallers(allowed: AllowedCallers, readers: AllowedCallers): Caller[] {
  // Without `defaultAuth`, the default mode could be any mode, so no caller is known to be denied.
  if (readers.size === 0 || readers.has(DEFAULT_CALLER) || allowed.has(DEFAULT_CALLER)) return []
  return [...allowed].filter((caller) => !allowsCaller(readers, caller))
}

/**
 * Returns a function that keeps the denied callers who can reach a type. `cognito_user_pools` is also
 * kept if only some groups reach the type, unless all of those groups are among the result's readers.
 */
function createReachFilter(
  graph: AccessGraph,
): (denied: readonly Caller[], type: TypeVertex, readers: AllowedCallers) => Caller[] {
  const index = new CallerIndex([...graph.callers])
  // Without `defaultAuth`, any caller may be able to follow a field that has the default mode.
  const reaching = findReachingCallers(graph, index.all, (allowed) =>
    allowed.has(DEFAULT_CALLER) ? index.all : index.getReaders(allowed),
  )
  const getBits = memoize((caller: Caller) =>
    isGroupCaller(caller) ? index.getBits([caller]) : index.getModeBits(caller),
  )
  // A list of denied callers belongs to one set of readers, so the readers are not part of the key.
  const getCache = memoize<TypeVertex, Map<readonly Caller[], Caller[]>>(() => new Map())
  return (denied, type, readers) =>
    getOrAdd(getCache(type), denied, () => {
      const lockedOut = (reaching.get(type) ?? 0n) & ~index.getReaders(readers)
      return denied.filter((caller) => (getBits(caller) & lockedOut) !== 0n)
    })
}

/** The users of an additional provider are only named if the default provider's are not denied too. */
function describeDeniedCallers(denied: readonly Caller[]): string {
  const implied = new Set(denied.map(toAdditionalCaller))
  const names = denied
    .filter((caller) => !implied.has(caller))
    .map((caller) => {
      const mode = getCallerMode(caller)
      return mode === caller ? mode : `${mode} in the group ${quote(caller.slice(mode.length + 1))}`
    })
  return formatList(names, undefined, 'or')
}
