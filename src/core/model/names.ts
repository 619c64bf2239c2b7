const NAME = /^[_A-Za-z]\w*$/
const LONE_SURROGATE = /\p{Surrogate}/u

export function isName(text: unknown): text is string {
  return typeof text === 'string' && NAME.test(text)
}

export function isEnumValueName(text: unknown): boolean {
  return isName(text) && text !== 'true' && text !== 'false' && text !== 'null'
}

/** A string with half of a surrogate pair cannot be written in SDL. */
export function isWellFormedString(text: unknown): text is string {
  return typeof text === 'string' && !LONE_SURROGATE.test(text)
}
