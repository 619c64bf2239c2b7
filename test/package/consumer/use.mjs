import assert from 'node:assert/strict'
import { createRequire } from 'node:module'
import { isSchema, parse } from 'graphql'
import { parseToAST, Schemax } from 'schemax'
import { loadConfig, loadFragments } from 'schemax/files'
import loader from 'schemax/loader'

const require = createRequire(import.meta.url)

for (const [entry, names] of Object.entries({
  schemax: 'Schemax SchemaxError fragment parseToAST',
  'schemax/diff': 'diff',
  'schemax/files':
    'GraphQLLoaderError combineDocuments defineConfig glue loadConfig loadDocument loadFragments loadSchema',
  'schemax/server': 'executableSchemaFromModules mergeResolvers',
})) {
  const [required, imported] = [require(entry), await import(entry)]
  assert.equal(Object.keys(required).sort().join(' '), names)
  for (const name of names.split(' ')) assert.equal(imported[name], required[name])
}
assert.equal(loader, require('schemax/loader'))
assert.equal(parseToAST, parse)
assert.ok(isSchema(new Schemax(await loadFragments('services')).toSchema()))
assert.ok((await loadConfig('all.config.ts')) instanceof Schemax)
console.log('imported')
