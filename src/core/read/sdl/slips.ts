/** Habits from other languages, by the character at which the parser stops. */
const BY_CHARACTER: ReadonlyMap<string, string> = new Map([
  [';', 'SDL has no semicolons. Remove it.'],
  ['/', 'A comment starts with "#".'],
  ['?', 'SDL has no "?". A type is optional unless it ends in "!".'],
  ['<', 'SDL has no generic types. A list is written [String].'],
])

/** The fix for a common syntax error, in SDL and in pairs alike. */
export function hintForSlip(character: string, message: string): string | undefined {
  if (message.includes('Unexpected character')) return BY_CHARACTER.get(character)
  if (!message.includes('Unexpected Name "implements"')) return undefined
  return '"implements" goes before the directives, once, and only on a type or an interface: "type A implements B & C @cached".'
}
