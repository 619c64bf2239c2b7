import type { Option } from 'commander'
import { composeFlags, diffFlags, sourceFlags } from '../flags'

const STRING = String.raw`'(?:[^'\\]|\\.)*'`
const PATTERN = String.raw`/(?:[^/\\]|\\.)+/[a-z]*`
const SCALAR = `(?:${STRING}|${PATTERN}|true|false)`
const VALUE = String.raw`(?:${SCALAR}|\[${SCALAR}(?:, ${SCALAR})*\])`

/** The ways in which a hint spells a setting for the library. Users' text stands in backticks. */
const SETTING = new RegExp(
  [
    '`[^`]*`',
    String.raw`(?<rule>\{ def: ${SCALAR}(?:, \w+: ${SCALAR})* \})`,
    `the ignore rule (?<ignored>${SCALAR})`,
    String.raw`[Tt]he option "(?<named>\w+)"`,
    String.raw`(?<verb>\b[Ss]et )?(?<nested>appsync: \{ )?\b(?<name>\w+): (?<value>${VALUE})(?: or (?<other>${STRING}))?(?: \})?`,
  ].join('|'),
  'g',
)

/**
 * A hint as the command's user can paste it: options as flags, and rules as the config spells them.
 * `config` is the name of the config file, if there is one.
 */
export function commandHint(hint: string, config: string | undefined): string {
  const rules: string[] = []
  const respelt = hint.replace(SETTING, (text: string, ...rest: unknown[]) => {
    const { rule, ignored, named, verb, nested, name, value, other } = rest.at(-1) as Partial<
      Record<string, string>
    >
    if (rule !== undefined) {
      rules.push(rule)
      return config?.toLowerCase().endsWith('.json') ? toJson(rule) : rule
    }
    const flag = flagFor(ignored === undefined ? (named ?? name) : 'ignoreRules')
    if (!flag) return text
    const words = wordsFor(flag, ignored ?? value)
    if (words === undefined) return text
    return [
      verb?.replace('set', 'pass').replace('Set', 'Pass'),
      words,
      other && ` or ${toWord(other)}`,
      !nested && text.endsWith(' }') ? ' }' : '',
    ].join('')
  })
  if (rules.length === 0) return respelt
  return `${respelt} A rule goes in the list "typeResolutions" of ${config ?? 'a config, such as schemax.config.mjs'}.`
}

let flags: Option[] | undefined

/** A flag that repeats is named for one item of its option's list. */
function flagFor(option: string | undefined): Option | undefined {
  flags ??= [...composeFlags(), ...sourceFlags(), ...diffFlags()]
  return flags.find((flag) =>
    [flag.attributeName(), `${flag.attributeName()}s`].includes(option ?? ''),
  )
}

/** Nothing, for a value that the flag cannot give. */
function wordsFor({ long, required, negate }: Option, value?: string): string | undefined {
  if (value === undefined) return long
  if (!required) return value === String(!negate) ? long : undefined
  return Array.from(
    value.matchAll(new RegExp(SCALAR, 'g')),
    ([item]) => `${long} ${toWord(item)}`,
  ).join(' ')
}

function textOf(literal: string): string {
  return literal.startsWith("'") ? literal.slice(1, -1).replace(/\\(.)/g, '$1') : literal
}

/** One word for a shell. */
function toWord(literal: string): string {
  const text = textOf(literal)
  return /^[\w-]+$/.test(text) ? text : `'${text.replaceAll("'", String.raw`'\''`)}'`
}

function toJson(rule: string): string {
  return rule.replace(
    new RegExp(String.raw`(\w+): (${SCALAR})`, 'g'),
    (_, key: string, value: string) => {
      if (value.startsWith('/'))
        return `"${key}": { "regex": ${JSON.stringify(value.slice(1, -1))} }`
      return `"${key}": ${value.startsWith("'") ? JSON.stringify(textOf(value)) : value}`
    },
  )
}
