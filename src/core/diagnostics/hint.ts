// A hint tells the user how to fix a problem. The settings that it suggests are kept as data,
// because the library writes them as options and the command writes them as flags.

import { toStringLiteral } from '../../util/text'

export type OptionValue = string | boolean | readonly string[]

/** A type resolution to suggest, such as `{ def: /^type Query\b/, preserveAccess: true }`. */
export type SuggestedRule = Readonly<Record<string, string | boolean | RegExp | undefined>>

export interface OptionSuggestion {
  readonly kind: 'option'
  readonly name: string
  /** The values to choose from. With none, the hint only names the option. */
  readonly values: readonly OptionValue[]
  /** The option that contains this one, such as `appsync`. */
  readonly parent?: string | undefined
  /** Whether the text starts with a verb: "set" in the library, and "pass" in the command. */
  readonly hasVerb?: boolean
}

export type Suggestion =
  | OptionSuggestion
  | { readonly kind: 'ignore-rule'; readonly rule: string | RegExp }
  | { readonly kind: 'type-resolution'; readonly rule: SuggestedRule }

/** Plain text, or text mixed with suggestions. Build the second form with `createHint`. */
export type Hint = string | readonly (string | Suggestion)[]

/**
 * A template tag for hints that suggest a setting. A value may be another hint.
 *
 * @example
 * createHint`Add the field, or ${setOption('fill', true)}.`
 * // The library says: Add the field, or set fill: true.
 * // The command says: Add the field, or pass --fill.
 */
export function createHint(
  texts: TemplateStringsArray,
  ...values: (Hint | Suggestion | number)[]
): Hint {
  return texts.flatMap((text, index) => {
    const value = values[index] ?? ''
    return [text, typeof value === 'number' ? String(value) : value].flat()
  })
}

/** Renders as `the option "fill"`, or as `--fill`. */
export function optionName(name: string): Suggestion {
  return { kind: 'option', name, values: [] }
}

/** Renders as `style: 'bare'`, or as `--style bare`. Several values are joined with "or". */
export function optionValue(name: string, ...values: OptionValue[]): Suggestion {
  return { kind: 'option', name, values }
}

/** Renders as `set pluck: true`, or as `pass --pluck`. */
export function setOption(name: string, value: OptionValue, parent?: string): Suggestion {
  return { kind: 'option', name, values: [value], parent, hasVerb: true }
}

/** Renders as `the ignore rule 'no-query-root'`, or as `--ignore-rule no-query-root`. */
export function ignoreRule(rule: string | RegExp): Suggestion {
  return { kind: 'ignore-rule', rule }
}

/** Renders as a JavaScript object, or as JSON if the command's config is a JSON file. */
export function typeResolution(rule: SuggestedRule): Suggestion {
  return { kind: 'type-resolution', rule }
}

/** Turns a hint into text. By default, suggestions are written for users of the library. */
export function renderHint(parts: Hint, renderSuggestion = renderForLibrary): string {
  if (typeof parts === 'string') return parts
  let text = ''
  for (const part of parts) {
    if (typeof part === 'string') text += part
    else if (text === '' || text.endsWith('. ')) text += capitalize(renderSuggestion(part))
    else text += renderSuggestion(part)
  }
  return text
}

/** Capitalizes an English word at the start, but not code such as `style: 'bare'`. */
function capitalize(text: string): string {
  return /^[a-z]+ /.test(text) ? text.charAt(0).toUpperCase() + text.slice(1) : text
}

export function renderForLibrary(suggestion: Suggestion): string {
  if (suggestion.kind === 'ignore-rule') return `the ignore rule ${toCode(suggestion.rule)}`
  if (suggestion.kind === 'type-resolution') {
    const entries = Object.entries(suggestion.rule).flatMap(([key, value]) =>
      value === undefined ? [] : `${key}: ${toCode(value)}`,
    )
    return `{ ${entries.join(', ')} }`
  }
  const { name, values, parent, hasVerb } = suggestion
  if (values.length === 0) return `the option "${name}"`
  const setting = `${name}: ${values.map(toCode).join(' or ')}`
  return `${hasVerb ? 'set ' : ''}${parent ? `${parent}: { ${setting} }` : setting}`
}

function toCode(value: OptionValue | RegExp): string {
  if (typeof value === 'string') return toStringLiteral(value)
  if (typeof value === 'boolean' || value instanceof RegExp) return String(value)
  return `[${value.map(toStringLiteral).join(', ')}]`
}

/** The public `hint` of a diagnostic or a change is a string, so its data is kept beside it. */
const hintsByOwner = new WeakMap<object, Hint>()

/** Records the data behind `owner.hint`, and returns the owner. Call it again for a copy. */
export function rememberHint<T extends object>(owner: T, data: Hint | undefined): T {
  if (typeof data === 'object') hintsByOwner.set(owner, data)
  return owner
}

/** Returns the hint of a diagnostic or a change, with its suggestions if it has any. */
export function recallHint(owner: { readonly hint?: string | undefined }): Hint | undefined {
  return hintsByOwner.get(owner) ?? owner.hint
}
