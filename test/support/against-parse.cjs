// Compares Schemax's parser with that of graphql-js on random texts, and prints counts as JSON.
//
//   node against-parse.cjs <graphql package> <fast-check parameters as JSON>

const assert = require('node:assert/strict')
const { mkdtempSync, rmSync, writeFileSync } = require('node:fs')
const { tmpdir } = require('node:os')
const { join } = require('node:path')
const fc = require('fast-check')
const { sdlText } = require('./sdl-texts.cjs')
const { useGraphqlPackage } = require('./use-graphql-package.cjs')

const [graphqlPackage, parameters] = process.argv.slice(2)
useGraphqlPackage(graphqlPackage)
const { parse, version } = require('graphql')
const { Schemax } = require('schemax')
const { loadDocument } = require('schemax/files')

const counts = { version, accepted: 0, rejected: 0, legacy: 0 }
const folder = mkdtempSync(join(tmpdir(), 'schemax-parser-'))
process.on('exit', () => rmSync(folder, { recursive: true }))

function loadDefinitions(text) {
  const path = join(folder, 'a.graphql')
  writeFileSync(path, text)
  try {
    return loadDocument.sync(path).definitions.toSorted((a, b) => a.loc.start - b.loc.start)
  } finally {
    rmSync(path)
  }
}

/**
 * Leaves out what may differ: whether an empty list is present, and `block`, which `loadDocument` sets
 * to match the printer.
 */
const normalize = (definitions) =>
  JSON.parse(
    JSON.stringify(definitions, function (key, value) {
      if (key === 'block' || (Array.isArray(value) && value.length === 0)) return undefined
      if (key !== 'loc') return value
      const { start, end, startToken, endToken } = this.loc
      return [
        start,
        end,
        startToken.line,
        startToken.column,
        endToken.start,
        endToken.next.kind,
      ].join()
    }),
  )

function assertAgreesWithGraphql(generated) {
  // A file's loader removes a leading byte order mark, and refuses a file with no definitions.
  const text = `scalar First\n${generated}`
  const diagnostics = new Schemax(text).check()
  const error = diagnostics.find(({ code }) => code === 'syntax')
  const isLegacy = diagnostics.some(({ code }) => code === 'legacy-syntax')
  let expected
  try {
    expected = parse(text).definitions
  } catch {
    assert.ok(error || isLegacy, 'Accepted a text that graphql-js rejects')
    counts[isLegacy ? 'legacy' : 'rejected']++
    return
  }
  counts.accepted++
  assert.deepEqual([error, isLegacy], [undefined, false])
  assert.deepEqual(normalize(loadDefinitions(text)), normalize(expected))
}

fc.assert(fc.property(sdlText, assertAgreesWithGraphql), JSON.parse(parameters))
console.log(JSON.stringify(counts))
