import { specifiedDirectives, Kind } from 'graphql'
import { Speller } from '../diagnostics/nearest'
import type { Dialect } from '../dialect'
import type { Definition } from '../model/nodes'

/** graphql's messages stay as they are, so that ignore rules match. The fixes are ours. */
const HINTS: readonly (readonly [phrase: string, hint: string])[] = [
  [
    'must be Input Type',
    'Use an input, an enum or a scalar here. The head "input AInput extends A" makes an input of a type.',
  ],
  ['must be Output Type', 'Use a type, an interface, a union, an enum or a scalar here.'],
  [
    'does not provide it',
    `Add it there. The option "fill" copies an interface's fields into the types that lack them.`,
  ],
  ['expects type', 'Give it the type that the interface has.'],
  [
    'must define one or more',
    'Add one. If your server fills it in at start-up, add the ignore rule /must define one or more/.',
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
  ['Unknown argument', `Correct it, or add it to the directive's definition.`],
  ['There can be only one', 'Remove one of the two.'],
  ['Input Object', 'Make one of these fields nullable.'],
  ['root type must be Object type', 'Name an object type as the root.'],
]

/** The directive that a message of graphql's calls unknown. */
export function unknownDirectiveIn(message: string): string | undefined {
  return /^Unknown directive "@(\w+)"/.exec(message)?.[1]
}

/** Finds the fix for a message of graphql's. */
export function hintsFor(
  definitions: readonly Definition[],
  dialect: Dialect,
): (message: string) => string | undefined {
  let speller: Speller | undefined
  return (message) => {
    const name = unknownDirectiveIn(message)
    if (name === undefined) return HINTS.find(([phrase]) => message.includes(phrase))?.[1]
    speller ??= new Speller([
      ...definitions
        .filter(({ kind }) => kind === Kind.DIRECTIVE_DEFINITION)
        .map((node) => node.name.value),
      ...dialect
        .keysToSuggest(definitions)
        .filter((key) => key.startsWith('@'))
        .map((key) => key.slice(1)),
      ...specifiedDirectives.map((directive) => directive.name),
    ])
    return (
      speller.suggest(name, '@') ??
      `Declare it with "directive @${name} on …", or add the ignore rule '${message}'.`
    )
  }
}
