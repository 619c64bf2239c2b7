// Two mistakes make graphql-js throw while it builds a schema, before its rules can report anything:
//
//   type Query {
//     name: String @deprecated(reason: 1)    # An invalid `@deprecated` or `@specifiedBy`.
//     find(user: User = {}): ID              # A default value for an output type.
//   }
//
// This file removes such directives and defaults for the duration of the build.

import { Kind } from 'graphql/language/kinds'
import { memoize } from '../../../util/collections'
import {
  getDefinitionKey,
  getMembers,
  getNamedType,
  isOutputOnly,
  isRequired,
  type Definition,
  type Directive,
  type Member,
  type Type,
  type Value,
} from '../../model/nodes'
import { forEachDeclaration } from '../../model/walk'
import { isReadDuringBuild } from '../build-time-directives'
import {
  getDirectiveValues,
  GraphQLDeprecatedDirective,
  GraphQLError,
  GraphQLSpecifiedByDirective,
} from './type-system'

const INTROSPECTION_OBJECT_NAME = /^__(Schema|Directive|Type|Field|InputValue|EnumValue)$/

/** What graphql-js would have thrown for a `@deprecated` or `@specifiedBy` that was removed. */
export interface DirectiveError {
  readonly error: GraphQLError
  /** Whether the SDL rules report the same mistake, which is a missing required argument. */
  readonly isReportedBySdlRules: boolean
}

/**
 * Removes the unbuildable nodes from the definitions in place, calls `work`, and then restores them.
 * A removed default needs no error here, because `validateSchema` reports its output type.
 */
export function withoutUnbuildableNodes<T>(
  definitions: readonly Definition[],
  work: (directiveErrors: readonly DirectiveError[]) => T,
): T {
  const directiveErrors: DirectiveError[] = []
  const originals = new Map<Partial<Member>, Partial<Member>>()
  const involvesOutputType = createOutputTypeDetector(definitions)
  const isUrlRequired = doesSpecifiedByRequireUrl(definitions)

  for (const definition of definitions) {
    forEachDeclaration(definition, (declaration: Partial<Member>, location) => {
      const { directives, defaultValue, type } = declaration
      const override = (properties: Partial<Member>): void => {
        originals.set(declaration, { directives, defaultValue })
        Object.assign(declaration, properties)
      }
      if (defaultValue && involvesOutputType(defaultValue, type))
        override({ defaultValue: undefined })

      const directive = directives?.find((applied) => isReadDuringBuild(applied, location))
      const error = directive && findArgumentError(directive)
      if (!error) return
      // The error for a missing argument points at the directive, and any other at the value.
      const isArgumentMissing = error.nodes?.[0]?.kind === Kind.DIRECTIVE
      directiveErrors.push({ error, isReportedBySdlRules: isArgumentMissing && isUrlRequired })
      override({
        directives: directives?.filter(({ name }) => name.value !== directive.name.value),
      })
    })
  }
  try {
    return work(directiveErrors)
  } finally {
    for (const [declaration, original] of originals) Object.assign(declaration, original)
  }
}

/** The SDL rules use the schema's own definition of `@specifiedBy`, which may not require `url`. */
function doesSpecifiedByRequireUrl(definitions: readonly Definition[]): boolean {
  const redefinition = definitions.find((node) => getDefinitionKey(node) === '@specifiedBy')
  if (!redefinition) return true
  const url = redefinition.arguments?.find(({ name }) => name.value === 'url')
  return url !== undefined && isRequired(url)
}

/** Reads the arguments as graphql-js does during a build, and returns the error that it throws. */
function findArgumentError(directive: Directive): GraphQLError | undefined {
  const definition =
    directive.name.value === 'deprecated' ? GraphQLDeprecatedDirective : GraphQLSpecifiedByDirective
  try {
    getDirectiveValues(definition, { directives: [directive] })
    return undefined
  } catch (error) {
    if (error instanceof GraphQLError) return error
    throw error
  }
}

/** Returns a function that says whether a value, or any value inside it, is of an output type. */
function createOutputTypeDetector(
  definitions: readonly Definition[],
): (value: Value, type: Type | undefined) => boolean {
  const definitionsByKey = new Map(definitions.map((node) => [getDefinitionKey(node), node]))
  const getFieldTypes = memoize(
    (input: Definition) => new Map(getMembers(input).map(({ name, type }) => [name.value, type])),
  )
  return function involvesOutputType(value, type): boolean {
    if (!type) return false
    const typeName = getNamedType(type).name.value
    const definition = definitionsByKey.get(typeName)
    if (!definition) return INTROSPECTION_OBJECT_NAME.test(typeName)
    if (isOutputOnly(definition)) return true
    if (value.kind === Kind.LIST) return value.values.some((item) => involvesOutputType(item, type))
    if (value.kind !== Kind.OBJECT) return false
    return value.fields.some((field) =>
      involvesOutputType(field.value, getFieldTypes(definition).get(field.name.value)),
    )
  }
}
