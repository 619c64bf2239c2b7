// Finds the directives that `diff` compares by their effect, and not by where they are written.

import type { Settings } from '../compose/options'
import { EMPTY, type Declaration, type Definition } from '../core/model/nodes'
import { BUILT_IN_DIRECTIVES } from '../dialects/appsync/built-ins'
import { LinkedNames } from '../dialects/federation/linked-names'
import { parseLinks } from '../dialects/federation/links'

const FEDERATION_AUTH_NAMES = ['authenticated', 'requiresScopes', 'policy']

export interface DirectiveRoles {
  /** The names of all auth directives except AppSync's, whose callers are compared more exactly. */
  readonly authDirectiveNames: ReadonlySet<string>
  /** Maps the linked name of each of Federation's auth directives to its name in the spec. */
  readonly federationAuthNames: ReadonlyMap<string, string>
  /** The linked names of Federation's `@inaccessible`. */
  readonly inaccessibleNames: ReadonlySet<string>
  /** The names in the option `scopedDirectives`. */
  readonly scopedDirectiveNames: ReadonlySet<string>
}

/**
 * `allSettings` are those of both sides and of their nested instances. Otherwise a change that
 * removes a directive from the schema and from the option would hide itself. For the same reason,
 * `isAmplify` is true if either side is a schema for Amplify's transformer.
 */
export function findDirectiveRoles(
  schemaDefinition: Definition,
  isSubgraph: boolean,
  allSettings: readonly Settings[],
  isAmplify: boolean,
): DirectiveRoles {
  const links = parseLinks(schemaDefinition)
  const linkedNames = new LinkedNames(links)
  const findLocalNames = (specName: string): string[] =>
    [
      ...linkedNames.localKeys.map((key) => key.slice(1)),
      ...links.map(({ prefix }) => `${prefix}__${specName}`),
    ].filter((name) => linkedNames.getFederationKey(name) === `@${specName}`)

  const federationAuthNames = new Map(
    FEDERATION_AUTH_NAMES.flatMap((specName) =>
      findLocalNames(specName).map((name) => [name, specName] as const),
    ),
  )
  const listedNames = allSettings
    .flatMap(({ authDirectives }) => authDirectives)
    .filter((name) => !(name.startsWith('aws_') && BUILT_IN_DIRECTIVES.has(name)))
  if (isAmplify) listedNames.push('auth')
  // A Federation 1 subgraph has no links, and declares `@inaccessible` itself.
  const isFederation1 = isSubgraph && links.length === 0
  return {
    authDirectiveNames: new Set([...listedNames, ...federationAuthNames.keys()]),
    federationAuthNames,
    inaccessibleNames: new Set(isFederation1 ? ['inaccessible'] : findLocalNames('inaccessible')),
    scopedDirectiveNames: new Set(allSettings.flatMap(({ scopedDirectives }) => scopedDirectives)),
  }
}

/** Whether the element itself has `@inaccessible`. Its parent is not checked. */
export function isInaccessible(node: Declaration | undefined, roles: DirectiveRoles): boolean {
  return (node?.directives ?? EMPTY).some(({ name }) => roles.inaccessibleNames.has(name.value))
}
