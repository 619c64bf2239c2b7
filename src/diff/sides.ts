import type { OperationTypeNode } from 'graphql'
import { Kind } from 'graphql/language/kinds'
import { composeOrThrow, type Composition } from '../compose/compose'
import type { ComposeInputs } from '../compose/inputs'
import {
  createName,
  EMPTY,
  findArgument,
  findDirective,
  getDefinitionKey,
  type Definition,
  type NamedType,
} from '../core/model/nodes'
import { STANDARD_DIRECTIVES, STANDARD_TYPES } from '../core/model/standard'
import { forEachDeclaration } from '../core/model/walk'
import type { Run } from '../core/run'
import { collectAuthDirectives } from '../dialects/appsync/auth'
import type { AuthMode } from '../dialects/appsync/options'
import { unenforcedGroups } from '../dialects/appsync/target/check-groups'
import { isFederation, linksOn } from '../dialects/federation/links'
import { clientLocationsOf } from './client-locations'
import type { Pair } from './finding'

/** One of the two schemas. */
export interface Side {
  readonly run: Run
  readonly definitions: readonly Definition[]
  /** Its own types and directives, without declarations of what is built in. */
  readonly byKey: ReadonlyMap<string, Definition>
  readonly block: Definition
  readonly roots: ReadonlyMap<OperationTypeNode, NamedType>
  readonly defaultAuth: AuthMode | undefined
  readonly isSubgraph: boolean
  /** False for an introspection result, which cannot show where directives are used. */
  readonly knowsUses: boolean
}

const NO_BLOCK: Definition = { kind: Kind.SCHEMA_DEFINITION, name: createName('') }
const BEYOND_MENDING = {
  validate: false,
  strict: false,
  pedantic: false,
  ignoreRules: [() => true],
}

/** Throws for any fault in `after`, and for one that leaves `before` with no schema at all. */
export function composeSides([before, after]: Pair<ComposeInputs>): Pair<Side> {
  const now = composeOrThrow(after.calls, after.settings)
  // Groups that nothing enforces would make a field look closed that is open.
  const uses = collectAuthDirectives(now.definitions)
  for (const problem of unenforcedGroups(now.definitions, uses, after.settings.appsync))
    now.run.report.ignorableError(problem)
  now.run.report.throwErrors()
  const old = composeOrThrow(before.calls, { ...before.settings, ...BEYOND_MENDING })

  const isBuiltIn = (definition: Definition): boolean => {
    const { kind, name } = definition
    const isSupplied = (): boolean =>
      [old, now].some(({ run }) => run.dialect.isBuiltIn(getDefinitionKey(definition)))
    if (kind !== Kind.DIRECTIVE_DEFINITION)
      return (
        STANDARD_TYPES.has(name.value) || (kind === Kind.SCALAR_TYPE_DEFINITION && isSupplied())
      )
    if (STANDARD_DIRECTIVES.has(name.value)) return true
    return isSupplied() && clientLocationsOf(definition).length === 0
  }
  return [toSide(old, before, isBuiltIn), toSide(now, after, isBuiltIn)]
}

function toSide(
  { definitions, run }: Composition,
  { settings }: ComposeInputs,
  isBuiltIn: (definition: Definition) => boolean,
): Side {
  const block = definitions.findLast(({ kind }) => kind === Kind.SCHEMA_DEFINITION) ?? NO_BLOCK
  const own = definitions.filter((definition) => definition !== block && !isBuiltIn(definition))
  return {
    run,
    definitions,
    byKey: new Map(own.map((definition) => [getDefinitionKey(definition), definition])),
    block,
    roots: new Map(block.operationTypes?.map(({ operation, type }) => [operation, type])),
    defaultAuth: settings.appsync.defaultAuth,
    isSubgraph: linksOn(block).some(isFederation) || own.some(isEntity),
    knowsUses: !run.report.warningCodes.has('introspection-source') || definitions.some(hasOwnUses),
  }
}

/** Federation 1 has no link, so only its entities show a subgraph. */
function isEntity(definition: Definition): boolean {
  const key = findDirective(definition, 'key')
  return key !== undefined && findArgument(key, 'fields') !== undefined
}

/** Such a use shows that an introspection result is only one of a schema's sources. */
function hasOwnUses(definition: Definition): boolean {
  let found = false
  forEachDeclaration(definition, ({ directives = EMPTY }) => {
    found ||= directives.some(({ name }) => !STANDARD_DIRECTIVES.has(name.value))
  })
  return found
}
