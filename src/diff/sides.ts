// Composes the two schemas that `diff` compares, and indexes them for the later stages.

import type { OperationTypeNode } from 'graphql'
import { Kind } from 'graphql/language/kinds'
import { ACCESS_NEEDS, composeOrThrow, type Composition } from '../compose/compose'
import { findExtensions } from '../compose/extensions'
import { getComposeInputs, type ComposeInputs } from '../compose/inputs'
import type { Settings } from '../compose/options'
import { CODES, type Code } from '../core/diagnostics/codes'
import type { Nesting } from '../core/model/nesting'
import {
  createName,
  EMPTY,
  findArgument,
  getDefinitionKey,
  getMembers,
  isObjectType,
  type Declaration,
  type Definition,
  type NamedType,
} from '../core/model/nodes'
import { STANDARD_DIRECTIVES, STANDARD_TYPES } from '../core/model/standard'
import { forEachDeclaration } from '../core/model/walk'
import type { Run } from '../core/run'
import { AccessModel } from '../dialects/appsync/access-model'
import { findAmplifyModels } from '../dialects/appsync/amplify'
import { getAuthDirectives } from '../dialects/appsync/auth'
import { findUnenforcedGroups } from '../dialects/appsync/target/check-groups'
import { LinkedNames } from '../dialects/federation/linked-names'
import { isFederationLink, parseLinks } from '../dialects/federation/links'
import { once } from '../util/collections'
import { findDirectiveRoles, type DirectiveRoles } from './directive-roles'
import { getExecutableLocations } from './executable-locations'
import type { Pair } from './pair'

/** The old schema or the new schema. */
export interface Side extends DirectiveRoles {
  readonly run: Run
  readonly definitions: readonly Definition[]
  /** The types and directives to compare, by keys such as `User` and `@cache`. Built-ins are left out. */
  readonly definitionsByKey: ReadonlyMap<string, Definition>
  /** The `schema { … }` definition, or an empty one if the schema has none. */
  readonly schemaDefinition: Definition
  readonly roots: ReadonlyMap<OperationTypeNode, NamedType>
  /** The types at which a request can start: the roots, and the types with Amplify's `@model`. */
  readonly entryTypes: readonly Definition[]
  /** The types with a `@key`, which another subgraph may return. */
  readonly entities: readonly Definition[]
  /** Who can read each field on AppSync, with this side's own modes. */
  readonly accessModel: AccessModel
  readonly isSubgraph: boolean
  /** False for an introspection result, which does not show where directives are applied. */
  readonly knowsAppliedDirectives: boolean
  /** Whether any object type, or any field of an object type, has one of AppSync's auth directives. */
  readonly usesAuthDirectives: () => boolean
}

const EMPTY_SCHEMA_DEFINITION: Definition = { kind: Kind.SCHEMA_DEFINITION, name: createName('') }

/** The warnings about the old side that are kept. Each means that a change could be missed. */
const LIMITING_WARNINGS: readonly Code[] = [
  'introspection-source',
  'skipped-file',
  'unreadable-import',
  'unresolved-import',
]

/** The user cannot fix the old schema any more, so its problems must not stop the comparison. */
export const LENIENT_OPTIONS = {
  validate: false,
  strict: false,
  pedantic: false,
  ignoreRules: CODES.filter((code) => !LIMITING_WARNINGS.includes(code)),
}

/**
 * Throws if the new side has any error. The old side only throws for an error that leaves no schema
 * to compare, such as a syntax error.
 */
export function composeSides([before, after]: Pair<ComposeInputs>): Pair<Side> {
  const oldNesting: Nesting = { depth: 0, composed: new Map() }
  const newNesting: Nesting = { depth: 0, composed: new Map() }
  const newSchema = composeOrThrow(after.calls, after.settings, newNesting, ACCESS_NEEDS)
  rejectUnenforcedGroups(newSchema)
  const oldSchema = composeOrThrow(
    before.calls,
    {
      ...borrowDeployedModes(before, newSchema.settings),
      ...LENIENT_OPTIONS,
      ignoreRules: [...LENIENT_OPTIONS.ignoreRules, ...after.settings.ignoreRules],
    },
    oldNesting,
    ACCESS_NEEDS,
  )
  const oldModels = findAmplifyModels(oldSchema.definitions, oldSchema.run)
  const newModels = findAmplifyModels(newSchema.definitions, newSchema.run)
  const isAmplify = oldModels.length > 0 || newModels.length > 0
  const runs = [oldSchema.run, newSchema.run]
  const nestedSettings = [...oldNesting.composed.keys(), ...newNesting.composed.keys()].flatMap(
    (instance) => getComposeInputs(instance)?.settings ?? [],
  )
  const allSettings = [before.settings, after.settings, ...nestedSettings]
  return [
    createSide(oldSchema, oldModels, runs, allSettings, isAmplify),
    createSide(newSchema, newModels, runs, allSettings, isAmplify),
  ]
}

/**
 * An old side that has no deployment file gets the modes of today's, unless its own options set them.
 * Otherwise, its unknown default mode would look like a change of access.
 */
function borrowDeployedModes({ calls, settings }: ComposeInputs, today: Settings): Settings {
  if (!today.deployment || findExtensions(calls).length > 0) return settings
  const {
    defaultAuth = today.appsync.defaultAuth,
    additionalAuth = today.appsync.additionalAuth,
    defaultAction = today.appsync.defaultAction,
  } = settings.appsync
  return {
    ...settings,
    appsync: { ...settings.appsync, defaultAuth, additionalAuth, defaultAction },
  }
}

/** Cognito groups that AppSync does not enforce would make an open field look protected. */
function rejectUnenforcedGroups({ definitions, run, settings }: Composition): void {
  for (const problem of findUnenforcedGroups(new AccessModel(definitions, settings)))
    run.report.ignorableError(problem)
  run.report.throwErrors()
}

function createSide(
  { definitions, run, settings }: Composition,
  amplifyModels: readonly Definition[],
  bothRuns: readonly Run[],
  allSettings: readonly Settings[],
  isAmplify: boolean,
): Side {
  const schemaDefinition =
    definitions.findLast(({ kind }) => kind === Kind.SCHEMA_DEFINITION) ?? EMPTY_SCHEMA_DEFINITION
  const compared = definitions.filter(
    (definition) => definition !== schemaDefinition && !isIgnoredBuiltIn(definition, bothRuns),
  )
  // If a custom directive is applied anywhere, the introspection result is not the only source.
  const isIntrospectionOnly =
    run.report.warningCodes.has('introspection-source') && !definitions.some(appliesCustomDirective)
  const definitionsByKey = new Map(
    compared.map((definition) => [getDefinitionKey(definition), definition]),
  )
  const roots = new Map(
    schemaDefinition.operationTypes?.map(({ operation, type }) => [operation, type]),
  )
  const links = parseLinks(schemaDefinition)
  const linkedNames = new LinkedNames(links)
  const entities = compared.filter((definition) => isEntity(definition, linkedNames))
  // A Federation 1 subgraph has no `@link`, so it can only be recognized by its entities.
  const isSubgraph = links.some(isFederationLink) || entities.length > 0
  const rootTypes = [...roots.values()].flatMap(
    ({ name }) => definitionsByKey.get(name.value) ?? [],
  )
  return {
    ...findDirectiveRoles(schemaDefinition, isSubgraph, allSettings, isAmplify),
    run,
    definitions,
    definitionsByKey,
    schemaDefinition,
    roots,
    entryTypes: [...rootTypes, ...amplifyModels],
    entities,
    // If a guess about the modes removed the old groups, the loss of those groups would go unnoticed.
    accessModel: new AccessModel(definitions, settings, { keepsGroupsInDoubt: true }),
    isSubgraph,
    knowsAppliedDirectives: !isIntrospectionOnly,
    usesAuthDirectives: once(() => definitions.some(isObjectTypeWithAuth)),
  }
}

/**
 * Adding or removing the declaration of a built-in, such as `scalar AWSJSON`, is not a change. A
 * dialect's directive is still compared if operations can apply it.
 */
function isIgnoredBuiltIn(definition: Definition, runs: readonly Run[]): boolean {
  const { kind, name } = definition
  if (kind === Kind.DIRECTIVE_DEFINITION) {
    if (STANDARD_DIRECTIVES.has(name.value)) return true
    return isDialectBuiltIn(definition, runs) && getExecutableLocations(definition).length === 0
  }
  if (STANDARD_TYPES.has(name.value)) return true
  return kind === Kind.SCALAR_TYPE_DEFINITION && isDialectBuiltIn(definition, runs)
}

function isDialectBuiltIn(definition: Definition, runs: readonly Run[]): boolean {
  return runs.some(({ dialect }) => dialect.isBuiltIn(getDefinitionKey(definition)))
}

function isEntity({ directives = EMPTY }: Definition, linkedNames: LinkedNames): boolean {
  return directives.some((directive) => {
    const name = directive.name.value
    const isKey = name === 'key' || linkedNames.getFederationKey(name) === '@key'
    return isKey && findArgument(directive, 'fields') !== undefined
  })
}

function appliesCustomDirective(definition: Definition): boolean {
  let found = false
  forEachDeclaration(definition, ({ directives = EMPTY }) => {
    found ||= directives.some(({ name }) => !STANDARD_DIRECTIVES.has(name.value))
  })
  return found
}

function isObjectTypeWithAuth(definition: Definition): boolean {
  const hasAuth = (node: Declaration): boolean => getAuthDirectives(node).length > 0
  return isObjectType(definition) && (hasAuth(definition) || getMembers(definition).some(hasAuth))
}
