const Module = require('node:module')

/** Redirects every later import of "graphql" in this process to another installed version. */
exports.useGraphqlPackage = (name) => {
  const resolve = Module._resolveFilename
  Module._resolveFilename = (request, ...rest) =>
    resolve.call(Module, request.replace(/^graphql(?=\/|$)/, name), ...rest)
}
