// Finds text that looks like an operation in a language that Schemax cannot parse. The search knows
// only what most languages share: quotes, backslash escapes and balanced braces.

export interface Span {
  readonly start: number
  readonly end: number
}

const GAP = String.raw`(?:\s|\\[nrt]){0,400}`
/** A name, or a way to insert one: `$name`, `${name}`, `{name}`, `\(name)`, `%s` or `" + name + "`. */
const NAME = String.raw`(?:[\w$%]|[$#]?\{\w*\}|\\\(\w+\)|["']\s?[+.][^\n"']{1,80}["']){1,200}`
/** The end of a string, if the next string continues it. */
const JOINT = String.raw`(?:["'][\s+.,\\]{0,200}["']${GAP})?`
const OPERATION = String.raw`(?:query|mutation|subscription)(?:(?:\s|\\[nrt])${GAP}${NAME})?${GAP}${JOINT}(?:\{|\(${GAP}${JOINT}(?:\\?\$|#)|@\w)`
const FRAGMENT = String.raw`fragment\s+${NAME}\s+on\s+${NAME}${GAP}${JOINT}[{@]`
/** GraphQL starts a string or a line, or follows a definition. That rules out `if query {`. */
const BEFORE_KEYWORD = String.raw`(?<=(?:^|[\n\r"'\x60(\[{}>=]|\\[nrt]|:\s)[ \t]{0,200})`
const KEYWORD_START = String.raw`(?=query|mutation|subscription|fragment)${BEFORE_KEYWORD}(?:${OPERATION}|${FRAGMENT})`
/**
 * A query without a keyword. `"{name}"` and `"{{ name }}"` are placeholders in many languages, so
 * they do not count. In Python's f-strings, a double brace is a literal brace.
 */
const SHORTHAND_START = String.raw`(?=\{)(?:(?<=["'\x60]${GAP})\{(?:(?:\s|\\[nrt])${GAP}${JOINT}[\w.#]|\w+[ ({]|\{${GAP}\w+${GAP}(?:\(|\{\{))|(?<=f["']{1,3}${GAP})\{\{)`
const STRING_LITERAL =
  /"""[^]*?(?:"""|$)|'''[^]*?(?:'''|$)|`[^`]*`?|"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|'[^'\\\n]*(?:\\.[^'\\\n]*)*'?/g
const STARTS = {
  keyword: new RegExp(KEYWORD_START, 'g'),
  any: new RegExp(`${KEYWORD_START}|${SHORTHAND_START}`, 'g'),
}

/** Each span ends with the brace that closes its selection set, or else at the end of the text. */
export function findOperationSpans(text: string, includesShorthand: boolean): Span[] {
  const pattern = includesShorthand ? STARTS.any : STARTS.keyword
  const spans: Span[] = []
  pattern.lastIndex = 0
  for (let match; (match = pattern.exec(text));) {
    const end = findSelectionSetEnd(text, match.index, pattern.lastIndex)
    spans.push({ start: match.index, end })
    pattern.lastIndex = end
  }
  return spans
}

/** Braces in the head, as in an inserted name or a variable's default value, do not end the span. */
function findSelectionSetEnd(text: string, start: number, headEnd: number): number {
  let [braces, parentheses] = [0, 0]
  for (let offset = start; offset < text.length; offset++) {
    const character = text[offset]
    if (character === '{') braces++
    else if (character === '(') parentheses++
    else if (character === ')') parentheses--
    else if (character === '}' && --braces <= 0 && parentheses <= 0 && offset >= headEnd)
      return offset + 1
  }
  return text.length
}

/** Removes the escapes that hide a word, as in `\nname`, or a variable, as in `\$id` and `${'$'}id`. */
export function removeEscapes(text: string): string {
  return text.replace(/\\[nrt]/g, '\n').replace(/\\(?=[$"'])|\$\{'(\$)'\}/g, '$1')
}

export function listStringLiterals(text: string): string[] {
  return text.match(STRING_LITERAL) ?? []
}
