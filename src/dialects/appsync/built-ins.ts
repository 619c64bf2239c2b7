import { DirectiveLocation } from 'graphql/language/directiveLocation'
import { createScalarDefinition, getDefinitionKey, type Definition } from '../../core/model/nodes'
import { declareDirective, type Signature } from '../../core/model/standard'
import { forEachDeclaration, forEachTypeReference } from '../../core/model/walk'
import { getOrAdd } from '../../util/collections'

const SCALARS: ReadonlySet<string> = new Set([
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

/** AWS does not document `Long`, so it is only known to those who say that they deploy there. */
export const DEPLOYED_SCALARS: ReadonlySet<string> = new Set([...SCALARS, 'Long'])

export function builtInScalars(isForAppSync: boolean): ReadonlySet<string> {
  return isForAppSync ? DEPLOYED_SCALARS : SCALARS
}

/** AppSync's own scalar for a name such as `DateTime`, in any case. */
export function builtInScalarFor(name: string, scalars: ReadonlySet<string>): string | undefined {
  const wanted = `aws${name.toLowerCase()}`
  return [...scalars].find((scalar) => scalar.toLowerCase() === wanted)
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
const GROUPS = ['cognito_groups', '[String]'] as const

/** Each with where it has effect. Deployed schemas put them elsewhere too, so any place is accepted. */
export const BUILT_IN_DIRECTIVES: ReadonlyMap<string, Signature> = new Map([
  ['aws_api_key', { locations: OBJECT_OR_FIELD }],
  ['aws_iam', { locations: OBJECT_OR_FIELD }],
  ['aws_oidc', { locations: OBJECT_OR_FIELD }],
  ['aws_lambda', { locations: OBJECT_OR_FIELD }],
  ['aws_cognito_user_pools', { locations: OBJECT_OR_FIELD, argument: GROUPS }],
  ['aws_auth', { locations: FIELD, argument: GROUPS }],
  ['aws_subscribe', { locations: FIELD, argument: ['mutations', '[String]'] }],
  ['aws_publish', { locations: FIELD, argument: ['subscriptions', '[String]'] }],
  ['canonical', { locations: TYPE_OR_FIELD }],
  ['hidden', { locations: TYPE_OR_FIELD }],
  ['renamed', { locations: TYPE_OR_FIELD, argument: ['to', 'String!'] }],
])

/** Declarations for the built-ins that a schema uses and does not declare itself. */
export function declareBuiltIns(
  definitions: readonly Definition[],
  isForAppSync: boolean,
): Definition[] {
  const scalars = builtInScalars(isForAppSync)
  const usedScalars = new Set<string>()
  const usedAt = new Map<string, Set<string>>()
  for (const definition of definitions) {
    forEachTypeReference(definition, ({ name: { value } }) => {
      if (scalars.has(value)) usedScalars.add(value)
    })
    forEachDeclaration(definition, ({ directives }, location) => {
      if (!directives?.length) return
      for (const { name } of directives) {
        const builtIn = BUILT_IN_DIRECTIVES.get(name.value)
        if (builtIn) getOrAdd(usedAt, name.value, () => new Set(builtIn.locations)).add(location)
      }
    })
  }
  const declarations = [
    ...[...scalars].filter((name) => usedScalars.has(name)).map(createScalarDefinition),
    ...[...BUILT_IN_DIRECTIVES].flatMap(([name, builtIn]) => {
      const locations = usedAt.get(name)
      return locations ? declareDirective(name, { ...builtIn, locations: [...locations] }) : []
    }),
  ]
  if (declarations.length === 0) return declarations
  const declared = new Set(definitions.filter(({ extension }) => !extension).map(getDefinitionKey))
  return declarations.filter((declaration) => !declared.has(getDefinitionKey(declaration)))
}
