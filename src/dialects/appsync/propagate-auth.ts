// Implements the `propagateAuth` option. In AppSync, permission to read a field does not pass down to
// the type that the field returns. With the default mode `iam`, the option turns
//
//   type Query { port: Port @aws_api_key }
//   type Port { name: String }
//
// into
//
//   type Query { port: Port @aws_api_key }
//   type Port @aws_api_key @aws_iam { name: String }
//
// A directive on a type replaces the default mode, so the default mode is always written too.

import { Kind } from 'graphql/language/kinds'
import { createHint, optionName } from '../../core/diagnostics/hint'
import { createNamedLocation, type Located } from '../../core/diagnostics/origin'
import type { Problem, Report } from '../../core/diagnostics/report'
import {
  addDirectives,
  createName,
  isObjectType,
  type Argument,
  type Definition,
  type Directive,
} from '../../core/model/nodes'
import { AccessModel, type AccessSettings } from './access-model'
import { COGNITO, getAuthDirectives } from './auth'
import { AUTH_MODES, type AuthMode } from './options'
import {
  AccessGraph,
  getGraphFieldCoordinate,
  type GraphField,
  type TypeVertex,
} from './reach/access-graph'
import { CallerIndex, type CallerBits } from './reach/caller-index'
import { getCallerMode, toAdditionalCaller, type Caller } from './reach/callers'
import { findReachingCallers } from './reach/reach'

/** What the option does to one schema. A type that needs nothing is in neither map. */
export interface PropagationPlan {
  /** The directives to add to each type. */
  readonly opened: ReadonlyMap<Definition, readonly Directive[]>
  /** The types that some caller needs, but that are not safe to open, each with the reason. */
  readonly skipped: ReadonlyMap<Definition, Problem>
}

/** Adds auth directives to the result types, in place. */
export function propagateAuth(
  definitions: readonly Definition[],
  settings: AccessSettings,
  report: Report,
): void {
  if (settings.appsync.defaultAuth === undefined) {
    const unresolved = settings.deployment?.unknownDefaultAuth?.at ?? []
    report.error({
      code: 'invalid-option',
      message:
        '"propagateAuth" needs the default auth mode, because each type that it opens must keep that mode.',
      at: [...unresolved, createNamedLocation('the options', 'appsync.propagateAuth')],
      hint: createHint`Give the API's default mode with ${optionName('defaultAuth')}, or leave out ${optionName('propagateAuth')}.`,
    })
    return
  }
  const { opened, skipped } = planPropagation(definitions, settings)
  for (const [type, directives] of opened) addDirectives(type, directives)
  for (const problem of skipped.values()) report.warn(problem)
}

/** Works out what the option would do, and changes nothing. Without a default mode, the plan is empty. */
export function planPropagation(
  definitions: readonly Definition[],
  settings: AccessSettings,
): PropagationPlan {
  const opened = new Map<Definition, readonly Directive[]>()
  const skipped = new Map<Definition, Problem>()
  const { defaultAuth } = settings.appsync
  if (defaultAuth === undefined) return { opened, skipped }

  const graph = new AccessGraph(new AccessModel(definitions, assumeWorstModes(settings)))
  const index = new CallerIndex([...graph.callers])
  const candidates = [...graph.vertices.values()].filter((type) => isCandidate(type, graph.model))
  const openable = new Set(candidates.filter(({ fields }) => !fields.some(hasIgnoredAuth)))
  // A field that inherits from an opened type admits every caller who reaches that type.
  const findCallers = (): ReadonlyMap<TypeVertex, CallerBits> =>
    findReachingCallers(graph, index.all, (allowed, field) =>
      openable.has(field.parentType) && usesDefaultMode(field)
        ? index.all
        : index.getReaders(allowed),
    )

  let reaching = findCallers()
  if (graph.model.secondProviderMode) {
    // The default mode's directive also admits all users of the second provider, so it is only safe
    // on a type that they reach. Closing the other types cannot change where those users go.
    const secondProvider = index.getBits([toAdditionalCaller(defaultAuth)])
    for (const type of openable)
      if (((reaching.get(type) ?? 0n) & secondProvider) === 0n) openable.delete(type)
    reaching = findCallers()
  }

  const otherCallers = index.all & ~index.getModeBits(defaultAuth)
  for (const type of candidates) {
    const { definition } = type
    const added = (reaching.get(type) ?? 0n) & otherCallers
    if (added === 0n) continue
    if (openable.has(type))
      opened.set(definition, createAuth([defaultAuth, ...index.list(added)], definition))
    else skipped.set(definition, explainSkippedType(type, index.describe(added), settings))
  }
  return { opened, skipped }
}

/** A mode that is only known at deploy time may be a second provider of the default mode. */
function assumeWorstModes(settings: AccessSettings): AccessSettings {
  const { appsync, deployment } = settings
  if (!deployment?.hasUnknownModes) return settings
  return { deployment, appsync: { ...appsync, additionalAuth: AUTH_MODES } }
}

/** Whether a type has no auth directive, and has a field that would inherit one. */
function isCandidate({ definition, fields }: TypeVertex, model: AccessModel): boolean {
  return (
    isObjectType(definition) &&
    !model.isRoot(definition) &&
    getAuthDirectives(definition).length === 0 &&
    fields.some(usesDefaultMode)
  )
}

function usesDefaultMode({ access }: GraphField): boolean {
  return access.auth.length === 0
}

/** The author meant to restrict such a field, but it would inherit the directives of its type. */
function hasIgnoredAuth(field: GraphField): boolean {
  return usesDefaultMode(field) && getAuthDirectives(field.definition).length > 0
}

function explainSkippedType(
  { definition, fields }: TypeVertex,
  callers: string,
  { appsync: { defaultAuth }, deployment }: AccessSettings,
): Problem {
  const code = 'unreadable-result'
  const typeName = definition.name.value
  const field = fields.find(hasIgnoredAuth)
  if (field) {
    return {
      code,
      message: `${typeName} is not opened to ${callers}, because that would also open ${getGraphFieldCoordinate(field)}, whose @aws_auth is ignored in an API with several modes.`,
      at: [definition, field.definition],
      hint: 'Replace @aws_auth with @aws_cognito_user_pools, and keep the same cognito_groups.',
    }
  }
  const provider = defaultAuth === COGNITO ? 'user pool' : 'OIDC provider'
  const fix = `If every ${provider} may read ${typeName}, write its auth directives yourself, including @aws_${defaultAuth}. If not, return a separate type to the other callers.`
  return {
    code,
    message: `${typeName} is not opened to ${callers}, because keeping the default mode needs @aws_${defaultAuth}, which would also admit all users of a second ${provider}.`,
    at: [definition],
    hint: deployment?.hasUnknownModes
      ? createHint`The API may have a second ${provider}, because some of its modes are unknown. List them with ${optionName('additionalAuth')}.`
      : fix,
  }
}

/** Returns the directives that admit these callers. Diagnostics about them will point to `location`. */
function createAuth(callers: readonly Caller[], location: Located): Directive[] {
  const { origin, offset } = location
  const modes = new Set(callers.map(getCallerMode))
  const groups = callers
    .filter((caller) => getCallerMode(caller) === COGNITO)
    .map((caller) => caller.slice(COGNITO.length + 1))
  const getArguments = (mode: AuthMode): Argument[] =>
    mode === COGNITO && !callers.includes(COGNITO) ? [createGroupsArgument(groups)] : []
  return AUTH_MODES.filter((mode) => modes.has(mode)).map((mode) => ({
    kind: Kind.DIRECTIVE,
    name: createName(`aws_${mode}`),
    arguments: getArguments(mode),
    origin,
    offset,
  }))
}

function createGroupsArgument(groups: readonly string[]): Argument {
  return {
    kind: Kind.ARGUMENT,
    name: createName('cognito_groups'),
    value: { kind: Kind.LIST, values: groups.map((value) => ({ kind: Kind.STRING, value })) },
  }
}
