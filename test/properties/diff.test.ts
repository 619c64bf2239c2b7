import fc from 'fast-check'
import { buildSchema, parse, validate, validateSchema } from 'graphql'
import { diff } from 'schemax/diff'
import { expect, test } from 'vitest'
import { lineOf } from '../support/changes'
import { tally } from '../support/outcomes'
import { check, timeout } from '../support/properties'
import { cut, randomSchema, toPairs, toSdl } from '../support/random-schemas'
import * as model from '../support/reach-model'
import { buildSdl, picker, randomOperation, twoVersions } from '../support/schema-versions'
import { canonical, compose } from '../support/schemas'

test('a schema in another form is no change', { timeout }, () => {
  check(
    fc.property(randomSchema, fc.infiniteStream(fc.nat()), (schema, numbers) => {
      const sdl = toSdl(schema)
      const fragments = cut(schema, () => numbers.next().value).map(toSdl)
      const standalone = compose(sdl, { target: 'standalone' }).toString()
      for (const form of [sdl, canonical(sdl), compose(fragments), toPairs(schema), standalone]) {
        expect(diff(sdl, form)).toEqual([])
        expect(diff(form, sdl)).toEqual([])
      }
    }),
    40,
  )
})

/** Two valid versions of a schema, and operations that are valid in the first. */
const histories = picker
  .map((pick) => {
    const texts = twoVersions(buildSdl, pick)
    const [before, after] = texts.map((text) => buildSchema(text))
    if ([before, after].some((schema) => validateSchema(schema).length > 0)) return undefined
    const clients = Array.from({ length: 3 }, () => randomOperation(before, pick)).flatMap(
      (operations) => {
        const document = parse(operations.join('\n'))
        if (validate(before, document).length > 0) return []
        return { operations, errors: validate(after, document).map(({ message }) => message) }
      },
    )
    return { texts, clients }
  })
  .filter(Boolean)

test('an operation that becomes invalid is named by a breaking change', { timeout }, () => {
  const { count, share } = tally()
  const breaksOf = (texts, options) =>
    diff(...texts, options).filter(({ level }) => level === 'breaking')
  check(
    fc.property(histories, ({ texts, clients }) => {
      const breaks = breaksOf(texts).map(lineOf)
      // Only operations can show these: fields of one name that conflict once a result has gained "!",
      // a nullable variable in a @oneOf input, which graphql 16 overlooks until the input loses its "!",
      // and a fragment on a union that no root reached.
      const isExempt = (error) =>
        error.includes('conflicting types') ||
        (error.includes('used for OneOf') && texts[0].includes('@oneOf')) ||
        (error.includes('"Hit') &&
          diff(...texts).some(({ message }) =>
            /Hit\w* was not reachable from a root/.test(message),
          ))
      for (const { operations, errors } of clients) {
        count('all')
        const named = breaksOf(texts, { operations })
        for (const change of named) {
          expect(change.operations).toEqual(['Random'])
          if (change.code === 'operation-broken') expect(errors).not.toEqual([])
          else if (!breaks.includes(lineOf({ ...change, operations: [] }))) {
            // A union that no root reaches only matters if an operation has a fragment on it.
            expect(change.code).toBe('member-removed')
            expect(operations.join()).toContain('on Hit')
          }
        }
        if (errors.length === 0) continue
        count('broken')
        expect(named).not.toEqual([])
        if (breaks.length === 0) expect(errors.filter((error) => !isExempt(error))).toEqual([])
      }
    }),
    200,
  )
  expect(share('broken')).toBeGreaterThan(0.1)
})

const apis = picker.map((pick) => twoVersions(model.buildApi, pick))
const MODES = ['iam', 'api_key', 'cognito_user_pools']
const defaultAuth = fc.constantFrom(undefined, ...MODES)
const withDefault = (mode) => ({ appsync: { defaultAuth: mode, additionalAuth: ['oidc'] } })

test('a caller reaches the fields that the model says, by a shortest path', { timeout }, () => {
  check(
    fc.property(apis, defaultAuth, ([api], mode) => {
      const schema = compose(model.sdlOf(api), withDefault(mode))
      for (const caller of [...model.CALLERS, mode ?? 'default']) {
        const expected = model.reachOf(api, caller, mode ?? 'default')
        const fields = schema.access({ caller })
        expect(new Map(fields.map(({ coordinate, path }) => [coordinate, path.length]))).toEqual(
          expected,
        )
        for (const { coordinate, path } of fields) {
          expect(path.at(-1)).toBe(coordinate)
          const isStep = (at, index) =>
            expected.has(at) &&
            (index === 0 ? api.roots : model.resultsOf(api, path[index - 1])).includes(
              at.split('.')[0],
            )
          expect(path.filter(isStep)).toEqual(path)
        }
      }
    }),
    100,
  )
})

test('changes of access are those that the model finds', { timeout }, () => {
  const { count, share } = tally()
  check(
    fc.property(apis, defaultAuth, (versions, mode) => {
      const texts = versions.map(model.sdlOf)
      const expected = model.accessChangesOf(versions, mode ?? 'default')
      const inUse = MODES.filter((one) => texts.some((text) => text.includes(`@aws_${one}`)))
      for (const supposed of mode ? [] : inUse) {
        for (const change of model.accessChangesOf(versions, supposed))
          if (change.startsWith('type-exposed')) expected.add(change)
      }
      const found = diff(...texts, withDefault(mode)).filter(({ code }) =>
        /^access|exposed/.test(code),
      )
      expect(
        new Set(found.map(({ code, coordinate }) => `${code} ${coordinate}`)),
        texts.join('\n\n'),
      ).toEqual(expected)
      count('all')
      for (const code of new Set(found.map(({ code }) => code))) count(code)
    }),
    600,
  )
  for (const code of ['access-widened', 'access-narrowed', 'type-exposed'])
    expect(share(code), code).toBeGreaterThan(0.03)
})
