import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import Ajv from 'ajv'
import fc from 'fast-check'
import { buildSchema, introspectionFromSchema, parse } from 'graphql'
import { Schemax } from 'schemax'
import { loadFragments } from 'schemax/files'
import { describe, expect, test } from 'vitest'
import { SchemaxError } from '../../src/core/diagnostics/schemax-error'
import { readConfigSync } from '../../src/files/config/read-config'
import { readCodeBlocks } from '../support/markdown'
import { project } from '../support/projects'
import { check, timeout } from '../support/properties'

const require = createRequire(import.meta.url)
const configSchema = require('schemax/config.schema.json')
const fragmentSchema = require('schemax/fragment.schema.json')

const ajv = new Ajv({ strictTypes: true, strictTuples: true })
const isConfig = ajv.compile(configSchema)
const isFragment = ajv.compile(fragmentSchema)

const oneOf = (...values) => fc.constantFrom(...values)
const shortArrayOf = (item) => fc.array(item, { maxLength: 2 })
const mostly = (valid, invalid, weight = 12) => fc.oneof({ arbitrary: valid, weight }, invalid)
const objectOf = (entries) =>
  fc.array(fc.oneof(...entries), { maxLength: 3 }).map(Object.fromEntries)
const entry = (keys, value) => fc.tuple(oneOf(...keys), value)

/**
 * Expects the JSON Schema and Schemax to accept the same values. At least a tenth of the values must
 * be accepted and a tenth rejected, so that both cases are really tested.
 */
function expectAgreement(values, schemaAccepts, schemaxAccepts) {
  const results: boolean[] = []
  check(
    fc.property(values, (value) => {
      results.push(schemaxAccepts(value))
      expect(schemaAccepts(value)).toBe(results.at(-1))
    }),
    2000,
  )
  const share = results.filter(Boolean).length / results.length
  expect(Math.min(share, 1 - share)).toBeGreaterThan(0.1)
}

describe('the JSON Schema of a config', () => {
  const path = join(project(), 'schemax.config.json')
  const getConfigErrors = (config) => {
    writeFileSync(path, JSON.stringify(config))
    try {
      readConfigSync({ path, name: 'schemax.config.json' })
      return []
    } catch (error) {
      if (error instanceof SchemaxError) return error.diagnostics
      throw error
    } finally {
      // Overwriting a file is many times slower than creating a new one.
      rmSync(path)
    }
  }
  const isAccepted = (config) => getConfigErrors(config).length === 0
  const { properties, definitions } = configSchema

  // Each row describes one kind of object in a config: its name, its schema, a function that wraps
  // it in a config, and the keys whose values cannot be written in JSON.
  const OBJECTS = [
    ['the config', configSchema, (keys) => keys, ['logger']],
    ['appsync', properties.appsync, (appsync) => ({ appsync }), []],
    ['an output', properties.outputs.items, (keys) => ({ outputs: [{ file: 'f', ...keys }] }), []],
    [
      'a rule',
      definitions.rule,
      (keys) => ({ typeResolutions: [{ def: 'a', ...keys }] }),
      ['reduce'],
    ],
  ]

  test.each(OBJECTS)('lists and describes every key of %s', (_, schema, wrap, nonJsonKeys) => {
    const [{ hint }] = getConfigErrors(wrap({ zzzzzzzzzzzz: 1 }))
    const known = hint.slice('The known ones are '.length, -1).split(/, | and /)
    expect([...Object.keys(schema.properties), ...nonJsonKeys].sort()).toEqual(known.sort())
    for (const { description } of Object.values(schema.properties))
      expect(description).toMatch(/\.$/)
  })

  const CHOICES = [...JSON.stringify(configSchema).matchAll(/"enum":(\[.*?\])/g)].flatMap(
    ([, values]) => JSON.parse(values),
  )
  const WORDS = [...new Set(CHOICES), '', 'a', '@a', '@@a', '1a', 'A.b*', 'A.b.c', 'a b', 'a\n']
  const OBJECT_VALUES = [{}, { regex: 'a' }, { regex: 1 }, { regex: 'a', b: 1 }, { def: 'a' }]
  const ATOMS = [...WORDS, ...OBJECT_VALUES, { file: 'f' }, true, false, null, 0, 1]
  const VALUES = [[], ...ATOMS.flatMap((atom) => [atom, [atom], [[atom]], { a: atom }])]
  // `defs` is skipped, because its items are not checked until they are composed.
  const getCheckedKeys = (schema) => Object.keys(schema.properties).filter((key) => key !== 'defs')

  test.each(OBJECTS)('accepts the same values as Schemax for each key of %s', (_, schema, wrap) => {
    const configs = getCheckedKeys(schema).flatMap((key) =>
      VALUES.map((value) => wrap({ [key]: value })),
    )
    expect(configs.filter((config) => isConfig(config) !== isAccepted(config))).toEqual([])
  })

  test('agrees with Schemax on combinations of keys', { timeout }, () => {
    const configs = OBJECTS.map(([, schema, wrap]) =>
      objectOf(
        getCheckedKeys(schema).map((key) => {
          const valid = VALUES.filter((value) => isConfig(wrap({ [key]: value })))
          return entry([key], mostly(oneOf(...valid), oneOf(...VALUES), 4))
        }),
      ).map(wrap),
    )
    // A JSON Schema cannot check that two outputs have different files.
    const hasDuplicateOutput = ({ output, outputs }) => output === 'f' && outputs !== undefined
    expectAgreement(
      fc.oneof(...configs).filter((config) => !hasDuplicateOutput(config)),
      isConfig,
      isAccepted,
    )
  })

  test('checks the items in "defs"', () => {
    const results = ['scalar A', ['type A', { a: 'Int' }], ['type A', { a: 1 }], 1]
    expect(results.map((defs) => isConfig({ defs }))).toEqual([true, true, false, false])
  })
})

describe('the JSON Schema of a fragment', () => {
  const path = join(project(), 'a.json')
  const codesOf = (json) => {
    writeFileSync(path, JSON.stringify(json))
    try {
      return new Schemax(loadFragments.sync(path)).check().map(({ code }) => code)
    } catch (error) {
      return error.diagnostics.map(({ code }) => code)
    } finally {
      rmSync(path)
    }
  }
  const isAccepted = (json) =>
    !codesOf(json).some((code) => /^(invalid-fragment|syntax)$/.test(code))

  // Every generated string is valid where it appears, so only the structure can be wrong. A marker
  // never appears together with its alias.
  const junk = oneOf(1, true, [], [1], [null], [{}, {}], [['A'], 'B'], ['A', null])
  const { body } = fc.letrec((tie) => ({
    type: mostly(
      fc.oneof(
        { maxDepth: 4 },
        oneOf('Int', ['A', 'B'], ['A', '__required']),
        tie('body'),
        tie('list'),
        tie('field'),
      ),
      junk,
    ),
    list: fc.tuple(fc.oneof(oneOf(['A']), tie('body'), tie('list'))),
    field: fc.tuple(tie('body'), tie('type')).map(([keys, type]) => ({ ...keys, ':': type })),
    body: objectOf([
      entry(['a', 'b'], tie('type')),
      entry(['c', 'd'], tie('type')),
      entry(['# note', '__other'], oneOf(null)),
      entry(['__description'], mostly(oneOf('Text'), junk, 4)),
      entry(['__directives'], mostly(oneOf('@deprecated'), junk, 4)),
      fc.oneof(
        entry(['__name'], mostly(oneOf('Named'), oneOf('a b', 1, null), 4)),
        entry(['#'], mostly(oneOf('Named'), oneOf('a b', 1), 4)),
        entry(['__required', '!', '__noempty', '!0'], mostly(oneOf(true), oneOf('yes', null), 4)),
      ),
    ]),
  }))
  const HEADS = [
    'type A',
    'extend type A',
    'interface A',
    'input A',
    'enum A',
    'scalar A',
    'union A = B',
  ]
  const pair = fc.tuple(oneOf(...HEADS), mostly(body, fc.oneof(junk, oneOf('Int', ['A']))))

  test('agrees with the reader on an object of heads and bodies', { timeout }, () => {
    const editors = oneOf({}, {}, { $schema: 'a' }, { $schema: 'a' }, { $schema: 1 })
    const objects = fc
      .tuple(editors, pair)
      .map(([keys, [head, body]]) => ({ ...keys, [head]: body }))
    expectAgreement(objects, isFragment, isAccepted)
  })

  test('accepts every array that the reader accepts', { timeout }, () => {
    const arrays = shortArrayOf(fc.oneof(pair, fc.tuple(pair))).map((pairs) => pairs.flat())
    check(
      fc.property(arrays.filter(isAccepted), (items) => isFragment(items)),
      500,
    )
  })

  test.each([
    [['type A', { a: 1 }]],
    [[['type A', { a: { ':': { __required: 'yes' } } }]]],
    [[1]],
    ['scalar A'],
  ])('rejects %j', (json) => expect([isFragment(json), isAccepted(json)]).toEqual([false, false]))

  test('accepts an introspection result, a document and heads of other forms', () => {
    const result = introspectionFromSchema(buildSchema('type Query { a: Int }'))
    const document = parse('type Query { a: Int }', { noLocation: true })
    const heads = {
      schema: { query: 'Q' },
      'type B': null,
      '"Text" enum E': ['A'],
      '"Text" input I': { a: {} },
    }
    for (const json of [result, { data: result }, document, [document], heads])
      expect([isFragment(json), isAccepted(json)]).toEqual([true, true])
  })

  test('accepts every fixture that the reader accepts', () => {
    const unwrapFragments = (item) =>
      Array.isArray(item)
        ? item.map(unwrapFragments)
        : item?.fragment
          ? unwrapFragments(item.items)
          : item
    const fixtures = readdirSync('test/fixtures')
      .filter((name) => name.endsWith('.md'))
      .flatMap((name) => readCodeBlocks(`test/fixtures/${name}`))
      .filter(({ info }) => info === 'json items')
      .map(({ text }) => unwrapFragments(JSON.parse(text)))
      .filter(isAccepted)
    expect(fixtures.length).toBeGreaterThan(50)
    expect(fixtures.filter((items) => !isFragment(items))).toEqual([])
  })

  describe('"$schema"', () => {
    const text = '{\n"$schema": "a",\n"type Query": { "a": "Nope" } }'

    test('does not shift the locations of errors', () => {
      const fragments = loadFragments.sync('a.json', { cwd: project({ 'a.json': text }) })
      expect(new Schemax(fragments).check()).toMatchObject([
        { code: 'invalid-schema', locations: [{ source: 'a.json', line: 3, column: 22 }] },
      ])
    })

    test('does not prevent the warning about a fragment that a folder skips', () => {
      const other = '{ "$schema": "a", "compilerOptions": {} }'
      const cwd = project({ 'a.json': text, 'b.json': other, 'c.graphql': 'type Query { c: Int }' })
      expect(new Schemax(loadFragments.sync('.', { cwd })).check()).toMatchObject([
        { code: 'skipped-file', locations: [{ source: 'a.json' }] },
      ])
    })
  })
})

test('the JSON configs in the docs are valid, and the schema paths in the docs exist', () => {
  const configs = readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .flatMap((name) => readCodeBlocks(`docs/${name}`))
    .filter(({ info }) => info.endsWith('schemax.config.json'))
  expect(new Set(configs.map(({ text }) => isConfig(JSON.parse(text))))).toEqual(new Set([true]))
  const paths = readFileSync('docs/config.md', 'utf8').match(/(?<=node_modules\/schemax\/)[^"]+/g)
  expect(new Set(paths?.map((path) => existsSync(path)))).toEqual(new Set([true]))
})
