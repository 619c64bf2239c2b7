import { writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { describe, expect, test } from 'vitest'
import {
  createHint,
  ignoreRule,
  optionName,
  optionValue,
  setOption,
} from '../../src/core/diagnostics/hint'
import { renderCommandHint } from '../../src/cli/terminal/command-hint'
import { wrapText } from '../../src/cli/terminal/text-layout'
import { renderFirstDifference } from '../../src/cli/output/first-difference'
import { BIN, project, run, schemax } from '../support/projects'
import { times } from '../support/schemas'

describe('hints', () => {
  test.each([
    [
      createHint`win with ${optionValue('fieldConflicts', 'first', 'last')}.`,
      'win with --field-conflicts first or last.',
    ],
    [
      createHint`or ${setOption('scopedDirectives', ['a', 'b'])}.`,
      'or pass --scoped-directive a --scoped-directive b.',
    ],
    [createHint`or ${setOption('mergedApi', true, 'appsync')}.`, 'or pass --merged-api.'],
    [createHint`${setOption('validate', false)}.`, 'Pass --no-validate.'],
    [createHint`${optionName('fill')} copies`, '--fill copies'],
    [createHint`add ${ignoreRule(/one or more/)}.`, `add --ignore-rule '/one or more/'.`],
    [createHint`add ${ignoreRule("it's $1")}`, String.raw`add --ignore-rule 'it'\''s $1'`],
    [createHint`or ${setOption('sort', false)}`, 'or set sort: false'],
  ])('the command writes a suggested option as a flag, if it has one: %#', (hint, expected) => {
    expect(renderCommandHint(hint, undefined)).toBe(expected)
  })

  test.each(["reads as `style: 'bare'`", `write __directives: '@aws_iam'`, 'set sort: true'])(
    'plain text is not changed: %s',
    (text) => {
      expect(renderCommandHint(createHint`${text}`, undefined)).toBe(text)
    },
  )

  test('a suggested flag can be pasted into a shell', async () => {
    const cwd = project({ 'a.graphql': 'type Query { a: Int @paginate }' })
    const [flag] = /--ignore-rule '.*?'/.exec((await schemax(cwd, 'check .')).stderr)
    const again = await run(cwd, 'sh', ['-c', `"$0" "$1" check . ${flag}`, process.execPath, BIN])
    expect(again).toMatchObject({ status: 0, stderr: '' })
  })

  test('a suggested rule can be pasted into a JSON config', async () => {
    const cwd = project({
      'a.graphql': 'type Query @aws_iam { a: Int } type Query { b: Int }',
      'schemax.config.json': '{}',
    })
    const [{ hint }] = JSON.parse((await schemax(cwd, 'check . --json')).stdout)
    expect(hint).toContain('--directive-conflicts preserve-access')
    expect(hint).toContain('"typeResolutions" of schemax.config.json')
    writeFileSync(
      join(cwd, 'schemax.config.json'),
      `{ "typeResolutions": [${/\{.*\}/.exec(hint)[0]}] }`,
    )
    expect(await schemax(cwd, 'check .')).toMatchObject({ status: 0, stderr: '' })
  })

  test('wrapping keeps quoted arguments and rules on one line, so that they can be pasted', () => {
    const pasted = [`'Unknown directive "@a".'`, `{ def: /^type A\\b/, to: 'type B' }`]
    const lines = wrapText(`Keep each field's callers ${pasted.join(' or ')}.`, 12, 0, '').split(
      '\n',
    )
    expect(lines).toEqual(
      ['Keep each', "field's", 'callers', pasted[0], 'or', `${pasted[1]}.`].map((line, index) =>
        index ? line : ` ${line}`,
      ),
    )
  })
})

// The suggestions in a hint are looked up by object identity. So they are lost without an error if
// any step copies a diagnostic or a change before `Terminal.rewriteHint` gets it.
describe.concurrent('a hint suggests a flag, and not a library option', () => {
  const conflict = 'type Query { a: Int } type Query { a: ID }'
  const cwd = project({
    'conflict.graphql': conflict,
    'open.graphql': 'type Query { a: Int }',
    'iam.graphql': 'type Query { a: Int @aws_iam }',
    'code/a.ts': 'gql`type Query { a: ${type} }`',
    'mixed/a.graphql': 'type Query { a: Int }',
    'mixed/b.json': '["type Query", { "b": "Int" }]',
    'instance.cjs': `const { Schemax } = require(${JSON.stringify(resolve('dist'))})
      exports.schema = new Schemax('${conflict}')`,
    'outputs.json': '{ "outputs": [{ "file": "a.out" }, { "file": "b.out" }] }',
  })

  test.each([
    ['merge conflict.graphql', '--field-conflicts'],
    ['merge conflict.graphql -c outputs.json', '--field-conflicts'],
    ['merge instance.cjs', '--field-conflicts'],
    ['merge code', '--pluck'],
    ['check conflict.graphql --json', '--field-conflicts'],
    ['check conflict.graphql --reporter markdown', '--field-conflicts'],
    ['check conflict.graphql --reporter github', '--field-conflicts'],
    ['introspect conflict.graphql', '--field-conflicts'],
    ['access conflict.graphql', '--field-conflicts'],
    ['syntax code/a.ts --pluck', '--pluck'],
    ['syntax code/a.ts --pluck --json', '--pluck'],
    ['diff conflict.graphql open.graphql', '--field-conflicts'],
    ['diff open.graphql conflict.graphql', '--field-conflicts'],
    ['diff mixed open.graphql', '--ignore'],
    ['diff open.graphql iam.graphql', '--default-auth'],
    ['diff open.graphql iam.graphql --json', '--default-auth'],
    ['diff open.graphql iam.graphql --reporter markdown', '--default-auth'],
    ['diff open.graphql iam.graphql --reporter github', '--default-auth'],
  ])('%s suggests %s', async (args, flag) => {
    const { stdout, stderr } = await schemax(cwd, args)
    expect(stdout + stderr).toMatch(new RegExp(`hint"?: .*${flag}`, 'i'))
  })
})

test('a repeated message is shown once as text, and once for each location as JSON', async () => {
  const files = times(60, (n) => [`${n}.graphql`, `type Query { f${n}: Money }`])
  const cwd = project({ ...Object.fromEntries(files), 'z.graphql': 'type Query { z: Place }' })
  const { stderr } = await schemax(cwd, 'check .')
  expect(stderr.match(/error\[/g)).toHaveLength(2)
  expect(stderr).toContain('and 57 more, 60 places in all')
  expect(stderr).toContain('61 errors, 0 warnings. They are grouped into 2 messages.')
  expect(JSON.parse((await schemax(cwd, 'check . --json')).stdout)).toHaveLength(61)
})

describe('an output file that is out of date', () => {
  test('--check shows the first lines that differ', async () => {
    const cwd = project({
      'a.graphql': 'type Query { a: Int }',
      out: 'type Query {\n\ta: \x1b\n}\n',
    })
    const { status, stderr } = await schemax(cwd, 'merge a.graphql -o out --check')
    expect(status).toBe(1)
    expect(stderr).toContain('--check.\n    2 - \ta: \\u001B\n    2 + \ta: Int\n')
  })

  test.each([
    ['a\nb\nc\n', 'a\nx\nc\n', ['2 - b', '2 + x']],
    ['a\nc\n', 'a\nb\nc\n', ['2 + b']],
    ['a\nb\n', 'a\n', ['2 - b']],
    ['', 'a\n', ['1 + a']],
    ['a', 'a\n', ['1 - a (no final newline)', '1 + a']],
    ['a\r\n', 'a\n', ['1 - a (ends in CRLF)', '1 + a']],
    [
      `${'a'.repeat(999)}b\n`,
      `${'a'.repeat(999)}c\n`,
      [`1 - …${'a'.repeat(70)}b`, `1 + …${'a'.repeat(70)}c`],
    ],
  ])('the first difference is rendered: case %#', (oldText, newText, lines) => {
    expect(renderFirstDifference(oldText, newText).map((line) => line.trim())).toEqual(lines)
  })
})

test.each([
  [{ FORCE_COLOR: '1' }, true],
  [{ FORCE_COLOR: '0' }, false],
  [{ FORCE_COLOR: '1', NO_COLOR: '1' }, false],
])('the environment %j decides whether to use color', async (env, isColored) => {
  const { stderr } = await schemax(project(), 'check -', { input: 'type', env })
  expect(stderr.includes('\x1b[1;31merror')).toBe(isColored)
})

test.each([
  [['check', '--\x1b[2J\nx']],
  [['check', '--style', '\x9b2J']],
  [['check', '\x1b[2J']],
  [['check', '-', '--json']],
  [['check', '-']],
])('control characters are escaped for %j', async (args) => {
  const input = '"\x9b" type Query { a: Int } "\u202e" type Query { a: Int }'
  const { stdout, stderr } = await schemax(project(), args, { input })
  expect(stdout + stderr).toMatch(/\\u00[19]B/i)
  for (const character of ['\x1b', '\x9b', '\u202e'])
    expect(stdout + stderr).not.toContain(character)
})
