// Hints for the errors of graphql-js. The messages are reported unchanged, because users' ignore
// rules match on them.

import { Kind } from 'graphql/language/kinds'
import { NameSuggester } from '../../../util/suggest'
import { createHint, ignoreRule, optionName, type Hint } from '../../diagnostics/hint'
import type { Dialect } from '../../dialect'
import type { Definition } from '../../model/nodes'
import { STANDARD_DIRECTIVES } from '../../model/standard'
import { getUnknownDirectiveName } from '../graphql-messages'

const MAKE_ARGUMENT_OPTIONAL = `Make the argument optional, or add it to the interface's field.`

/** A message gets the hint of the first phrase that it contains, so specific phrases come first. */
const HINTS_BY_PHRASE: readonly (readonly [phrase: string, hint: Hint])[] = [
  [
    'must be Input Type',
    'Use an input, an enum or a scalar here. To create an input with the fields of a type A, write a pair with the head "input AInput extends A".',
  ],
  ['must be Output Type', 'Use a type, an interface, a union, an enum or a scalar here.'],
  [
    'does not provide it',
    createHint`Add the missing field or argument to the type. ${optionName('fill')} copies an interface's fields into the types that lack them, unless a type hides or omits the field.`,
  ],
  ['expects type', 'Use the same type as the interface does.'],
  [
    'must define one or more',
    createHint`Add at least one field, value or member type. If your server adds them at start-up, add ${ignoreRule(/must define one or more/)}.`,
  ],
  ['because it is implemented by', `Add that interface to the type's "implements" clause too.`],
  [
    'must only implement Interface',
    'Name an interface here. To copy the fields of a type, write "extends" in the head of a pair.',
  ],
  ['can only include Object types', 'List only object types in the union.'],
  ['must not begin with "__"', 'Choose a name that does not begin with "__".'],
  ['may not be used on', `Move the directive, or add this location to the directive's definition.`],
  ['cannot be deprecated', 'Make it nullable, or give it a default.'],
  ['is required, but it was not provided', 'Add that argument to the directive.'],
  [
    'was not provided',
    'graphql-js needs this argument even if your schema redefines the directive. Add the argument, or rename your directive.',
  ],
  ['has invalid default value', 'Write a default that matches the type, or remove the default.'],
  ['has invalid value', 'Write the value as a quoted string.'],
  ['must not be deprecated', `Deprecate the interface's field too, or deprecate neither field.`],
  ['All root types must be different', 'Use a different root type for each operation.'],
  ['OneOf input field', `Remove the field's "!" and its default, or remove @oneOf from the input.`],
  ['if not provided by the Interface', MAKE_ARGUMENT_OPTIONAL],
  ['that is missing from the Interface', MAKE_ARGUMENT_OPTIONAL],
  ['would create a circular reference', 'Remove that interface from the "implements" clause.'],
  ['Invalid circular reference', 'Remove one of these defaults.'],
  ['Unknown argument', `Correct the name, or add the argument to the directive's definition.`],
  ['There can be only one', 'Remove one of the two.'],
  ['Input Object', 'Make one of these fields nullable.'],
  ['root type must be Object type', 'Name an object type as the root.'],
]

/**
 * Returns a function that finds the hint for one message. It takes all the messages about the schema
 * first, because the hint for an unknown directive depends on the other unknown directives.
 */
export function createHintFinder(
  messages: readonly string[],
  definitions: readonly Definition[],
  dialect: Dialect,
): (message: string) => Hint | undefined {
  const definedNames = definitions
    .filter(({ kind }) => kind === Kind.DIRECTIVE_DEFINITION)
    .map(({ name }) => name.value)
  const dialectNames = dialect
    .getSuggestedNames()
    .flatMap((key) => (key.startsWith('@') ? key.slice(1) : []))
  const suggester = new NameSuggester([
    ...definedNames,
    ...dialectNames,
    ...STANDARD_DIRECTIVES.keys(),
  ])
  const authNames = dialectNames.filter((name) => dialect.getDirectiveTraits(name)?.decidesAccess)
  const ignoreAllHint = suggestIgnoringUnknownDirectives(messages, authNames)

  return (message) => {
    const name = getUnknownDirectiveName(message)
    if (name === undefined) return HINTS_BY_PHRASE.find(([phrase]) => message.includes(phrase))?.[1]
    const fix =
      suggester.suggestName(name, '@') ??
      createHint`Declare it with "directive @${name} on …", or add ${ignoreRule(message)}.`
    return createHint`${fix}${ignoreAllHint}`
  }
}

/**
 * If several directives are unknown, suggests one ignore rule for all of them. It does not if one
 * looks like a misspelled auth directive, because ignoring that would leave a field unprotected.
 */
function suggestIgnoringUnknownDirectives(
  messages: readonly string[],
  authDirectiveNames: readonly string[],
): Hint {
  const unknownNames = new Set(
    messages.flatMap((message) => getUnknownDirectiveName(message) ?? []),
  )
  if (unknownNames.size < 2) return ''
  const authSuggester = new NameSuggester(authDirectiveNames)
  if ([...unknownNames].some((name) => authSuggester.suggestName(name))) return ''
  return createHint` If your server declares all ${unknownNames.size} unknown directives, add ${ignoreRule('Unknown directive')}.`
}
