import { parse } from 'graphql'
import { combineDocuments } from 'schemax/files'
import { describe, expect, test } from 'vitest'
import { project, schemax } from '../support/projects'
import { compose, errorOf, only } from '../support/schemas'

const GROUPS = 'type Query { a: A } type A { b: Int @aws_auth(cognito_groups: ["hr"]) }'
const LARGE = `"${'a'.repeat(2 ** 20)}" type Query { a: Int }`

describe.each([
  ['groups-need-resolver', 'warning', GROUPS, { target: 'appsync' }],
  ['merged-api-only', 'warning', LARGE, { appsync: { mergedApi: true } }],
  ['no-query-root', 'error', 'type A { a: Int }', {}],
])('%s', (code, underStrict, sdl, options) => {
  const severityUnder = (policy) => only(compose(sdl, { ...options, ...policy }), code).severity

  test(`has the severity ${underStrict} under strict, and is an error under pedantic`, () => {
    expect(severityUnder({})).toBe('warning')
    expect(severityUnder({ strict: true })).toBe(underStrict)
    expect(severityUnder({ pedantic: true })).toBe('error')
    expect(severityUnder({ pedantic: true, strict: false })).toBe('error')
  })

  test('leaves no output under pedantic, unless it is ignored', () => {
    const pedantic = { ...options, pedantic: true }
    expect(errorOf(() => String(compose(sdl, pedantic))).diagnostics).toMatchObject([{ code }])
    expect(compose(sdl, { ...pedantic, ignoreRules: [code] }).check()).toEqual([])
  })
})

test('the loaders take pedantic', () => {
  const combine = (policy) => combineDocuments([parse(GROUPS)], { target: 'appsync', ...policy })
  expect(combine({ strict: true }).getType('A')).toBeDefined()
  expect(errorOf(() => combine({ pedantic: true })).diagnostics).toMatchObject([
    { code: 'groups-need-resolver' },
  ])
})

test.concurrent.each([
  ['--strict', {}, 0, 'warning'],
  ['--pedantic', {}, 1, 'error'],
  ['--strict', { pedantic: true }, 1, 'error'],
])(
  'the command with %s and the config %j exits with %i',
  async (flag, config, status, severity) => {
    const cwd = project({
      'a.graphql': GROUPS,
      'schemax.config.json': JSON.stringify({ target: 'appsync', ...config }),
    })
    expect(await schemax(cwd, `check a.graphql ${flag}`)).toMatchObject({
      status,
      stderr: expect.stringContaining(`${severity}[groups-need-resolver]`),
    })
  },
)
