// Writes a hint's suggestions so that a user of the command can paste them: options become flags,
// and type resolutions follow the syntax of the config file.

import type { Option } from 'commander'
import {
  renderForLibrary,
  renderHint,
  type Hint,
  type OptionSuggestion,
  type OptionValue,
  type SuggestedRule,
  type Suggestion,
} from '../../core/diagnostics/hint'
import { once, toArray } from '../../util/collections'
import { createCommonFlags, createComposeFlags, createDiffFlags } from '../flags'

/** `configName` is the name of the config file, if there is one. */
export function renderCommandHint(hint: Hint, configName: string | undefined): string {
  if (typeof hint === 'string') return hint
  const text = renderHint(hint, (suggestion) => renderForCommand(suggestion, configName))
  const suggestsRule = hint.some(
    (part) => typeof part !== 'string' && part.kind === 'type-resolution',
  )
  if (!suggestsRule) return text
  // A type resolution has no flag, so the user needs to know where to put it.
  const config = configName ?? 'a config, such as schemax.config.mjs'
  return `${text} A rule goes in the list "typeResolutions" of ${config}.`
}

function renderForCommand(suggestion: Suggestion, configName: string | undefined): string {
  switch (suggestion.kind) {
    case 'ignore-rule':
      return `--ignore-rule ${quoteForShell(String(suggestion.rule))}`
    case 'option':
      return renderAsFlag(suggestion) ?? renderForLibrary(suggestion)
    case 'type-resolution':
      return configName?.toLowerCase().endsWith('.json')
        ? renderAsJson(suggestion.rule)
        : renderForLibrary(suggestion)
  }
}

const getFlags = once(() => [...createComposeFlags(), ...createCommonFlags(), ...createDiffFlags()])

/** Returns `undefined` if no flag can give the option that value, as for `sort: false`. */
function renderAsFlag({ name, values, hasVerb }: OptionSuggestion): string | undefined {
  // A repeatable flag has a singular name: --scoped-directive fills `scopedDirectives`.
  const flag = getFlags().find((candidate) =>
    [candidate.attributeName(), `${candidate.attributeName()}s`].includes(name),
  )
  const [value, ...alternatives] = values
  if (!flag || value === undefined) return flag?.long
  const words = renderFlagWithValue(flag, value)
  if (words === undefined) return undefined
  const choices = [words, ...alternatives.map((other) => quoteForShell(String(other)))]
  return `${hasVerb ? 'pass ' : ''}${choices.join(' or ')}`
}

function renderFlagWithValue({ long, negate }: Option, value: OptionValue): string | undefined {
  // A flag such as --fill can only give true, and a flag such as --no-validate can only give false.
  if (typeof value === 'boolean') return value === negate ? undefined : long
  return toArray(value)
    .map((item) => `${long} ${quoteForShell(item)}`)
    .join(' ')
}

function quoteForShell(text: string): string {
  return /^[\w-]+$/.test(text) ? text : `'${text.replaceAll("'", String.raw`'\''`)}'`
}

function renderAsJson(rule: SuggestedRule): string {
  const entries = Object.entries(rule).flatMap(([key, value]) => {
    if (value === undefined) return []
    return value instanceof RegExp
      ? `"${key}": { "regex": ${JSON.stringify(value.source)} }`
      : `"${key}": ${JSON.stringify(value)}`
  })
  return `{ ${entries.join(', ')} }`
}
