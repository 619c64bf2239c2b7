// Compares Schemax's validation with that of graphql-js on random schemas, and prints counts as JSON.
//
//   node against-graphql.cjs <graphql package> <fast-check parameters as JSON>
//
// It runs in its own process, so that every import of "graphql" can be redirected to that package.

const assert = require('node:assert/strict')
const fc = require('fast-check')
const { mutatedSchema } = require('./mutated-schemas.cjs')
const { useGraphqlPackage } = require('./use-graphql-package.cjs')

const [graphqlPackage, parameters] = process.argv.slice(2)
useGraphqlPackage(graphqlPackage)

const { buildASTSchema, parse, validateSchema, version } = require('graphql')
const { validateSDL } = require('graphql/validation/validate')
const { Schemax } = require('schemax')

// `validButSlow` counts the valid schemas that the quick check could not prove valid.
const counts = { version, valid: 0, invalid: 0, validButSlow: 0 }

// Wrap the full validator's exports, to record whether it runs.
const fullValidatorPath = require.resolve('../../dist/chunks/full')
const fullValidator = require(fullValidatorPath)
let ranFullValidation = false
require.cache[fullValidatorPath] = {
  loaded: true,
  exports: {
    ...fullValidator,
    runFullValidation(...args) {
      ranFullValidation = true
      return fullValidator.runFullValidation(...args)
    },
  },
}

/** Returns the error messages of graphql-js, or `undefined` if it cannot build the schema. */
function getGraphqlErrors(sdl) {
  const document = parse(sdl)
  try {
    const schema = buildASTSchema(document, { assumeValidSDL: true })
    return [...validateSDL(document), ...validateSchema(schema)].map(({ message }) => message)
  } catch {
    return undefined
  }
}

function assertAgreesWithGraphql(sdl) {
  const expected = getGraphqlErrors(sdl)
  const schema = new Schemax({ defs: sdl, target: 'standalone' })
  ranFullValidation = false
  const diagnostics = schema.check()
  const errors = diagnostics.filter(({ severity }) => severity === 'error')
  if (expected?.length === 0) {
    counts.valid++
    if (ranFullValidation && !diagnostics.some(({ code }) => code === 'invalid-value'))
      counts.validButSlow++
    assert.deepEqual(errors, [])
    assert.deepEqual(validateSchema(schema.toSchema()), [])
    assert.deepEqual(getGraphqlErrors(schema.toString()), [])
    return
  }
  counts.invalid++
  assert.notEqual(errors.length, 0, `Passed, though graphql says: ${expected}`)
  // The messages can differ if graphql-js threw, if merging failed, or if a name is unknown.
  if (!expected || errors.some(({ code }) => code !== 'invalid-schema') || /Nope/.test(sdl)) return
  // The messages about cycles depend on the order of the types, so they are not compared.
  const normalize = (messages) => messages.filter((text) => !/itself/.test(text)).sort()
  assert.deepEqual(normalize(errors.map(({ message }) => message)), normalize(expected))
}

fc.assert(fc.property(mutatedSchema, assertAgreesWithGraphql), JSON.parse(parameters))
console.log(JSON.stringify(counts))
