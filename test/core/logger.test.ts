import { parse } from 'graphql'
import { Schemax } from 'schemax'
import { diff } from 'schemax/diff'
import { combineDocuments, loadConfig, loadSchema } from 'schemax/files'
import loader from 'schemax/loader'
import { executableSchemaFromModules } from 'schemax/server'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { project } from '../support/projects'
import { errorOf } from '../support/schemas'

const RED = ['type Query', { a: 'Int', __red: 'x' }]
const BLUE = ['type Query', { b: 'Int', __blue: 'x' }]

const createLogger = () => ({ error: vi.fn(), warn: vi.fn(), info: vi.fn(), debug: vi.fn() })

function expectWarnings({ warn }, ...parts) {
  expect(warn.mock.calls).toEqual(parts.map((part) => [expect.stringContaining(part)]))
}

afterEach(() => vi.restoreAllMocks())

describe('the logger of a Schemax', () => {
  test.each(['toString', 'toDocument', 'toSchema', 'format', 'access'])(
    'gets each warning once from %s()',
    async (method) => {
      const logger = createLogger()
      const schema = new Schemax({ defs: RED, logger })
      await schema[method]()
      expectWarnings(logger, '__red')
      await schema[method]()
      schema.addTypeResolutions([]).toString()
      expectWarnings(logger, '__red')
    },
  )

  test('gets the warnings of a later add(), even if their message is not new', () => {
    const logger = createLogger()
    const schema = new Schemax({ defs: RED, logger })
    schema.toString()
    schema.add(BLUE).toString()
    schema.add('type Query', { c: 'Int', __red: 'x' }).toString()
    expectWarnings(logger, '__red', '__blue', '__red')
  })

  test('is not called by check(), for an ignored warning, or for an error', () => {
    const logger = createLogger()
    expect(new Schemax({ defs: RED, logger }).check()).toHaveLength(1)
    new Schemax({ defs: RED, logger, ignoreRules: ['ignored-key'] }).toString()
    errorOf(() => new Schemax({ defs: RED, logger, pedantic: true }).toString())
    expect(Object.values(logger).flatMap(({ mock }) => mock.calls)).toEqual([])
  })

  test('can be shared by instances, each of which logs its own warnings', () => {
    const logger = createLogger()
    const options = { defs: RED, logger }
    for (const schema of [new Schemax(options), new Schemax(options)]) schema.toString()
    expectWarnings(logger, '__red', '__red')
  })

  test('gets the warnings of a nested instance, whose own logger is not called', () => {
    const [outer, inner] = [createLogger(), createLogger()]
    const nested = new Schemax({ defs: RED, logger: inner })
    new Schemax({ defs: [nested, BLUE], logger: outer }).toString()
    expectWarnings(outer, '__red', '__blue')
    expectWarnings(inner)
    nested.toString()
    expectWarnings(inner, '__red')
  })

  test('must have all four methods', () => {
    expect(errorOf(() => new Schemax({ logger: { warn() {} } })).diagnostics).toMatchObject([
      { code: 'invalid-option' },
    ])
  })
})

describe('the logger of the other entry points', () => {
  const cwd = project({
    'a.json': JSON.stringify(RED),
    'schemax.config.cjs': "module.exports = { sources: 'a.json', logger: console }",
  })

  test.each([
    ['loadSchema', (logger) => loadSchema('a.json', { cwd, logger })],
    ['loadSchema.sync', (logger) => loadSchema.sync('a.json', { cwd, logger })],
    ['diff', (logger) => diff(BLUE, RED, { logger })],
    [
      'diff, with the same logger on its sides',
      (logger) =>
        diff(new Schemax({ defs: BLUE, logger }), new Schemax({ defs: RED, logger }), { logger }),
    ],
    ['the new side of diff', (logger) => diff(BLUE, new Schemax({ defs: RED, logger }))],
    [
      'the server, with the same logger on a nested instance',
      (logger) =>
        executableSchemaFromModules([{ schema: new Schemax({ defs: RED, logger }) }], { logger }),
    ],
  ])('%s logs each warning once', async (_, run) => {
    const logger = createLogger()
    await run(logger)
    expectWarnings(logger, '__red')
  })

  test('combineDocuments logs each warning once', () => {
    const logger = createLogger()
    combineDocuments([parse('type Query { a: Int } query { a }')], { logger })
    expectWarnings(logger, 'operation')
  })

  test("the loader uses a logger in place of the console, and loadConfig uses the config's", () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => undefined)
    const logger = createLogger()
    loader('a.json', { cwd }, { 'a.json': { logger } })
    expectWarnings(logger, '__red')
    expectWarnings({ warn })
    loadConfig.sync(undefined, { cwd }).toString()
    expectWarnings({ warn }, '__red')
  })
})
