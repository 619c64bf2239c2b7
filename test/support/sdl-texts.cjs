// Generates texts that use every rule of GraphQL's grammar, about half of them with a mistake.

const fc = require('fast-check')

const oneOf = (...values) => fc.constantFrom(...values)
/** Each generator yields a flat list of tokens. A string stands for its words. */
const tokens = (part) => (typeof part === 'string' ? fc.constant(part.split(' ')) : part)
const sequence = (...parts) => fc.tuple(...parts.map(tokens)).map((lists) => lists.flat())
const choice = (...parts) => fc.oneof(...parts.map(tokens))
const optional = (...parts) => fc.oneof(fc.constant([]), sequence(...parts))
const some = (...parts) =>
  fc.array(sequence(...parts), { minLength: 1, maxLength: 3 }).map((lists) => lists.flat())

const name = choice('A', 'b', '_c1', 'type', 'on', 'query', 'implements', 'extend')
const stringPart = oneOf('a', 'b c', ' ', '\t', '#', 'é', '😀', '\\n', '\\"', '\\u0041', '\u00a0')
const blockPart = fc.oneof(stringPart, oneOf('\n', '\n  ', '\r\n\t', '\r', '" ', '\\"""'))
const quoted = (part, quotes) =>
  fc.array(part, { maxLength: 4 }).map((parts) => [quotes + parts.join('') + quotes])
const string = choice(quoted(stringPart, '"'), quoted(blockPart, '"""'), '"""\n\tText\n\t"""')
const number = choice('0', '-0', '12', '-7', '1.5', '2e3', '-0.1E-2')
const nested = (leaf, wrap) => choice(leaf, leaf, wrap(choice(leaf, wrap(leaf))))
const value = nested(choice(number, string, name, 'true', 'false', 'null', '[ ]', '{ }'), (inner) =>
  choice(sequence('[', some(inner), ']'), sequence('{', some(name, ':', inner), '}')),
)
const type = nested(sequence(name, optional('!')), (inner) =>
  sequence('[', inner, ']', optional('!')),
)

const description = optional(string)
const directives = optional(some('@', name, optional('(', some(name, ':', value), ')')))
const inputValue = sequence(description, name, ':', type, optional('=', value), directives)
const args = optional('(', some(inputValue), ')')
const body = (...member) => optional('{', some(...member), '}')
const separated = (separator, item) =>
  sequence(optional(separator), item, optional(some(separator, item)))
const interfaces = optional('implements', separated('&', name))
const selections = nested(choice('{ a }', '{ a : b ( c : [ $d ] ) ... F }'), (inner) =>
  sequence('{', name, directives, inner, '}'),
)

const definition = choice(
  sequence(
    choice('type', 'interface'),
    name,
    interfaces,
    directives,
    body(description, name, args, ':', type, directives),
  ),
  sequence('input', name, directives, body(inputValue)),
  sequence('enum', name, directives, body(description, name, directives)),
  sequence('union', name, directives, optional('=', separated('|', name))),
  sequence('scalar', name, directives),
  sequence('schema', directives, body(choice('query', 'mutation', 'subscription'), ':', name)),
  sequence(
    'directive @',
    name,
    args,
    directives,
    optional('repeatable'),
    'on',
    separated('|', choice('FIELD', 'OBJECT')),
  ),
  sequence('directive @', name, directives),
)
const operation = sequence(
  optional(choice('query', 'mutation M', 'query Q ( $a : B = { c : 1 } )', 'fragment F on A')),
  selections,
)
const document = some(
  choice(
    sequence(description, definition),
    sequence('extend', definition),
    sequence(description, operation),
  ),
)

const STRAY = [
  ...'{}[]()!:=@|&$";.?',
  '...',
  '"""',
  '"\\q"',
  '01',
  '1.',
  '1a',
  '-',
  'A',
  'null',
  '\ud800',
  '"\ud800"',
  '"""\udc00"""',
  '#\ud800',
  '\0',
]
const edit = fc.record({
  at: fc.nat(),
  count: oneOf(0, 1),
  inserted: fc.subarray(STRAY, { maxLength: 1 }),
})
const gap = oneOf(
  ' ',
  ' ',
  ' ',
  '\n',
  '\n',
  '\n\n',
  '\r\n',
  '\r',
  '\t',
  ', ',
  '\ufeff',
  ' # Beside\n',
  '\n  # Above\n',
  '\n# One\r\n# Two\n\n',
)

exports.sdlText = fc
  .tuple(document, fc.option(edit, { freq: 2 }), fc.array(gap, { minLength: 1, maxLength: 12 }))
  .map(([list, edit, gaps]) => {
    const edited = edit ? list.toSpliced(edit.at % list.length, edit.count, ...edit.inserted) : list
    return edited.map((token, index) => gaps[index % gaps.length] + token).join('')
  })
