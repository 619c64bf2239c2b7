import { Kind } from 'graphql/language/kinds'
import { NameSuggester } from '../../../util/suggest'
import { createHint, ignoreRule, optionName, type Hint } from '../../diagnostics/hint'
import type { Dialect } from '../../dialect'
import type { Definition } from '../../model/nodes'
import { STANDARD_DIRECTIVES } from '../../model/standard'
import { unknownDirectiveIn } from '../graphql-messages'

/** graphql's messages stay as they are, so that ignore rules match. The fixes are ours. */
const HINTS: readonly (readonly [phrase: string, hint: Hint])[] = [
  [
    'must be Input Type',
    'Use an input, an enum or a scalar here. The head "input AInput extends A" makes an input of a type.',
  ],
  ['must be Output Type', 'Use a type, an interface, a union, an enum or a scalar here.'],
  [
    'does not provide it',
    createHint`Add it there. ${optionName('fill')} copies an interface's fields into the types that lack them.`,
  ],
  ['expects type', 'Give it the type that the interface has.'],
  [
    'must define one or more',
    createHint`Add one. If your server fills it in at start-up, add ${ignoreRule(/must define one or more/)}.`,
  ],
  ['because it is implemented by', 'Add that interface to its "implements" too.'],
  [
    'must only implement Interface',
    'Name an interface here. To copy the fields of a type, write "extends" in the head of a pair.',
  ],
  ['can only include Object types', 'List the object types themselves.'],
  ['must not begin with "__"', 'Rename it.'],
  ['may not be used on', `Move it, or add that location to the directive's definition.`],
  ['cannot be deprecated', 'Make it nullable, or give it a default.'],
  ['is required, but it was not provided', 'Give that argument.'],
  [
    'was not provided',
    'graphql reads this argument even if the directive is declared anew. Give it, or rename the directive.',
  ],
  ['has invalid default value', 'Give a default that fits the type, or remove it.'],
  ['has invalid value', 'Give it a text in quotes.'],
  ['must not be deprecated', `Deprecate the interface's field too, or neither.`],
  ['All root types must be different', 'Give each operation a type of its own.'],
  ['OneOf input field', 'Remove its "!" and its default, or take @oneOf off the input.'],
  ['if not provided by the Interface', 'Make it optional, or add it to the interface.'],
  ['that is missing from the Interface', 'Make it optional, or add it to the interface.'],
  ['would create a circular reference', 'Remove that interface from its "implements".'],
  ['Invalid circular reference', 'Remove one of these defaults.'],
  ['Unknown argument', `Correct it, or add it to the directive's definition.`],
  ['There can be only one', 'Remove one of the two.'],
  ['Input Object', 'Make one of these fields nullable.'],
  ['root type must be Object type', 'Name an object type as the root.'],
]

/** Finds the fix for each of graphql's messages about one schema. */
export function hintsFor(
  messages: readonly string[],
  definitions: readonly Definition[],
  dialect: Dialect,
): (message: string) => Hint | undefined {
  const unknown = new Set(messages.flatMap((message) => unknownDirectiveIn(message) ?? []))
  const supplied = dialect
    .getSuggestedNames()
    .flatMap((key) => (key[0] === '@' ? key.slice(1) : []))
  const speller = new NameSuggester([
    ...definitions
      .filter(({ kind }) => kind === Kind.DIRECTIVE_DEFINITION)
      .map(({ name }) => name.value),
    ...supplied,
    ...STANDARD_DIRECTIVES.keys(),
  ])
  // To ignore a misspelt guard would leave its field open.
  const guards = new NameSuggester(
    supplied.filter((name) => dialect.getDirectiveTraits(name)?.decidesAccess),
  )
  const ignoreAll =
    unknown.size > 1 && ![...unknown].some((name) => guards.suggestName(name))
      ? createHint` If your server declares all ${unknown.size} unknown directives, add ${ignoreRule('Unknown directive')}.`
      : ''

  return (message) => {
    const name = unknownDirectiveIn(message)
    if (name === undefined) return HINTS.find(([phrase]) => message.includes(phrase))?.[1]
    const fix =
      speller.suggestName(name, '@') ??
      createHint`Declare it with "directive @${name} on …", or add ${ignoreRule(message)}.`
    return createHint`${fix}${ignoreAll}`
  }
}
