import assert from 'node:assert/strict'
import { createRequire } from 'node:module'
import { isSchema, parse } from 'graphql'
import { fragment, parseToAST, Schemax, SchemaxError } from 'schemax'
import { combineDocuments, glue, loadDocument, loadFragments, loadSchema } from 'schemax/files'
import { executableSchemaFromModules } from 'schemax/server'

const require = createRequire(import.meta.url)
const named = (entry) => ({ ...require(entry) })

assert.deepEqual(named('schemax'), { fragment, parseToAST, Schemax, SchemaxError })
assert.deepEqual(named('schemax/files'), {
  combineDocuments,
  glue,
  loadDocument,
  loadFragments,
  loadSchema,
})
assert.deepEqual(named('schemax/server'), { executableSchemaFromModules })
assert.equal(parseToAST, parse)
assert.ok(isSchema(new Schemax(await loadFragments('services')).toSchema()))
console.log('imported')
