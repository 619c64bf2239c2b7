// Every kind of importer against every kind of exporter. The expected values come from running the
// same files with Node, after TypeScript has compiled the ones that it owns.

import { resolve } from 'node:path'
import ts from 'typescript'
import { describe, expect, test } from 'vitest'
import { project, run } from '../support/projects'

const EXPORTERS = {
  'assigned.cjs': `exports.name = 'named'`,
  'object.cjs': `module.exports = { name: 'named', default: 'key' }`,
  'string.cjs': `module.exports = 'whole'`,
  'compiled.cjs': `Object.defineProperty(exports, '__esModule', { value: true }); exports.default = 'default'; exports.name = 'named'`,
  'forwarded.cjs': `module.exports = require('./compiled.cjs')`,
  'equals.cts': `const value: object = { name: 'named' }; export = value`,
  'esm.mjs': `export default 'default'; export const name = 'named'`,
  'no-default.mjs': `export const name = 'named'`,
  'typed.mts': `export default 'default' as string; export const name = 'named'`,
  'data.json': `{ "name": "named", "default": "key" }`,
}

const FORMS = {
  default: 'import value from FROM',
  named: 'import { name as value } from FROM',
  namespace: 'import * as all from FROM; const value = all.name',
  namespaceDefault: 'import * as all from FROM; const value = all.default',
  missing: 'import { missing as value } from FROM',
}

const EXPORT =
  'const schema = `type Query { a(b: String = "${encodeURI(JSON.stringify(value))}"): ID }`'

/** `isEsm` says whether the reference runs the importer as an ES module. */
const IMPORTERS = [
  { extension: 'ts', type: 'commonjs' },
  { extension: 'ts', type: 'module' },
  { extension: 'ts', type: 'commonjs', module: 'nodenext' },
  { extension: 'ts', type: 'module', module: 'nodenext', isEsm: true },
  { extension: 'mts', type: 'commonjs' },
  { extension: 'mts', type: 'commonjs', module: 'nodenext', isEsm: true },
  { extension: 'cts', type: 'module', module: 'nodenext' },
  { extension: 'mjs', type: 'commonjs', isEsm: true },
  { extension: 'js', type: 'module', isEsm: true },
  { extension: 'cjs', type: 'module', usesRequire: true },
  { extension: 'js', type: 'commonjs', usesRequire: true },
]

function transpile(code, isEsm) {
  const module = isEsm ? ts.ModuleKind.ESNext : ts.ModuleKind.CommonJS
  const compilerOptions = { module, target: ts.ScriptTarget.ES2022, esModuleInterop: true }
  return ts.transpileModule(code, { compilerOptions }).outputText
}

/** Returns the code of each importer, by file name. */
function createImporters({ extension, isEsm, usesRequire }, toTarget = (name) => name) {
  const files = {}
  for (const exporter of Object.keys(EXPORTERS)) {
    const from = `'./${toTarget(exporter)}'`
    const name = exporter.replace('.', '_')
    if (usesRequire) {
      files[`whole-${name}.${extension}`] =
        `const value = require(${from}); ${EXPORT.replace('(value)', '(value.default ?? value)')}; exports.schema = schema`
      files[`named-${name}.${extension}`] =
        `const value = require(${from}).name; ${EXPORT}; exports.schema = schema`
      continue
    }
    const attributes = isEsm && exporter.endsWith('json') ? ` with { type: 'json' }` : ''
    for (const [form, code] of Object.entries(FORMS))
      files[`${form}-${name}.${extension}`] =
        `${code.replace('FROM', from + attributes)}; export ${EXPORT}`
  }
  return files
}

/** Loads each file in one process. Returns the imported values as JSON, or 'error'. */
async function readValues(cwd, names, load) {
  const script = `(async () => {
    const { Schemax } = require(${JSON.stringify(resolve('dist'))})
    const { loadFragments } = require(${JSON.stringify(resolve('dist/files'))})
    const values = {}
    for (const name of ${JSON.stringify(names)}) {
      const key = name.split('.')[0]
      try { values[key] = decodeURI(/"(.*)"/.exec(${load})[1]) } catch { values[key] = 'error' }
    }
    console.log(JSON.stringify(values))
  })()`
  const { stdout } = await run(cwd, process.execPath, ['--input-type=commonjs', '-e', script])
  return JSON.parse(stdout)
}

function readReferenceValues(importer) {
  const { isEsm } = importer
  // CommonJS output imports compiled copies of the ES modules, as one TypeScript build would.
  const isTargetEsm = (name) => isEsm && /\.m[jt]s$/.test(name)
  const toTarget = (name) => name.replace(/\.(?:m[jt]|ct)s$/, isTargetEsm(name) ? '.mjs' : '.cjs')
  const importers = createImporters({ ...importer, extension: isEsm ? 'mjs' : 'cjs' }, toTarget)
  const files = Object.fromEntries([
    ...Object.entries(EXPORTERS).map(([name, code]) => [
      toTarget(name),
      /\.(?:cjs|json)$/.test(name) ? code : transpile(code, isTargetEsm(name)),
    ]),
    ...Object.entries(importers).map(([name, code]) => [name, transpile(code, isEsm)]),
  ])
  const load = `(await import('./' + name)).${isEsm ? '' : 'default.'}schema`
  return readValues(project(files), Object.keys(importers), load)
}

describe.each(IMPORTERS)('.$extension in a $type package, with module $module', (importer) => {
  test('imports the values that TypeScript and Node give', async () => {
    const importers = createImporters(importer)
    const cwd = project({
      ...EXPORTERS,
      ...importers,
      'package.json': JSON.stringify({ type: importer.type }),
      'tsconfig.json': '{ "extends": "./base" } // The option is inherited.',
      'base.json': JSON.stringify({ compilerOptions: { module: importer.module } }),
    })
    const reference = await readReferenceValues(importer)
    expect(reference['named-assigned_cjs']).toBe('"named"')

    const expected = Object.entries(reference).map(([key, value]) => {
      // TypeScript reports a missing export when it checks types, and emits code that gives undefined.
      if (!importer.usesRequire && !key.startsWith('namespace') && value === 'undefined')
        return [key, 'error']
      // Node cannot find every name in CommonJS or JSON. Schemax may find the name's real value.
      const isHiddenFromNode = /^name(?:d|space)-(?:object|equals|data)/.test(key)
      return isHiddenFromNode && importer.isEsm
        ? [key, key.startsWith('named') ? '"named"' : expect.toBeOneOf([value, '"named"'])]
        : [key, value]
    })
    for (const suffix of ['', '.sync']) {
      const load = `new Schemax(await loadFragments${suffix}(name)).toString()`
      expect(await readValues(cwd, Object.keys(importers), load), suffix).toEqual(
        Object.fromEntries(expected),
      )
    }
  })
})
