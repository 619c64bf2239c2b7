// Holds Schemax's validation against graphql's, in a process whose "graphql" is the package named by
// the first argument. The second holds fast-check's parameters. It prints what it counted.

const assert = require('node:assert/strict')
const Module = require('node:module')
const fc = require('fast-check')
const { mutatedSchema } = require('./mutated-schemas.cjs')

const [graphqlPackage, parameters] = process.argv.slice(2)
const resolve = Module._resolveFilename
Module._resolveFilename = (request, ...rest) =>
  resolve.call(Module, request.replace(/^graphql(?=\/|$)/, graphqlPackage), ...rest)

const { buildASTSchema, parse, validateSchema, version } = require('graphql')
const { validateSDL } = require('graphql/validation/validate')
const { Schemax } = require('schemax')

const counts = { version, valid: 0, invalid: 0, validButSlow: 0 }
const way = require('../../dist/core/validate/slow-way')
let wasSlow = false
require.cache[require.resolve('../../dist/core/validate/slow/index')] = {
  loaded: true,
  exports: new Proxy(way.loadFullValidator(), {
    get: (slow, name) => ((wasSlow ||= name === 'askGraphql'), slow[name]),
  }),
}

/** graphql's messages, or nothing if it cannot even build the schema. */
function objectionsTo(sdl) {
  const document = parse(sdl)
  try {
    const schema = buildASTSchema(document, { assumeValidSDL: true })
    return [...validateSDL(document), ...validateSchema(schema)].map(({ message }) => message)
  } catch {
    return undefined
  }
}

function agrees(sdl) {
  const expected = objectionsTo(sdl)
  const schema = new Schemax({ defs: sdl, target: 'standalone' })
  wasSlow = false
  const found = schema.check()
  const errors = found.filter(({ severity }) => severity === 'error')
  if (expected?.length === 0) {
    counts.valid++
    if (wasSlow && !found.some(({ code }) => code === 'invalid-value')) counts.validButSlow++
    assert.deepEqual(errors, [])
    assert.deepEqual(validateSchema(schema.toSchema()), [])
    assert.deepEqual(objectionsTo(schema.toString()), [])
    return
  }
  counts.invalid++
  assert.notEqual(errors.length, 0, `Passed, though graphql says: ${expected}`)
  if (!expected || errors.some(({ code }) => code !== 'invalid-schema') || /Nope/.test(sdl)) return
  // The cycles that graphql names depend on the order of the types.
  const comparable = (messages) => messages.filter((text) => !/itself/.test(text)).sort()
  assert.deepEqual(comparable(errors.map(({ message }) => message)), comparable(expected))
}

fc.assert(fc.property(mutatedSchema, agrees), JSON.parse(parameters))
console.log(JSON.stringify(counts))
