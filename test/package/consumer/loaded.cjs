// Prints every module that the named entry point loads: a file by its path, one of Node's by its name.
const Module = require('node:module')
const { relative } = require('node:path')

const builtIns = []
const { require: original } = Module.prototype
Module.prototype.require = function (id) {
  if (Module.isBuiltin(id)) builtIns.push(id)
  return original.call(this, id)
}

require(process.argv[2])
const files = Object.keys(require.cache).filter((path) => path !== __filename)
console.log(JSON.stringify([...files.map((path) => relative('node_modules', path)), ...builtIns]))
