import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import {
  createHint,
  ignoreRule,
  optionName,
  optionValue,
  setOption,
} from '../../src/core/diagnostics/hint'
import { renderCommandHint } from '../../src/cli/terminal/command-hint'
import { wrap } from '../../src/cli/terminal/excerpt'
import { firstDifference } from '../../src/cli/output/first-difference'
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

  test('a flag can be pasted into a shell', async () => {
    const cwd = project({ 'a.graphql': 'type Query { a: Int @paginate }' })
    const [flag] = /--ignore-rule '.*?'/.exec((await schemax(cwd, 'check .')).stderr)
    const again = await run(cwd, 'sh', ['-c', `"$0" "$1" check . ${flag}`, process.execPath, BIN])
    expect(again).toMatchObject({ status: 0, stderr: '' })
  })

  test('a rule can be pasted into a JSON config', async () => {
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

  test('a narrow terminal breaks nothing that is to be pasted', () => {
    const pasted = [`'Unknown directive "@a".'`, `{ def: /^type A\\b/, to: 'type B' }`]
    const lines = wrap(`Keep each field's callers ${pasted.join(' or ')}.`, 12, 0, '').split('\n')
    expect(lines).toEqual(
      ['Keep each', "field's", 'callers', pasted[0], 'or', `${pasted[1]}.`].map((line, index) =>
        index ? line : ` ${line}`,
      ),
    )
  })
})

test('a message at many places is shown once, and listed each time as JSON', async () => {
  const files = times(60, (n) => [`${n}.graphql`, `type Query { f${n}: Money }`])
  const cwd = project({ ...Object.fromEntries(files), 'z.graphql': 'type Query { z: Place }' })
  const { stderr } = await schemax(cwd, 'check .')
  expect(stderr.match(/error\[/g)).toHaveLength(2)
  expect(stderr).toContain('and 57 more, 60 places in all')
  expect(stderr).toContain('61 errors, 0 warnings. They hold 2 distinct messages.')
  expect(JSON.parse((await schemax(cwd, 'check . --json')).stdout)).toHaveLength(61)
})

describe('a stale file', () => {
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
    ['a', 'a\n', ['1 - a (no line end)', '1 + a']],
    ['a\r\n', 'a\n', ['1 - a (ends in CRLF)', '1 + a']],
    [
      `${'a'.repeat(999)}b\n`,
      `${'a'.repeat(999)}c\n`,
      [`1 - …${'a'.repeat(70)}b`, `1 + …${'a'.repeat(70)}c`],
    ],
  ])('case %#', (old, fresh, lines) => {
    expect(firstDifference(old, fresh).map((line) => line.trim())).toEqual(lines)
  })
})

test.each([
  [{ FORCE_COLOR: '1' }, true],
  [{ FORCE_COLOR: '0' }, false],
  [{ FORCE_COLOR: '1', NO_COLOR: '1' }, false],
])('colour under %j', async (env, isColoured) => {
  const { stderr } = await schemax(project(), 'check -', { input: 'type', env })
  expect(stderr.includes('\x1b[1;31merror')).toBe(isColoured)
})

test.each([
  [['check', '--\x1b[2J\nx']],
  [['check', '--style', '\x9b2J']],
  [['check', '\x1b[2J']],
  [['check', '-', '--json']],
  [['check', '-']],
])('control characters are harmless in %j', async (words) => {
  const input = '"\x9b" type Query { a: Int } "\u202e" type Query { a: Int }'
  const { stdout, stderr } = await schemax(project(), words, { input })
  expect(stdout + stderr).toMatch(/\\u00[19]B/i)
  for (const character of ['\x1b', '\x9b', '\u202e'])
    expect(stdout + stderr).not.toContain(character)
})
