import {
  getDirectiveValues,
  GraphQLDeprecatedDirective,
  GraphQLError,
  GraphQLSpecifiedByDirective,
  Kind,
} from 'graphql'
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
import { isReadByGraphql } from '../readable-uses'

/** A `@deprecated` or `@specifiedBy` that graphql cannot read. */
export interface Unreadable {
  readonly error: GraphQLError
  /** Whether it lacks an argument that its declaration asks for too. */
  readonly isFoundBySdlRules: boolean
}

/**
 * Does some work without what makes graphql throw while it builds, so that its rules get to run:
 * a directive that it cannot read, and a default for an output type.
 */
export function withoutUnbuildable<T>(
  definitions: readonly Definition[],
  work: (unreadable: readonly Unreadable[]) => T,
): T {
  const unreadable: Unreadable[] = []
  const originals = new Map<Partial<Member>, Partial<Member>>()
  const meetsOutputType = outputTypeFinder(definitions)
  const ownUrl = definitions.find((node) => getDefinitionKey(node) === '@specifiedBy')
  const asksForUrl =
    !ownUrl || !!ownUrl.arguments?.some((a) => a.name.value === 'url' && isRequired(a))

  for (const definition of definitions) {
    forEachDeclaration(definition, (declaration: Partial<Member>, location) => {
      const { directives, defaultValue, type } = declaration
      const change = (changed: Partial<Member>): void => {
        originals.set(declaration, { directives, defaultValue })
        Object.assign(declaration, changed)
      }
      if (defaultValue && meetsOutputType(defaultValue, type)) change({ defaultValue: undefined })
      const use = directives?.find((directive) => isReadByGraphql(directive, location))
      const error = use && errorInReading(use)
      if (!error) return
      const lacksArgument = error.nodes?.[0]?.kind === Kind.DIRECTIVE
      unreadable.push({ error, isFoundBySdlRules: lacksArgument && asksForUrl })
      change({ directives: directives?.filter(({ name }) => name.value !== use.name.value) })
    })
  }
  try {
    return work(unreadable)
  } finally {
    for (const [declaration, original] of originals) Object.assign(declaration, original)
  }
}

function errorInReading(use: Directive): GraphQLError | undefined {
  const signature =
    use.name.value === 'deprecated' ? GraphQLDeprecatedDirective : GraphQLSpecifiedByDirective
  try {
    getDirectiveValues(signature, { directives: [use] })
    return undefined
  } catch (error) {
    if (error instanceof GraphQLError) return error
    throw error
  }
}

const INTROSPECTION_OBJECT = /^__(Schema|Directive|Type|Field|InputValue|EnumValue)$/

function outputTypeFinder(
  definitions: readonly Definition[],
): (value: Value, type: Type | undefined) => boolean {
  const byName = new Map(
    definitions.map((definition) => [getDefinitionKey(definition), definition]),
  )
  const fieldsOf = memoize(
    (input: Definition) => new Map(getMembers(input).map(({ name, type }) => [name.value, type])),
  )
  return function meets(value, type): boolean {
    const name = type ? getNamedType(type).name.value : undefined
    const named = name === undefined ? undefined : byName.get(name)
    if (!named) return INTROSPECTION_OBJECT.test(name ?? '')
    if (isOutputOnly(named)) return true
    if (value.kind === Kind.LIST) return value.values.some((item) => meets(item, type))
    return (
      value.kind === Kind.OBJECT &&
      value.fields.some((field) => meets(field.value, fieldsOf(named).get(field.name.value)))
    )
  }
}
