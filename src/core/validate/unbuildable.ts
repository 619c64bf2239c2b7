import {
  getDirectiveValues,
  GraphQLDeprecatedDirective,
  GraphQLError,
  GraphQLSpecifiedByDirective,
  Kind,
} from 'graphql'
import { memoize } from '../model/collections'
import {
  isOutputOnly,
  keyOf,
  membersOf,
  unwrap,
  type Definition,
  type Member,
  type Type,
  type Value,
} from '../model/nodes'
import { forEachDeclaration } from '../model/walk'

export interface SetAside {
  /** Why each directive could not be read. */
  readonly errors: readonly GraphQLError[]
  readonly restore: () => void
}

/**
 * Takes away what makes graphql throw while it builds, so that its rules get to run: a `@deprecated`
 * or `@specifiedBy` that it cannot read, and a default for an output type.
 */
export function setAsideUnbuildable(definitions: readonly Definition[]): SetAside {
  const errors: GraphQLError[] = []
  const originals = new Map<Partial<Member>, Partial<Member>>()
  const meetsOutputType = outputTypeFinder(definitions)
  for (const definition of definitions) {
    forEachDeclaration(definition, (declaration: Partial<Member>) => {
      const { directives, defaultValue, type } = declaration
      const change = (changed: Partial<Member>): void => {
        originals.set(declaration, { directives, defaultValue })
        Object.assign(declaration, changed)
      }
      if (defaultValue && meetsOutputType(defaultValue, type)) change({ defaultValue: undefined })
      for (const directive of directives?.length
        ? [GraphQLDeprecatedDirective, GraphQLSpecifiedByDirective]
        : []) {
        try {
          getDirectiveValues(directive, { directives })
        } catch (error) {
          if (!(error instanceof GraphQLError)) throw error
          errors.push(error)
          change({
            directives: declaration.directives?.filter(({ name }) => name.value !== directive.name),
          })
        }
      }
    })
  }
  const restore = (): void => {
    for (const [declaration, original] of originals) Object.assign(declaration, original)
  }
  return { errors, restore }
}

function outputTypeFinder(
  definitions: readonly Definition[],
): (value: Value, type: Type | undefined) => boolean {
  const byName = new Map(definitions.map((definition) => [keyOf(definition), definition]))
  const fieldsOf = memoize(
    (input: Definition) => new Map(membersOf(input).map(({ name, type }) => [name.value, type])),
  )
  return function meets(value, type): boolean {
    const name = type ? unwrap(type).name.value : undefined
    const named = name === undefined ? undefined : byName.get(name)
    if (!named) return name?.startsWith('__') ?? false
    if (isOutputOnly(named)) return true
    if (value.kind === Kind.LIST) return value.values.some((item) => meets(item, type))
    return (
      value.kind === Kind.OBJECT &&
      value.fields.some((field) => meets(field.value, fieldsOf(named).get(field.name.value)))
    )
  }
}
