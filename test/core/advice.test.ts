import { parse } from 'graphql'
import { combineDocuments } from 'schemax/files'
import { describe, expect, test } from 'vitest'
import { project, schemax } from '../support/projects'
import { compose, errorOf, only } from '../support/schemas'

const SDL_WITH_GROUPS = 'type Query { a: A } type A { b: Int @aws_auth(cognito_groups: ["hr"]) }'
const LARGE_SDL = `"${'a'.repeat(2 ** 20)}" type Query { a: Int }`

describe.each([
  ['groups-need-resolver', 'warning', SDL_WITH_GROUPS, { target: 'appsync' }],
  ['merged-api-only', 'warning', LARGE_SDL, { appsync: { mergedApi: true } }],
  ['no-query-root', 'error', 'type A { a: Int }', {}],
])('%s', (code, strictSeverity, sdl, options) => {
  const getSeverity = (policy) => only(compose(sdl, { ...options, ...policy }), code).severity

  test(`has the severity ${strictSeverity} under strict, and is an error under pedantic`, () => {
    expect(getSeverity({})).toBe('warning')
    expect(getSeverity({ strict: true })).toBe(strictSeverity)
    expect(getSeverity({ pedantic: true })).toBe('error')
    expect(getSeverity({ pedantic: true, strict: false })).toBe('error')
  })

  test('prevents the output under pedantic, unless it is ignored', () => {
    const pedantic = { ...options, pedantic: true }
    expect(errorOf(() => String(compose(sdl, pedantic))).diagnostics).toMatchObject([{ code }])
    expect(compose(sdl, { ...pedantic, ignoreRules: [code] }).check()).toEqual([])
  })
})

test('the loaders accept the pedantic option', () => {
  const combine = (policy) =>
    combineDocuments([parse(SDL_WITH_GROUPS)], { target: 'appsync', ...policy })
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
      'a.graphql': SDL_WITH_GROUPS,
      'schemax.config.json': JSON.stringify({ target: 'appsync', ...config }),
    })
    expect(await schemax(cwd, `check a.graphql ${flag}`)).toMatchObject({
      status,
      stderr: expect.stringContaining(`${severity}[groups-need-resolver]`),
    })
  },
)
