// Generates valid pairs, and then makes one mistake of a kind that people make. The result must be
// the same schema as before, or have a diagnostic. Mistakes that give other correct notation are not
// made, because nothing can detect them. An example is a dropped `__required`.

import fc from 'fast-check'
import { expect, test } from 'vitest'
import { explainFailure } from '../support/outcomes'
import { check, timeout } from '../support/properties'
import { compose } from '../support/schemas'

/** An object in pair notation. It is a list of entries, so that a mistake can reorder the keys. */
class Entries {
  constructor(role, entries) {
    this.role = role
    this.entries = entries
  }
}

const DEFINITIONS = 'type User { id: ID } scalar Day directive @staff on FIELD_DEFINITION'
const AUTH = ['@aws_iam', '@aws_cognito_user_pools(cognito_groups: ["Admins"])']

function generateItems(pick) {
  const oneOf = (...choices) => choices[pick(choices.length)]
  const maybe = (...entries) => (pick(2) ? entries : [])
  let count = 0
  const nextName = (prefix) => `${prefix}${count++}`
  const some = (generate) => Array.from({ length: 1 + pick(2) }, generate).flat()

  const generateEnum = () => [
    ...oneOf(['OPEN'], ['ID', 'NAME']),
    ...maybe(oneOf('!', '__required')),
    ...maybe(`${oneOf('#', '__name:')}${nextName('Choice')}`),
  ]
  const generateType = (isInput, depth) => {
    const form = pick(depth > 1 ? 3 : 5)
    if (form === 2) return generateEnum()
    if (form < 2) {
      const name = oneOf('String', 'AWSDate', 'Day', isInput ? 'Int' : 'User')
      return oneOf(name, `${name}!`, `[${name}]`, `[${name}!]!`)
    }
    const object = new Entries(isInput ? 'input' : 'type', [
      ...maybe([oneOf('#', '__name'), nextName('Shape')]),
      ...some(() => (isInput ? generateInputValue(depth + 1) : generateField(depth + 1))),
      ...maybe([oneOf('!', '__required'), true]),
    ])
    return form === 3 ? object : [object]
  }
  const generateInputValue = (depth) =>
    pick(4)
      ? [[nextName('value'), generateType(true, depth)]]
      : [
          [nextName('value'), 'Int'],
          ['@deprecated', null],
        ]
  const generateField = (depth) => {
    const directive = oneOf(...AUTH, '@staff')
    const withArguments = () =>
      new Entries('field', [
        ...some(() => generateInputValue(depth)),
        [':', generateType(false, depth)],
        ...maybe(['__directives', directive]),
      ])
    const name = nextName('field')
    const before = maybe([oneOf(`# About ${name}`, `"About ${name}"`), null])
    if (pick(2)) return [...before, [name, withArguments()]]
    const after = maybe([oneOf(directive, `${name}:${directive}`), null])
    return [...before, [name, oneOf('Int', '[User]', '[Day!]')], ...after]
  }
  return [
    'type Query',
    new Entries(
      'top',
      some(() => generateField(0)),
    ),
    'enum State',
    new Entries('enum', [
      ['NEW', null],
      ...oneOf(
        [['OLD @deprecated', null]],
        [
          ['OLD', null],
          ['@deprecated', null],
        ],
      ),
    ]),
  ]
}

function toPairs(value) {
  if (Array.isArray(value)) return value.map(toPairs)
  if (!(value instanceof Entries)) return value
  return Object.fromEntries(value.entries.map(([key, each]) => [key, toPairs(each)]))
}

/** Lists every entry, with the object that contains it. */
function listEntries(value) {
  if (Array.isArray(value)) return value.flatMap(listEntries)
  if (!(value instanceof Entries)) return []
  return value.entries.flatMap((entry, index) => [
    { object: value, entries: value.entries, index, entry, key: entry[0], value: entry[1] },
    ...listEntries(entry[1]),
  ])
}

const isText = (value) => typeof value === 'string'
const isEnum = (value) => Array.isArray(value) && isText(value[0])
const isName = (key) => key === '#' || key === '__name'
const isRequired = (key) => key === '!' || key === '__required'
const hasDirective = (text) => isText(text) && text.includes('@')
const findType = ({ entries }) => entries.findIndex(([key]) => key === ':')
const findInput = ({ entries }) => entries.find(([, value]) => value?.role === 'input')?.[1]
const remove = ({ entries, index }) => entries.splice(index, 1)[0]
const editText =
  (edit) =>
  ({ entry, key, value }) => {
    if (hasDirective(key)) entry[0] = edit(key)
    else entry[1] = edit(value)
  }

/** Each mistake has a test for the entries where it can be made, and a function that makes it. */
const MISTAKES = {
  "write __directives as a key before ':'": [
    ({ key }) => key === '__directives',
    (at) => at.entries.splice(findType(at), 0, [remove(at)[1], null]),
  ],
  "write __directives as a key after ':'": [
    ({ key }) => key === '__directives',
    ({ entry, value }) => entry.splice(0, 2, value, null),
  ],
  "move __directives into an argument's type": [
    (at) => at.key === '__directives' && findInput(at),
    (at) => findInput(at).entries.push(remove(at)),
  ],
  "move a directive key into its field's arguments": [
    ({ key, value }) => key !== ':' && value?.role === 'field',
    ({ value }) => value.entries.splice(findType(value), 0, ['@aws_oidc', null]),
  ],
  "move a marker of the result next to ':'": [
    ({ key, value }) =>
      key === ':' &&
      value instanceof Entries &&
      value.entries.some(([name]) => isName(name) || isRequired(name)),
    ({ entries, value }) => {
      const index = value.entries.findIndex(([name]) => isName(name) || isRequired(name))
      entries.push(...value.entries.splice(index, 1))
    },
  ],
  "swap ':' with the entry before it": [
    ({ key }) => key === ':',
    (at) => at.entries.splice(at.index - 1, 0, remove(at)),
  ],
  'swap a marker with the entry after it': [
    ({ key }) => isName(key),
    (at) => at.entries.splice(at.index + 1, 0, remove(at)),
  ],
  'move a comment or a description to the end': [
    ({ key }) => key.includes('About'),
    (at) => at.entries.push(remove(at)),
  ],
  'swap a key with its value': [({ value }) => isText(value), ({ entry }) => entry.reverse()],
  "drop ':' from a field of a top-level type": [
    ({ object, value }) => object.role === 'top' && value?.role === 'field',
    ({ value }) => value.entries.splice(findType(value), 1),
  ],
  'wrap a text in an array': [
    ({ value }) => isText(value),
    ({ entry, value }) => (entry[1] = [value]),
  ],
  'write a list as an array': [
    ({ value }) => isText(value) && value.startsWith('['),
    ({ entry, value }) =>
      (entry[1] = [/\w+/.exec(value)[0], ...(value.endsWith('!') ? ['!'] : [])]),
  ],
  'wrap a field with arguments in an array': [
    ({ value }) => value?.role === 'field',
    ({ entry, value }) => (entry[1] = [value]),
  ],
  'put a marker next to the object of a list': [
    ({ value }) => Array.isArray(value) && !isEnum(value),
    ({ value }) => value.push('!'),
  ],
  'drop an @': [
    ({ key, value }) => hasDirective(key) || hasDirective(value),
    editText((text) => text.replace('@', '')),
  ],
  'drop an underscore from a marker': [
    ({ key }) => key.startsWith('__'),
    ({ entry, key }) => (entry[0] = key.slice(1)),
  ],
  'drop the last letter of a marker': [
    ({ key }) => key.startsWith('__'),
    ({ entry, key }) => (entry[0] = key.slice(0, -1)),
  ],
  "drop the underscores from an enum's marker": [
    ({ value }) => isEnum(value) && value.some((text) => text.startsWith('__')),
    ({ entry, value }) => (entry[1] = value.map((text) => text.replace(/^__/, ''))),
  ],
  'name an object in the way of an enum': [
    ({ key }) => isName(key),
    ({ entry, key, value }) =>
      entry.splice(0, 2, key === '#' ? `#${value}` : `__name:${value}`, null),
  ],
  'write true in place of null': [({ value }) => value === null, ({ entry }) => (entry[1] = true)],
  'write null in place of a value': [
    // `'#': null` is correct notation for an empty comment.
    ({ key, value }) => value !== null && key !== '#',
    ({ entry }) => (entry[1] = null),
  ],
  'import a value that does not exist': [
    ({ key }) => !isRequired(key),
    ({ entry }) => (entry[1] = undefined),
  ],
  'import a key that does not exist': [() => true, ({ entry }) => (entry[0] = 'undefined')],
  'import a part of a name that does not exist': [
    ({ key }) => isName(key),
    ({ entry, value }) => (entry[1] = `undefined${value}`),
  ],
  'import a group that does not exist': [
    ({ key, value }) => `${key}${isText(value) ? value : ''}`.includes('Admins'),
    editText((text) => text.replace('Admins', 'undefined')),
  ],
}

function composeItems(items, isNested) {
  const pairs = toPairs(items)
  const schema = compose([isNested ? compose([pairs]) : pairs, DEFINITIONS])
  const diagnostics = schema.check()
  const hasFailed = diagnostics.some(({ severity }) => severity === 'error')
  return { pairs, diagnostics, sdl: hasFailed ? undefined : schema.toString() }
}

test.each(Object.keys(MISTAKES))(
  'the schema is unchanged, or has a diagnostic, if you %s',
  (name) => {
    const [canBeMade, make] = MISTAKES[name]
    check(
      fc.property(fc.gen(), fc.boolean(), (generate, isNested) => {
        const pick = (count) => generate(fc.nat, { max: count - 1 })
        const items = generateItems(pick)
        const candidates = listEntries(items).filter(canBeMade)
        fc.pre(candidates.length > 0)

        const valid = composeItems(items, isNested)
        explainFailure(valid.pairs, valid, () => expect(valid.diagnostics).toEqual([]))

        make(candidates[pick(candidates.length)])
        const mistaken = composeItems(items, isNested)
        explainFailure(mistaken.pairs, mistaken, () => {
          if (mistaken.diagnostics.length === 0) expect(mistaken.sdl).toBe(valid.sdl)
        })
      }),
      40,
    )
  },
  timeout,
)
