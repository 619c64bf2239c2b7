// The scalars and directives that AppSync provides, which a schema may use without declaring them.

import { DirectiveLocation } from 'graphql/language/directiveLocation'
import { createScalarDefinition, getDefinitionKey, type Definition } from '../../core/model/nodes'
import { createDirectiveDefinition, type DirectiveSignature } from '../../core/model/standard'
import { forEachDeclaration, forEachTypeReference } from '../../core/model/walk'
import { getOrAdd } from '../../util/collections'

const DOCUMENTED_SCALARS: ReadonlySet<string> = new Set([
  'AWSDate',
  'AWSTime',
  'AWSDateTime',
  'AWSTimestamp',
  'AWSEmail',
  'AWSJSON',
  'AWSPhone',
  'AWSURL',
  'AWSIPAddress',
])

/** Every scalar that the service accepts, including `Long`, which AWS does not document. */
export const ALL_SCALARS: ReadonlySet<string> = new Set([...DOCUMENTED_SCALARS, 'Long'])

/** `Long` is a common name, so it is only built in when the schema is deployed to AppSync. */
export function getBuiltInScalars(isForAppSync: boolean): ReadonlySet<string> {
  return isForAppSync ? ALL_SCALARS : DOCUMENTED_SCALARS
}

/** Finds AppSync's version of a scalar, such as `AWSDateTime` for `DateTime`. Case is ignored. */
export function findMatchingScalar(name: string, scalars: ReadonlySet<string>): string | undefined {
  const lowerCaseName = `aws${name.toLowerCase()}`
  return [...scalars].find((scalar) => scalar.toLowerCase() === lowerCaseName)
}

const { OBJECT, INTERFACE, UNION, ENUM, INPUT_OBJECT, FIELD_DEFINITION, INPUT_FIELD_DEFINITION } =
  DirectiveLocation
const FIELD = [FIELD_DEFINITION]
const OBJECT_OR_FIELD = [OBJECT, FIELD_DEFINITION]
const TYPE_OR_FIELD = [
  OBJECT,
  INTERFACE,
  UNION,
  ENUM,
  INPUT_OBJECT,
  FIELD_DEFINITION,
  INPUT_FIELD_DEFINITION,
]
const GROUPS_ARGUMENT = ['cognito_groups', '[String]'] as const

/**
 * AppSync's directives, each with the locations where it has an effect. Schemas that deploy put
 * them in other locations too, so validation accepts them anywhere.
 */
export const BUILT_IN_DIRECTIVES: ReadonlyMap<string, DirectiveSignature> = new Map([
  ['aws_api_key', { locations: OBJECT_OR_FIELD }],
  ['aws_iam', { locations: OBJECT_OR_FIELD }],
  ['aws_oidc', { locations: OBJECT_OR_FIELD }],
  ['aws_lambda', { locations: OBJECT_OR_FIELD }],
  ['aws_cognito_user_pools', { locations: OBJECT_OR_FIELD, argument: GROUPS_ARGUMENT }],
  ['aws_auth', { locations: FIELD, argument: GROUPS_ARGUMENT }],
  ['aws_subscribe', { locations: FIELD, argument: ['mutations', '[String]'] }],
  ['aws_publish', { locations: FIELD, argument: ['subscriptions', '[String]'] }],
  ['canonical', { locations: TYPE_OR_FIELD }],
  ['hidden', { locations: TYPE_OR_FIELD }],
  ['renamed', { locations: TYPE_OR_FIELD, argument: ['to', 'String!'] }],
])

/**
 * Returns declarations for the built-ins that a schema uses and does not declare itself. Each
 * directive's declaration also allows every location where the schema applies that directive.
 */
export function declareBuiltIns(
  definitions: readonly Definition[],
  isForAppSync: boolean,
): Definition[] {
  const scalars = getBuiltInScalars(isForAppSync)
  const usedScalars = new Set<string>()
  const locationsByDirective = new Map<string, Set<string>>()
  for (const definition of definitions) {
    forEachTypeReference(definition, ({ name: { value } }) => {
      if (scalars.has(value)) usedScalars.add(value)
    })
    forEachDeclaration(definition, ({ directives }, location) => {
      if (!directives?.length) return
      for (const { name } of directives) {
        const builtIn = BUILT_IN_DIRECTIVES.get(name.value)
        if (builtIn)
          getOrAdd(locationsByDirective, name.value, () => new Set(builtIn.locations)).add(location)
      }
    })
  }
  const declarations = [
    ...[...scalars].filter((name) => usedScalars.has(name)).map(createScalarDefinition),
    ...[...BUILT_IN_DIRECTIVES].flatMap(([name, builtIn]) => {
      const locations = locationsByDirective.get(name)
      return locations
        ? createDirectiveDefinition(name, { ...builtIn, locations: [...locations] })
        : []
    }),
  ]
  if (declarations.length === 0) return declarations
  const declaredKeys = new Set(
    definitions.filter(({ extension }) => !extension).map(getDefinitionKey),
  )
  return declarations.filter((declaration) => !declaredKeys.has(getDefinitionKey(declaration)))
}
