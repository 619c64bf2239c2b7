// Installs the packed tarball in real consumer projects. It needs the registry, so `npm test` leaves it out.

import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { after, before, describe, test } from 'node:test'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { runInNewContext } from 'node:vm'
import { buildSync } from 'esbuild'

const root = fileURLToPath(new URL('../..', import.meta.url))
const scratch = mkdtempSync(join(tmpdir(), 'schemax-package-'))
const tool = (name) => join(root, 'node_modules/.bin', name)
after(() => rmSync(scratch, { recursive: true, force: true }))

function run(cwd, program, ...words) {
  try {
    return execFileSync(program, words, { cwd, encoding: 'utf8', stdio: 'pipe' })
  } catch (error) {
    assert.fail(`${program} ${words.join(' ')}\n${error.stdout}${error.stderr}`)
  }
}

const tarball = join(
  scratch,
  run(root, 'npm', 'pack', '--silent', '--pack-destination', scratch).trim(),
)

function consumer(name, ...packages) {
  const folder = join(scratch, name)
  cpSync(new URL('consumer', import.meta.url), folder, { recursive: true })
  mkdirSync(join(folder, 'services'))
  for (const [file, text] of Object.entries({
    'package.json': '{ "private": true }',
    'required.cts': `import { Schemax } from 'schemax'\nimport { glue } from 'schemax/files'\nimport loader = require('schemax/loader')\nexport const sdl: string = new Schemax(glue('a').schema, loader('a')).toString()`,
    'all.config.ts': `import { defineConfig } from 'schemax/files'\nexport default defineConfig({ sources: 'services/*' })`,
    'services/a.graphql': 'type Query { a: Int }',
    'services/b.json': '{ "type Query": { "b": "Int" } }',
    'services/c.ts': `export default ['type Query', { c: 'Int' as string }]`,
  })) {
    writeFileSync(join(folder, file), text)
  }
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', ...packages)
  return folder
}

test('publint and attw pass', () => {
  assert.match(run(root, tool('publint'), 'run', '--strict', tarball), /All good/)
  assert.match(run(root, tool('attw'), tarball), /No problems found/)
})

for (const [nodeMajor, graphqlMajor] of [
  [20, 16],
  [20, 17],
  [22, 16],
  [22, 17],
]) {
  describe(`Node ${nodeMajor} with graphql ${graphqlMajor}`, () => {
    let folder
    const node = (...words) => run(folder, join(folder, 'node_modules/.bin/node'), ...words)
    before(() => {
      folder = consumer(
        `node-${nodeMajor}-graphql-${graphqlMajor}`,
        tarball,
        `graphql@${graphqlMajor}`,
        `node@${nodeMajor}`,
      )
    })

    test('CommonJS', () =>
      assert.equal(node('use.cjs'), `Node ${nodeMajor}, graphql ${graphqlMajor}\n`))

    test('ES modules', () => assert.equal(node('use.mjs'), 'imported\n'))

    test('installing it does not install CDK', () => {
      for (const name of ['aws-cdk-lib', 'constructs'])
        assert.equal(existsSync(join(folder, 'node_modules', name)), false)
    })

    for (const entry of ['schemax', 'schemax/diff', 'schemax/server']) {
      test(`${entry} loads nothing but a few files of its own and graphql`, () => {
        const loaded = JSON.parse(node('loaded.cjs', entry))
        const own = loaded.filter((name) => name.startsWith('schemax/dist/'))
        assert.ok(own.includes('schemax/dist/chunks/core.js'))
        assert.ok(own.length < 10, own.join())
        assert.deepEqual(
          loaded.filter((name) => !own.includes(name) && !name.startsWith('graphql/')),
          [],
        )
      })
    }

    test('a stack trace points into the source', () => {
      const program = `try { new (require('schemax').Schemax)('type {').toString() }
        catch (error) { console.log(error.stack) }`
      assert.match(node('--enable-source-maps', '-e', program), /src.schemax\.ts:\d+:\d+/)
    })

    for (const [name, options] of Object.entries({
      'prefers CommonJS': { platform: 'node' },
      'prefers ES modules': { platform: 'node', mainFields: ['module', 'main'] },
      'is for browsers': { platform: 'browser' },
    })) {
      test(`toSchema() works with the user's graphql in a bundle that ${name}`, () => {
        const [entry, outfile] = ['same-graphql.mjs', 'dist/same-graphql.cjs']
        buildSync({
          absWorkingDir: folder,
          entryPoints: [entry],
          outfile,
          bundle: true,
          ...options,
        })
        assert.equal(node(outfile), 'type Query {\n  a: Int\n}\n')
      })
    }

    test('the documented Lambda bundle has one graphql, and no Prettier', () => {
      const [, settings] = /file=bundle\.mjs\n([^]*?)```/.exec(
        readFileSync(join(root, 'docs/toolchain.md'), 'utf8'),
      )
      const esbuild = JSON.stringify(import.meta.resolve('esbuild'))
      writeFileSync(join(folder, 'bundle.mjs'), settings.replace("'esbuild'", esbuild))
      node('bundle.mjs')
      const bundle = readFileSync(join(folder, 'dist/handler.cjs'), 'utf8')
      assert.equal(bundle.match(/Unexpected single quote character|prettier-ignore/g).length, 1)
      assert.equal(node('dist/handler.cjs'), '{"data":{"total":3}}\n')
    })

    test('the command', () =>
      assert.match(
        run(folder, 'npx', '--no', 'schemax', 'merge', 'services/*'),
        /^type Query \{\n\ta: Int\n\tb: Int\n\tc: Int\n\}/,
      ))

    test('the access page, with its script and styles', () =>
      assert.match(
        run(folder, 'npx', '--no', 'schemax', 'access', 'services/*', '--html'),
        /<style>[^]*prefers-color-scheme[^]*"Query\.c"[^]*beforeprint/,
      ))

    test('strict TypeScript', () => {
      const flags =
        '--noEmit --strict --exactOptionalPropertyTypes --module nodenext --target esnext'
      assert.equal(
        run(folder, tool('tsc'), ...flags.split(' '), 'types.mts', 'tools.mts', 'required.cts'),
        '',
      )
    })

    test('a browser bundle, with no Node globals', async () => {
      const { outputFiles } = buildSync({
        entryPoints: [join(folder, 'browser.mjs')],
        bundle: true,
        platform: 'browser',
        minify: true,
        write: false,
      })
      const page = {}
      runInNewContext(outputFiles[0].text, page)
      assert.deepEqual(JSON.parse(await page.result), [
        'type Query {\n  a: Int\n  b: AWSURL\n}\n\nschema {\n  query: Query\n}\n',
        ['syntax', 'invalid-schema'],
        'Query',
        ['Cart'],
      ])
    })
  })
}

test('it installs from a git URL, as last committed', () => {
  const folder = consumer('from-git', `git+${pathToFileURL(root)}`, 'graphql@16')
  assert.match(run(folder, process.execPath, 'use.cjs'), /graphql 16/)
  assert.equal(run(folder, process.execPath, 'use.mjs'), 'imported\n')
})
