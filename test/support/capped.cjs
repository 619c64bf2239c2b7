// Composes the input that its argument builds, and prints how that ended.
const { parse } = require('graphql')
const { fragment, Schemax, SchemaxError } = require('schemax')

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index))
const nest = (count, seed, wrap) => times(count, (n) => n).reduce(wrap, seed)

const build = new Function('times', 'nest', 'fragment', 'parse', `return (${process.argv[2]})()`)
const input = build(times, nest, fragment, parse)
try {
  const sdl = new Schemax(Array.isArray(input) ? { defs: input } : input).toString()
  console.log(JSON.stringify({ lines: sdl.split('\n').length }))
} catch (error) {
  if (!(error instanceof SchemaxError)) throw error
  const { diagnostics, message } = error
  console.log(
    JSON.stringify({
      code: diagnostics[0].code,
      errors: diagnostics.length,
      isShort: message.length < 20_000,
      isPlaced: diagnostics[0].locations.length > 0,
    }),
  )
}
